using System.Globalization;
using System.Text;
using Htw.Jobs.Storage;

namespace Htw.Api.Endpoints;

/// <summary>A batch's results as a table in the CSV of RFC 4180.</summary>
internal static class BatchCsv
{
    public const string Header = "name,jobId,status,verdict,lowerBound,upperBound,seconds,error\r\n";

    public static string Rows(IEnumerable<BatchResult> results)
    {
        var rows = new StringBuilder();
        foreach (var row in results)
        {
            rows.Append(CultureInfo.InvariantCulture, $"{Cell(row.Name)},{row.JobId},{row.Status.Spelled()},{row.Verdict},");
            rows.Append(CultureInfo.InvariantCulture, $"{row.LowerBound},{row.UpperBound},{row.Seconds},{Cell(row.Error)}\r\n");
        }

        return rows.ToString();
    }

    /// <summary>A spreadsheet would run a text that begins like a formula. An apostrophe before it keeps it text.</summary>
    private static string Cell(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return "";
        }

        var isLikeFormula = text[0] is '\t' or '\r' or '\n' || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
        return $"\"{(isLikeFormula ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
