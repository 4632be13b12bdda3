namespace Htw.Sql;

/// <summary>What was decided for one <c>SELECT</c> of a statement.</summary>
public sealed record SqlBlock
{
    /// <summary>Where it begins in the statement given, from 1. For a view's <c>SELECT</c>, where the view is named.</summary>
    public required int Line { get; init; }

    /// <inheritdoc cref="Line"/>
    public required int Column { get; init; }

    /// <summary>Whether its text is replaced.</summary>
    public required bool Rewritten { get; init; }

    /// <summary>A short fixed word for <see cref="Reason"/>.</summary>
    public required string ReasonCode { get; init; }

    /// <summary>Why it is rewritten, or why not.</summary>
    public required string Reason { get; init; }

    /// <summary>The generalized hypertree width of its join: 1 if the join has no cycle. Null if it has no join of its own.</summary>
    public int? Width { get; init; }

    /// <summary>The estimated time of its plain plan over that of the chosen one. Null where it was not priced.</summary>
    public double? EstimatedGain { get; init; }

    /// <summary>The chosen plan. Its groups are the rewrite's subqueries; PostgreSQL may order the joins otherwise.</summary>
    public SqlOperation? Plan { get; init; }
}

/// <summary>A node of the plan of a <see cref="SqlBlock"/>.</summary>
public sealed record SqlOperation
{
    /// <summary>
    /// <c>table</c>, <c>join</c>, <c>leftJoin</c>, <c>group</c>, or <c>merge</c>, which puts together the groups of several joins.
    /// </summary>
    public required string Kind { get; init; }

    /// <summary>The table's name, the join's equalities, or the keys of the groups.</summary>
    public required string Label { get; init; }

    /// <summary>The estimated rows that it gives.</summary>
    public required double Rows { get; init; }

    /// <summary>What it reads.</summary>
    public IReadOnlyList<SqlOperation> Inputs { get; init; } = [];
}
