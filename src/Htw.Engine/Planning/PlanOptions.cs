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
}
