using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Htw.Sql;

/// <summary>Writes the decision and the blocks of a <see cref="SqlPlan"/>, as JSON and as text.</summary>
internal static class SqlPlanOutput
{
    /// <summary>JSON readers refuse more than 64 levels by default. Deeper inputs are listed side by side.</summary>
    private const int DeepestOperation = 24;

    public static void WriteDecision(Utf8JsonWriter writer, SqlPlan plan)
    {
        writer.WriteBoolean("rewritten", plan.Rewritten);
        writer.WriteString("reason", plan.Reason);
        writer.WriteString("reasonCode", plan.ReasonCode);
        WriteNumber(writer, "estimatedGain", plan.EstimatedGain);
        WriteNumber(writer, "estimatedSeconds", plan.EstimatedSeconds);
        ResultJson.WriteNames(writer, "assumes"u8, plan.Assumes);
        writer.WriteStartArray("blocks");
        foreach (var block in plan.Blocks)
        {
            writer.WriteStartObject();
            writer.WriteNumber("line", block.Line);
            writer.WriteNumber("column", block.Column);
            writer.WriteBoolean("rewritten", block.Rewritten);
            writer.WriteString("reasonCode", block.ReasonCode);
            writer.WriteString("reason", block.Reason);
            WriteNumber(writer, "width", block.Width);
            WriteNumber(writer, "estimatedGain", block.EstimatedGain);
            writer.WritePropertyName("plan");
            Write(writer, block.Plan, depth: 1);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteString("inputFormat", plan.InputFormat);
    }

    public static string DescribeDecision(SqlPlan plan)
    {
        var text = new StringBuilder($"{(plan.Rewritten ? "Rewritten" : "Not rewritten")}. {plan.Reason}\n");
        if (plan is { Rewritten: true, EstimatedGain: { } gain })
        {
            text.Append(CultureInfo.InvariantCulture, $"Estimated gain: {gain:#,0.#} times.\n");
        }

        text.AppendJoin("", plan.Assumes.Select(constraint => $"Assumes: {constraint}\n"));
        foreach (var block in plan.Blocks.Where(block => plan.Blocks.Count > 1 || block.Rewritten))
        {
            text.Append(CultureInfo.InvariantCulture, $"\nSELECT at line {block.Line}, column {block.Column}");
            text.Append(block.Width is { } width ? $", width {width}" : "").Append(plan.Blocks.Count > 1 ? $". {block.Reason}\n" : "\n");
            Describe(text, block.Rewritten ? block.Plan : null, depth: 1);
        }

        return text.ToString();
    }

    private static void WriteNumber(Utf8JsonWriter writer, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            writer.WriteNumber(name, number);
        }
        else
        {
            writer.WriteNull(name);
        }
    }

    private static void Write(Utf8JsonWriter writer, SqlOperation? operation, int depth)
    {
        if (operation is null)
        {
            writer.WriteNullValue();
            return;
        }

        writer.WriteStartObject();
        writer.WriteString("kind", operation.Kind);
        writer.WriteString("label", operation.Label);
        WriteNumber(writer, "rows", operation.Rows);
        writer.WriteStartArray("inputs");
        foreach (var input in depth < DeepestOperation ? operation.Inputs : operation.Inputs.SelectMany(Tables))
        {
            Write(writer, input, depth + 1);
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static IEnumerable<SqlOperation> Tables(SqlOperation operation) =>
        operation.Inputs.Count == 0 ? [operation] : operation.Inputs.SelectMany(Tables);

    private static void Describe(StringBuilder text, SqlOperation? operation, int depth)
    {
        if (operation is null)
        {
            return;
        }

        var what = (operation.Kind, operation.Label) switch
        {
            ("table", var table) => table,
            ("group" or "merge", "all rows") => $"{operation.Kind} all rows",
            ("group" or "merge", var keys) => $"{operation.Kind} by {keys}",
            (var kind, var equalities) => (kind == "join" ? kind : "left join") + (equalities.Length == 0 ? "" : $" on {equalities}"),
        };
        var count = operation.Rows.ToString(operation.Rows < 1e15 ? "#,0" : "0.##e0", CultureInfo.InvariantCulture);
        var rows = count == "1" ? "1 row" : $"{count} rows";
        text.Append(' ', 2 * Math.Min(depth, DeepestOperation)).Append(what).Append(": ").Append(rows).Append('\n');
        foreach (var input in operation.Inputs)
        {
            Describe(text, input, depth + 1);
        }
    }
}
