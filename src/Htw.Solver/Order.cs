namespace Htw.Solver;

/// <summary>A question in the engine's terms. <paramref name="GivenK"/> is the JSON of k, to be echoed as it was given.</summary>
internal abstract record Order(string? GivenK)
{
    /// <summary>Runs the engine. <paramref name="spent"/> is the part of the time limit that is gone already.</summary>
    public abstract Outcome Answer(Hypergraph hypergraph, TimeSpan spent, IProgress<Advance>? progress, CancellationToken stop);

    public abstract void Write(BinaryWriter writer);

    /// <summary>Reading a large file counts against the limit, but never takes more than half of it.</summary>
    protected static TimeSpan TimeLeft(TimeSpan limit, TimeSpan spent) => limit - (spent < limit / 2 ? spent : limit / 2);
}

/// <summary>Better bounds, and the way to build the result as it then stood.</summary>
internal sealed record Advance(Bounds Bounds, Func<Outcome> ToOutcome);
