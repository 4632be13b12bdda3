namespace Htw.Engine;

/// <summary>A question about a hypergraph's width.</summary>
public sealed record WidthQuery
{
    /// <summary>The measure; ghw by default.</summary>
    public Measure Measure { get; init; }

    /// <summary>The algorithm; auto by default.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>Given: decide whether the width is at most this. Absent: find the width.</summary>
    public Rational? K { get; init; }

    /// <summary>Given: a hypergraph with a larger edge is refused.</summary>
    public int? Rank { get; init; }

    /// <summary>How the approximations find separators.</summary>
    public SeparatorOracle Oracle { get; init; }

    /// <summary>When to stop with the best result so far; 60 seconds by default.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Whether an independent check of the lower bound follows, with a time limit as long again.</summary>
    public bool Certify { get; init; }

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

    /// <summary>More threads than cores gain nothing.</summary>
    internal int ThreadCount => Math.Min(Threads ?? int.MaxValue, Environment.ProcessorCount);

    /// <summary>Checks the query, and that it fits the hypergraph, without solving it.</summary>
    /// <exception cref="InvalidInputException">It does not; the message says why.</exception>
    public void Validate(Hypergraph hypergraph)
    {
        Require(Measure is >= Measure.Ghw and <= Measure.Hw, "measure must be ghw, fhw or hw.");
        Require(Algorithm is >= Algorithm.Auto and <= Algorithm.Approx3, "algorithm must be auto, approx4, approx6 or approx3.");
        Require(Oracle is SeparatorOracle.Auto or SeparatorOracle.TreewidthReduction, "oracle must be auto or treewidth-reduction.");
        Require(Algorithm != Algorithm.Approx6 || Measure != Measure.Fhw, "approx6 is for ghw only. For fhw use approx4 or approx3.");
        Require(Algorithm == Algorithm.Auto || Measure != Measure.Hw, "The approx algorithms are for ghw and fhw. For hw use auto.");
        Require(TimeLimit > TimeSpan.Zero, "The time limit must be above 0 seconds.");
        Require(Threads is null or > 0, "threads must be at least 1.");
        Require(Rank is null or > 0, "rank must be at least 1.");
        Require(MemoryLimitBytes is null or > 0, "The memory limit must be above 0.");
        Require(ResumeFrom is null || ResumeFrom.Measure == Measure, "The result to resume from is for another measure.");
        if (K is { } k)
        {
            Require(k > 0, $"k must be above 0, but is {k}.");
            Require(k.IsInteger || Measure == Measure.Fhw, $"k must be an integer for ghw and hw, but is {k}. Only fhw takes a fraction.");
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

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidInputException(fault);
        }
    }
}
