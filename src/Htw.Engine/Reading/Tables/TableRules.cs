using System.Buffers;

namespace Htw.Engine.Reading;

/// <summary>
/// Finds the drawn lines of a table that was made for the eye, such as Markdown's <c>|---|---|</c> or psql's <c>---+---</c>.
/// </summary>
internal static class TableRules
{
    private const string Horizontal = "-=_*─━═";

    private static readonly SearchValues<char> Strokes = SearchValues.Create(Horizontal);
    private static readonly SearchValues<char> RuleMarks = SearchValues.Create(Horizontal + "|+: \t\u00A0│┼├┤");

    /// <summary>Throws at the first drawn line from this offset on, unless the user has named the format.</summary>
    public static void Refuse(Input input, int start)
    {
        for (var at = start; at < input.Text.Length && !input.IsFormatGiven; at = input.EndOfLine(at) + 1)
        {
            if (RuleMarks.Contains(input.Text[at]) && IsRule(input.Line(at).TrimStart()))
            {
                const string Cause = "this is a drawn line, as in a table of Markdown or psql: expected only rows";
                throw input.Fault(at, $"{Cause}. Delete it, or save the table as CSV.");
            }
        }
    }

    private static bool IsRule(ReadOnlySpan<char> line) =>
        line.Length >= 3 && !line.ContainsAnyExcept(RuleMarks) && line.ContainsAny(Strokes);
}
