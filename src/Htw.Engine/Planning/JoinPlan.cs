using System.Text.Json;
using Htw.Engine.Planning;

namespace Htw.Engine;

/// <summary>A way to evaluate a join query, with a proven bound on the rows of each bag.</summary>
public sealed record JoinPlan
{
    /// <summary>
    /// <see cref="Verdict.Optimal"/> where no plan has a smaller <see cref="MaxRowBound"/>, else
    /// <see cref="Verdict.Bounded"/>.
    /// </summary>
    public required Verdict Verdict { get; init; }

    /// <summary>The largest <see cref="PlanBag.RowBound"/>.</summary>
    public double MaxRowBound => Bags.Max(bag => bag.RowBound);

    /// <summary>The output variables, in the order of the statement's columns.</summary>
    public required IReadOnlyList<string> Output { get; init; }

    /// <summary>The tree, depth first from the root. A bag's id is its position.</summary>
    public required IReadOnlyList<PlanBag> Bags { get; init; }

    /// <summary>Yannakakis's algorithm on <see cref="Bags"/>, in the order in which to run it.</summary>
    public required IReadOnlyList<PlanStep> Steps { get; init; }

    /// <summary>One PostgreSQL statement that evaluates the plan under set semantics.</summary>
    public required string Sql { get; init; }

    /// <summary>What was assumed, and what else the caller should know.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>How long planning took.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>Writes the plan as the JSON object that the service answers with.</summary>
    public void WriteJson(Utf8JsonWriter writer) => PlanJson.Write(writer, this, null);

    /// <summary>The plan as the JSON object that the service answers with.</summary>
    public string ToJson() => ResultJson.ToText(WriteJson);

    /// <summary>The plan for people to read: the tree, the steps and the statement.</summary>
    public string ToText() => PlanText.Write(this);
}

/// <summary>One node of a <see cref="JoinPlan"/>: the join of its relations, each projected onto its variables.</summary>
public sealed record PlanBag
{
    /// <summary>The node's number.</summary>
    public required int Id { get; init; }

    /// <summary>The parent's number; null at the root.</summary>
    public required int? Parent { get; init; }

    /// <summary>The variables in the bag.</summary>
    public required IReadOnlyList<string> Vertices { get; init; }

    /// <summary>The edges to join: those of the cover, and others that filter it.</summary>
    public required IReadOnlyList<string> Relations { get; init; }

    /// <summary>The fractional cover that proves <see cref="RowBound"/>.</summary>
    public required IReadOnlyList<CoverEdge> Cover { get; init; }

    /// <summary>
    /// The AGM bound: the product of the cover's row counts, each to the power of its weight. At most
    /// <see cref="double.MaxValue"/>.
    /// </summary>
    public required double RowBound { get; init; }

    /// <summary>An order in which a worst-case optimal join binds the variables. Those shared with the parent come first.</summary>
    public required IReadOnlyList<string> VariableOrder { get; init; }

    /// <summary>Whether the bag is in the connected part at the root that holds exactly the output variables.</summary>
    public required bool IsOutput { get; init; }

    /// <summary>The conditions that the bag's rows must meet, as they were written.</summary>
    public IReadOnlyList<string> Conditions { get; init; } = [];

    /// <summary>
    /// An order of pairwise joins that computes the bag from its relations and its finished children, with no cross
    /// product where they are connected. It does the work of the bag's materialize step and of its semijoins with them.
    /// </summary>
    public IReadOnlyList<PlanJoin> JoinOrder { get; init; } = [];

    /// <summary>The rows expected once its children are joined in. An estimate, where <see cref="RowBound"/> is proved.</summary>
    public double EstimatedRows { get; init; }

    /// <summary>Whether a catalog has put <see cref="RowBound"/> below the cover's product.</summary>
    internal bool IsBoundByCatalog { get; private init; }

    internal PlanBag BoundByCatalog(double rows) => this with
    {
        RowBound = rows,
        IsBoundByCatalog = true,
        EstimatedRows = Math.Min(rows, EstimatedRows),
    };
}

/// <summary>One input of a <see cref="PlanBag.JoinOrder"/>, projected onto the bag's variables.</summary>
/// <param name="Relation">The relation to join next, or null.</param>
/// <param name="Bag">Else the child to join next.</param>
/// <param name="EstimatedRows">The rows expected after this join.</param>
public sealed record PlanJoin(string? Relation, int? Bag, double EstimatedRows);

/// <summary>What a <see cref="PlanStep"/> does.</summary>
public enum PlanOperation
{
    /// <summary>Compute the bag from its relations.</summary>
    Materialize,

    /// <summary>Keep the bag's rows that agree with some row of the other bag on the variables.</summary>
    Semijoin,

    /// <summary>Replace the bag, which is the root, by its join with the other bag on the variables.</summary>
    Join,

    /// <summary>Return the variables of the bag, which is the root.</summary>
    Project,
}

/// <summary>One step of a <see cref="JoinPlan"/>.</summary>
/// <param name="Operation">What to do.</param>
/// <param name="Bag">The bag to do it to.</param>
/// <param name="With">The other bag of a semijoin or join; the child, if any, from which to start a materialize.</param>
/// <param name="Variables">The variables that the step binds, matches or returns.</param>
public sealed record PlanStep(PlanOperation Operation, int Bag, int? With, IReadOnlyList<string> Variables);
