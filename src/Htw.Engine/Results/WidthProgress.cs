namespace Htw.Engine;

/// <summary>The bounds of a run at the moment when one of them improved.</summary>
public sealed class WidthProgress
{
    private readonly Func<WidthResult> snapshot;

    internal WidthProgress(Rational lowerBound, Rational? upperBound, TimeSpan elapsed, Func<WidthResult> snapshot)
    {
        LowerBound = lowerBound;
        UpperBound = upperBound;
        Elapsed = elapsed;
        this.snapshot = snapshot;
    }

    /// <summary>The width is proved to be at least this.</summary>
    public Rational LowerBound { get; }

    /// <summary>The width of the best decomposition so far.</summary>
    public Rational? UpperBound { get; }

    /// <summary>The time since the run began.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>
    /// The verified result that the run would have given had it stopped at this moment. Any thread may ask, at any
    /// time; the cost is that of building and checking a decomposition.
    /// </summary>
    public WidthResult ToResult() => snapshot();
}
