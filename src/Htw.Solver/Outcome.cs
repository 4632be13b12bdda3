namespace Htw.Solver;

/// <summary>The best bounds that a job has reached.</summary>
/// <param name="LowerBound">The width is proved to be at least this.</param>
/// <param name="UpperBound">The width of the best decomposition; null while there is none.</param>
/// <param name="Seconds">How far into its run the job was.</param>
internal sealed record Bounds(double LowerBound, double? UpperBound, double Seconds)
{
    public bool GivesUpGroundOf(Bounds earlier) =>
        LowerBound < earlier.LowerBound || (UpperBound ?? double.MaxValue) > (earlier.UpperBound ?? double.MaxValue);
}

/// <summary>A result as JSON, final or not, with its summary. <paramref name="Check"/> is the status of its lower bound's check.</summary>
internal sealed record Outcome(string Json, string Verdict, Bounds? Bounds, string? Check = null)
{
    /// <summary>Whether more time would change nothing.</summary>
    public bool IsSettled => HasAnswer && Check != "unchecked";

    public bool IsRejected => Check == "rejected";

    private bool HasAnswer => Verdict is not ("bounded" or "unknown");

    /// <summary>This, unless it gives up ground that <paramref name="earlier"/> had won, as a restarted approximation can.</summary>
    public Outcome OrBetter(Outcome? earlier) =>
        !HasAnswer && Check is null or "unchecked" && earlier?.Bounds is { } before && Bounds?.GivesUpGroundOf(before) is true
            ? earlier
            : this;
}
