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

    /// <summary>A short fixed word for <see cref="Reason"/>, such as <c>rewritten</c>, <c>no-gain</c> or <c>one-table</c>.</summary>
    public string ReasonCode { get => field ?? (Rewritten ? "rewritten" : "no-gain"); init; }

    /// <summary>The estimated cost of the statement given over that of <see cref="Sql"/>. Null where nothing was priced.</summary>
    public double? EstimatedGain { get; init; }

    /// <summary>The estimated time of the statement given, with its tables in memory. Null where nothing was priced.</summary>
    public double? EstimatedSeconds { get; init; }

    /// <summary>Each <c>SELECT</c> of the statement, in the order of the text, with the plan that <see cref="Sql"/> has for it.</summary>
    public IReadOnlyList<SqlBlock> Blocks { get; init; } = [];

    /// <summary>The declared constraints on which the rows of <see cref="Sql"/> depend, each as a sentence.</summary>
    public IReadOnlyList<string> Assumes { get; init; } = [];

    /// <summary>The name of the format in which the query was read: <c>sql</c>, or that of a rule.</summary>
    public string? InputFormat { get; init; }

    /// <summary>
    /// The tree of the join with the least row bounds, for an executor of its own; <see cref="Sql"/> need not follow it. Null
    /// for a statement that is not one SELECT over inner joins.
    /// </summary>
    public JoinPlan? Join { get; init; }

    /// <summary>How long it took, from text to text.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>Writes the plan as the JSON object that the service answers with.</summary>
    public void WriteJson(Utf8JsonWriter writer)
    {
        if (Join is not null)
        {
            PlanJson.Write(writer, Join with { Sql = Sql, Elapsed = Elapsed }, json => SqlPlanOutput.WriteDecision(json, this));
            return;
        }

        writer.WriteStartObject();
        writer.WriteNull("verdict");
        writer.WriteNull("maxRowBound");
        ResultJson.WriteNames(writer, "output"u8, []);
        ResultJson.WriteNames(writer, "bags"u8, []);
        ResultJson.WriteNames(writer, "steps"u8, []);
        writer.WriteString("sql", Sql);
        SqlPlanOutput.WriteDecision(writer, this);
        ResultJson.WriteNames(writer, "warnings"u8, []);
        writer.WriteNumber("seconds", Elapsed.TotalSeconds);
        writer.WriteEndObject();
    }

    /// <summary>The plan as the JSON object that the service answers with.</summary>
    public string ToJson() => ResultJson.ToText(WriteJson);

    /// <summary>The plan for people to read: the decision, the blocks, the tree, the steps and the statement.</summary>
    public string ToText() => $"{SqlPlanOutput.DescribeDecision(this)}\n{Join?.ToText() ?? $"SQL\n{Sql}\n"}";
}
