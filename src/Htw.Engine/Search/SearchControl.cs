namespace Htw.Engine;

/// <summary>
/// Steers one run of <see cref="Algorithm.Auto"/> from outside: hands it what other runs have found, and changes its number of
/// threads. Give it as <see cref="WidthQuery.Control"/>. Any thread may call it, before the run or during it, but not
/// from within a progress report.
/// </summary>
public sealed class SearchControl
{
    private readonly Lock gate = new();
    private readonly List<WidthResult> early = [];
    private Action<WidthResult>? run;
    private volatile int threads;

    /// <summary>If set, it replaces <see cref="WidthQuery.Threads"/>. The search follows within a few milliseconds.</summary>
    /// <exception cref="InvalidInputException">It is set below 1.</exception>
    public int? Threads
    {
        get => threads is > 0 and var count ? count : null;
        set => threads = value is null or > 0 ? value ?? 0 : throw new InvalidInputException("threads must be at least 1.");
    }

    /// <summary>
    /// Hands over a result for the same hypergraph and measure. Its decomposition is verified again, and the search goes on from it
    /// if it is narrower than its own. Its lower bound is trusted, if it has a witness.
    /// </summary>
    /// <exception cref="InvalidInputException">The result does not fit. One that is offered before the run makes the run throw.</exception>
    public void Offer(WidthResult result)
    {
        lock (gate)
        {
            (run ?? early.Add)(result);
        }
    }

    /// <summary>Passes the offers so far, and all later ones, to a run.</summary>
    internal void Attach(Action<WidthResult> take)
    {
        lock (gate)
        {
            run = take;
            early.ForEach(take);
            early.Clear();
        }
    }
}
