namespace Htw.Solver;

/// <summary>What one run of the engine gets beside its question.</summary>
/// <param name="Threads">The most threads; null leaves it to the question.</param>
/// <param name="MemoryBytes">The budget for the search's tables.</param>
internal sealed record RunContext(int? Threads, long? MemoryBytes)
{
    /// <summary>Results to go on from, as JSON, for the same hypergraph and measure.</summary>
    public IReadOnlyList<ReadOnlyMemory<byte>> Earlier { get; init; } = [];

    /// <summary>True: there is no search. The first of <see cref="Earlier"/> is given the best bounds among them all.</summary>
    public bool OnlyMerges { get; init; }

    /// <summary>Brings other workers' findings and changes of the thread count.</summary>
    public SearchControl? Control { get; init; }

    /// <summary>How long it took to read the hypergraph.</summary>
    public TimeSpan ReadingTime { get; init; }

    public IProgress<ProgressUpdate>? Progress { get; init; }

    /// <summary>Reading a large file counts against the limit, but never takes more than half of it.</summary>
    public TimeSpan TimeLeft(TimeSpan limit) => limit - (ReadingTime < limit / 2 ? ReadingTime : limit / 2);
}

/// <summary>Better bounds, and a function that builds the result as it stood then.</summary>
internal sealed record ProgressUpdate(Bounds Bounds, Func<SolverResult> ToResult);
