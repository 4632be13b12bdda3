namespace Htw.Engine;

/// <summary>What a run has settled.</summary>
public enum Verdict
{
    /// <summary>No k was given, and the bounds meet.</summary>
    Optimal,

    /// <summary>No k was given, and the bounds differ. The best decomposition found is there.</summary>
    Bounded,

    /// <summary>The decomposition has width at most k.</summary>
    Yes,

    /// <summary>The decomposition's width is above k, and within the approximation's guarantee.</summary>
    Approximate,

    /// <summary>Proved: the width exceeds k.</summary>
    No,

    /// <summary>Time or memory ran out.</summary>
    Unknown,
}

/// <summary>The answer to a <see cref="WidthQuery"/>.</summary>
public sealed record WidthResult
{
    /// <summary>The measure that was asked for.</summary>
    public required Measure Measure { get; init; }

    /// <summary>The algorithm that ran.</summary>
    public required Algorithm Algorithm { get; init; }

    /// <summary>The k that was given. For wtw it is a logarithm.</summary>
    public Rational? K { get; init; }

    /// <summary>What the run settled.</summary>
    public required Verdict Verdict { get; init; }

    /// <summary>The width is proved to be at least this. For wtw it is a product of sizes; see <see cref="Widths"/>.</summary>
    public required Rational LowerBound { get; init; }

    /// <summary>The weight of the heaviest bag in <see cref="Decomposition"/>; null where there is none.</summary>
    public Rational? UpperBound { get; init; }

    /// <summary>The best decomposition found, verified.</summary>
    public Decomposition? Decomposition { get; init; }

    /// <summary>For tw and wtw: log2 of the sum of the tables that elimination builds along the decomposition's order.</summary>
    public double? Log2TotalSize { get; init; }

    /// <summary>Why <see cref="LowerBound"/> holds.</summary>
    public Witness? Witness { get; init; }

    /// <summary>With <see cref="WidthQuery.Certify"/>: what the independent check made of <see cref="Witness"/>.</summary>
    public LowerBoundCheck? LowerBoundCheck { get; init; }

    /// <summary>The name of the format in which the hypergraph was read; null if it was built in code.</summary>
    public string? InputFormat { get; init; }

    /// <summary>What the caller should know about the input or the run.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>With <see cref="WidthQuery.Statistics"/>: each phase and tactic that ran. Otherwise null.</summary>
    public IReadOnlyList<PhaseStatistics>? Statistics { get; init; }

    /// <summary>How long the run took, with the check of its lower bound.</summary>
    public TimeSpan Elapsed { get; init; }
}
