namespace Htw.Jobs.Model;

/// <summary>A result as JSON, final or not, with the summary that is stored beside it.</summary>
internal sealed record Outcome(string Json, string Verdict, Bounds? Bounds)
{
    /// <summary>Whether more time would change nothing.</summary>
    public bool IsSettled => Verdict is not ("bounded" or "unknown");

    /// <summary>This, unless it gives up ground that <paramref name="earlier"/> had won, as a restarted approximation can.</summary>
    public Outcome OrBetter(Outcome? earlier) =>
        !IsSettled && (Bounds, earlier?.Bounds) is ({ } now, { } before)
        && (now.LowerBound < before.LowerBound || (now.UpperBound ?? double.MaxValue) > (before.UpperBound ?? double.MaxValue))
            ? earlier!
            : this;
}
