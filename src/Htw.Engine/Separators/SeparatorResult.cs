namespace Htw.Engine;

/// <summary>The answer to a <see cref="SeparatorQuery"/>.</summary>
public sealed record SeparatorResult
{
    /// <summary>The measure that was asked for.</summary>
    public required Measure Measure { get; init; }

    /// <summary>The k that was given.</summary>
    public required Rational K { get; init; }

    /// <summary>
    /// <see cref="Verdict.Yes"/>, <see cref="Verdict.No"/> (proved by an exhausted search) or <see cref="Verdict.Unknown"/>.
    /// </summary>
    public required Verdict Verdict { get; init; }

    /// <summary>With a yes: the separator, verified. It is empty where nothing needs to be removed.</summary>
    public IReadOnlyList<string>? Separator { get; init; }

    /// <summary>With a yes: a cover of the separator.</summary>
    public IReadOnlyList<CoverEdge>? Cover { get; init; }

    /// <summary>With a yes: the cover's weight, at most <see cref="K"/>.</summary>
    public Rational? Weight { get; init; }

    /// <summary>How long the run took.</summary>
    public TimeSpan Elapsed { get; init; }
}
