using Htw.Engine.Measures;
using Htw.Engine.Results;

namespace Htw.Engine;

/// <summary>A question about a hypergraph's width.</summary>
public sealed record WidthQuery
{
    /// <summary>The measure; ghw by default.</summary>
    public Measure Measure { get; init; }

    /// <summary>The algorithm; auto by default.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>Given: decide whether the width is at most this, which for wtw is log2 of a table size. Absent: find the width.</summary>
    public Rational? K { get; init; }

    /// <summary>Given: a hypergraph with a larger edge is refused.</summary>
    public int? Rank { get; init; }

    /// <summary>How the approximations find separators.</summary>
    public SeparatorOracle Oracle { get; init; }

    /// <summary>When to stop with the best result so far; 60 seconds by default.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Whether an independent check of the lower bound follows, with a time limit as long again.</summary>
    public bool Certify { get; init; }

    /// <summary>Whether the result lists the time and the improvements of each phase and tactic.</summary>
    public bool Statistics { get; init; }

    /// <summary>The most threads to use; by default, one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>With one thread, a run that ends before its limit repeats exactly.</summary>
    public int Seed { get; init; }

    /// <summary>A budget for the search's tables and caches; by default 1 GiB, or half of the memory if that is less.</summary>
    public long? MemoryLimitBytes { get; init; }

    /// <summary>
    /// An earlier result for the same hypergraph and measure, from which <see cref="Algorithm.Auto"/> goes on.
    /// Its decomposition is verified again; its lower bound is trusted.
    /// </summary>
    public WidthResult? ResumeFrom { get; init; }

    /// <summary>
    /// Anybody's decomposition, from which <see cref="Algorithm.Auto"/> goes on; see <see cref="DecompositionReader"/>.
    /// If it has covers that are valid for the measure, the result is no wider. Otherwise its bags get new ones.
    /// </summary>
    public Decomposition? Start { get; init; }

    /// <summary>Lets the caller hand results and threads to <see cref="Algorithm.Auto"/> while it runs.</summary>
    public SearchControl? Control { get; init; }

    /// <summary>For benchmarks and tests: the name of a tactic that the portfolio leaves out.</summary>
    internal string? TacticOff { get; init; }

    /// <summary>For benchmarks and tests: the portfolio stops after about so many steps, which are the same on every machine.</summary>
    internal long StepLimit { get; init; } = long.MaxValue;

    /// <summary>K in the search's units.</summary>
    internal Rational? SearchLimit => K is { } k ? Policy.ToSearchUnits(Widths.LimitOf(Measure, k)) : null;

    internal MeasurePolicy Policy => MeasurePolicy.Of(Measure);

    /// <summary>More threads than cores gain nothing.</summary>
    internal int ThreadCount => Math.Min(Control?.Threads ?? Threads ?? int.MaxValue, Environment.ProcessorCount);

    /// <summary>Checks the query, and that it fits the hypergraph, without solving it.</summary>
    /// <exception cref="InvalidInputException">It does not; the message says why.</exception>
    public void Validate(Hypergraph hypergraph)
    {
        QueryBasics.Validate(Measure, TimeLimit, MemoryLimitBytes);
        Require(Algorithm is >= Algorithm.Auto and <= Algorithm.Approx3, "algorithm must be auto, approx4, approx6 or approx3.");
        Require(Oracle is SeparatorOracle.Auto or SeparatorOracle.TreewidthReduction, "oracle must be auto or treewidth-reduction.");
        Refuse(Policy.Refusal(Algorithm));
        Require(Threads is null or > 0, "threads must be at least 1.");
        Require(Rank is null or > 0, "rank must be at least 1.");
        Require(ResumeFrom is null || ResumeFrom.Measure == Measure, "The result to resume from is for another measure.");
        Require(Start is null || Algorithm == Algorithm.Auto, "start is for the algorithm auto. The approximations build their own tree.");
        Refuse(K is { } k ? Policy.Refusal(k) : null);
        if (Widths.UsesSizes(Measure))
        {
            hypergraph.RequireValidSizes();
        }

        for (var edge = 0; hypergraph.Rank > Rank && edge < hypergraph.EdgeCount; edge++)
        {
            var size = hypergraph.VerticesOf(edge).Length;
            if (size > Rank)
            {
                var name = hypergraph.EdgeNames[edge];
                throw new InvalidInputException($"Edge {name} has {size} vertices, more than the rank {Rank} that was given.");
            }
        }
    }

    private static void Refuse(string? fault) => Require(fault is null, fault!);

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidInputException(fault);
        }
    }
}
