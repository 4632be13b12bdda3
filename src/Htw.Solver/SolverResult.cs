namespace Htw.Solver;

/// <summary>The best bounds that a job has reached.</summary>
/// <param name="LowerBound">The width is proved to be at least this.</param>
/// <param name="UpperBound">The width of the best decomposition; null while there is none.</param>
/// <param name="Seconds">How long the job had run by then.</param>
internal sealed record Bounds(double LowerBound, double? UpperBound, double Seconds)
{
    /// <summary>Whether either bound is worse than it is in <paramref name="earlier"/>.</summary>
    public bool IsWorseThan(Bounds earlier) =>
        LowerBound < earlier.LowerBound || (UpperBound ?? double.MaxValue) > (earlier.UpperBound ?? double.MaxValue);
}

/// <summary>A result, final or not, with the few fields that the service needs to read.</summary>
/// <param name="Json">The whole result, in UTF-8.</param>
/// <param name="Verdict">Its verdict.</param>
/// <param name="Bounds">Its bounds; null for a separator.</param>
/// <param name="Check">The status of its lower bound's check, if there was one.</param>
internal sealed record SolverResult(ReadOnlyMemory<byte> Json, string Verdict, Bounds? Bounds, string? Check = null)
{
    /// <summary>Whether more time would change nothing.</summary>
    public bool IsSettled => HasAnswer && Check != "unchecked";

    public bool IsRejected => Check == "rejected";

    private bool HasAnswer => Verdict is not ("bounded" or "unknown");

    /// <summary>This result, unless <paramref name="earlier"/> has a better bound, as can happen when an approximation restarts.</summary>
    public SolverResult OrBetter(SolverResult? earlier) =>
        !HasAnswer && Check is null or "unchecked" && earlier?.Bounds is { } before && Bounds?.IsWorseThan(before) is true
            ? earlier
            : this;
}
