namespace Htw.Engine;

/// <summary>What <see cref="JoinPlanner"/> needs to know beside the query.</summary>
public sealed record PlanOptions
{
    /// <summary>When to stop with the best plan so far; one second by default.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Row counts, which replace the query's own. A relation's name gives the count for all of its uses; a numbered
    /// name such as <c>R#2</c> gives it for that use alone.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Rows { get; init; }

    /// <summary>The output variables, which replace the query's own. An empty list asks only whether there is a row.</summary>
    public IReadOnlyList<string>? Output { get; init; }

    /// <summary>A run that ends before its limit repeats exactly.</summary>
    public int Seed { get; init; }

    /// <summary>For SQL: whether a <c>LIMIT</c> may be rewritten where <c>ORDER BY</c> leaves ties, and so keep other tied rows.</summary>
    public bool AllowTies { get; init; }

    /// <summary>For SQL: the types of <c>$1</c>, <c>$2</c> and so on, where the caller will declare them to PostgreSQL.</summary>
    public IReadOnlyList<string>? ParameterTypes { get; init; }

    /// <summary>For SQL: how long the statement is known to take. Estimates that are too hopeful are raised towards it.</summary>
    public double? MeasuredSeconds { get; init; }
}
