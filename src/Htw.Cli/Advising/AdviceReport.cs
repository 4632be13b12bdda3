using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Htw.Cli.Advising;

/// <summary>Ranked advice, for people and for programs.</summary>
internal static class AdviceReport
{
    private const int MostUnchangedShown = 20;
    private const int LongestExcerpt = 100;
    private const string Indent = "   ";

    public static string ToJson(IEnumerable<Advice> advice)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartArray();
            foreach (var one in advice)
            {
                Write(json, one);
            }

            json.WriteEndArray();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    public static string ToText(IReadOnlyList<Advice> advice)
    {
        var rewritten = advice.Where(one => one.Plan.Rewritten).ToList();
        var invalid = advice.Where(one => one.Plan.ReasonCode == Advice.Invalid).ToList();
        var unchanged = advice.Where(one => !one.Plan.Rewritten && one.Plan.ReasonCode != Advice.Invalid).ToList();
        var wrong = rewritten.Count(one => one.Check?.SameRows == false);
        List<string> lines = [$"Rewritten: {rewritten.Count} of {advice.Count}.{(wrong > 0 ? $" With OTHER ROWS: {wrong}." : "")}"];
        lines.AddRange(rewritten.SelectMany(Described));
        if (unchanged.Count > 0)
        {
            var reasons = unchanged.CountBy(one => one.Plan.ReasonCode).OrderByDescending(reason => reason.Value);
            lines.AddRange(["", $"Unchanged: {string.Join(", ", reasons.Select(reason => $"{reason.Value} {reason.Key}"))}."]);
            lines.AddRange(unchanged.Take(MostUnchangedShown).SelectMany(Brief));
            lines.AddRange(unchanged.Count > MostUnchangedShown ? [$"{Indent}--format json lists them all."] : []);
        }

        lines.AddRange(invalid.Count == 0 ? [] : ["", $"Not read: {invalid.Count}.", .. invalid.SelectMany(Brief)]);
        return string.Concat(lines.Select(line => string.Join('\t', line.Split('\t').Select(Terminal.Printable)) + "\n"));
    }

    private static IEnumerable<string> Described(Advice advice, int index)
    {
        var saving = advice.Check?.SameRows == false ? "OTHER ROWS. Do not use this rewrite."
            : advice.SecondsSaved is not { } saved ? "rewritten"
            : saved <= 0 ? "the rewrite is no faster"
            : $"saves {(advice.Check is null ? "about " : "")}{Time(saved)} {(advice.Item.Usage is null ? "a run" : $"of {Used(advice)}")}";
        yield return "";
        yield return $"{index + 1}. {advice.Item.Source}: {saving}";
        yield return Indent + Excerpt(advice);
        yield return Indent + advice.Plan.Reason;
        if (advice.Check is { } check)
        {
            var times = $"{Time(check.PlainSeconds)} as it is, {Time(check.RewrittenSeconds)} rewritten";
            yield return $"{Indent}Checked: {times}. {advice.CheckNote ?? "The rows are the same."}";
        }
        else if (advice.CheckNote is not null)
        {
            yield return Indent + advice.CheckNote;
        }

        yield return "";
        foreach (var line in advice.Plan.Sql.Split('\n'))
        {
            yield return Indent + line.TrimEnd('\r');
        }
    }

    private static string[] Brief(Advice advice) =>
    [
        $"{Indent}{advice.Item.Source}{(advice.Item.Usage is null ? "" : $", {Used(advice)}")}: {Excerpt(advice)}",
        $"{Indent}{Indent}{advice.Plan.Reason}",
    ];

    private static string Used(Advice advice) =>
        $"{Time(advice.Item.Usage!.TotalSeconds)} in {advice.Item.Usage.Calls:N0} {(advice.Item.Usage.Calls == 1 ? "call" : "calls")}";

    private static string Time(double seconds) => seconds switch
    {
        < 0.01 => $"{seconds * 1000:0.0} ms",
        < 1 => $"{seconds * 1000:0} ms",
        < 600 => $"{seconds:0.0} s",
        < 7200 => $"{seconds / 60:0} min",
        _ => $"{seconds / 3600:N0} h",
    };

    private static string Excerpt(Advice advice)
    {
        var line = string.Join(' ', advice.Item.Statement.Sql.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return line.Length <= LongestExcerpt ? line : line[..LongestExcerpt] + "...";
    }

    private static void Write(Utf8JsonWriter json, Advice advice)
    {
        json.WriteStartObject();
        json.WriteString("source", advice.Item.Source);
        json.WriteString("sql", advice.Item.Statement.Sql);
        json.WriteBoolean("rewritten", advice.Plan.Rewritten);
        json.WriteString("reasonCode", advice.Plan.ReasonCode);
        json.WriteString("reason", advice.Plan.Reason);
        WriteNumber(json, "estimatedGain", advice.Plan.EstimatedGain);
        WriteNumber(json, "secondsSaved", advice.SecondsSaved);
        WriteNumber(json, "calls", advice.Item.Usage?.Calls);
        WriteNumber(json, "totalSeconds", advice.Item.Usage?.TotalSeconds);
        json.WriteString("rewrittenSql", advice.Plan.Rewritten ? advice.Plan.Sql : null);
        json.WritePropertyName("check");
        if (advice.Check is { } check)
        {
            json.WriteStartObject();
            json.WritePropertyName("sameRows");
            json.WriteRawValue(check.SameRows switch { true => "true", false => "false", null => "null" });
            json.WriteNumber("plainSeconds", check.PlainSeconds);
            json.WriteNumber("rewrittenSeconds", check.RewrittenSeconds);
            json.WriteEndObject();
        }
        else
        {
            json.WriteNullValue();
        }

        json.WriteString("checkNote", advice.CheckNote);
        json.WriteEndObject();
    }

    private static void WriteNumber(Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }
}
