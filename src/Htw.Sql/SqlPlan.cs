using System.Text.Json;
using Htw.Engine.Planning;

namespace Htw.Sql;

/// <summary>A statement that returns the rows of the one given, why it is or is not rewritten, and the plan of its join.</summary>
public sealed record SqlPlan
{
    /// <summary>The statement to run. Unless it is <see cref="Rewritten"/>, it is the one given, to the letter.</summary>
    public required string Sql { get; init; }

    /// <summary>Whether <see cref="Sql"/> differs from the statement given; for a rule, from its plain <c>SELECT DISTINCT</c>.</summary>
    public required bool Rewritten { get; init; }

    /// <summary>Why, or why not.</summary>
    public required string Reason { get; init; }

    /// <summary>
    /// The tree of the join, with its bounds and join orders. Null for a statement that is not one SELECT over inner
    /// joins.
    /// </summary>
    public JoinPlan? Join { get; init; }

    /// <summary>How long it took, from text to text.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>Writes the plan as the JSON object that the service answers with.</summary>
    public void WriteJson(Utf8JsonWriter writer)
    {
        if (Join is not null)
        {
            PlanJson.Write(writer, Join with { Sql = Sql, Elapsed = Elapsed }, WriteDecision);
            return;
        }

        writer.WriteStartObject();
        writer.WriteNull("verdict");
        writer.WriteNull("maxRowBound");
        ResultJson.WriteNames(writer, "output"u8, []);
        ResultJson.WriteNames(writer, "bags"u8, []);
        ResultJson.WriteNames(writer, "steps"u8, []);
        writer.WriteString("sql", Sql);
        WriteDecision(writer);
        ResultJson.WriteNames(writer, "warnings"u8, []);
        writer.WriteNumber("seconds", Elapsed.TotalSeconds);
        writer.WriteEndObject();
    }

    /// <summary>The plan as the JSON object that the service answers with.</summary>
    public string ToJson() => ResultJson.ToText(WriteJson);

    /// <summary>The plan for people to read: the decision, the tree, the steps and the statement.</summary>
    public string ToText() => $"{(Rewritten ? "Rewritten" : "Not rewritten")}. {Reason}\n\n{Join?.ToText() ?? $"SQL\n{Sql}\n"}";

    private void WriteDecision(Utf8JsonWriter writer)
    {
        writer.WriteBoolean("rewritten", Rewritten);
        writer.WriteString("reason", Reason);
    }
}
