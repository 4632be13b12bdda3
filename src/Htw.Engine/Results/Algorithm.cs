namespace Htw.Engine;

/// <summary>A way to answer a <see cref="WidthQuery"/>.</summary>
public enum Algorithm
{
    /// <summary>The best bounds in the time given, exact where time allows.</summary>
    Auto,

    /// <summary>Razgon's approximation: width at most 4k, or under 4k+1 for fhw.</summary>
    Approx4,

    /// <summary>Its faster variant: width at most 6k, for ghw only.</summary>
    Approx6,

    /// <summary>The same recursion on half-balanced separators: width at most 3k, or 3k+1/2 for fhw.</summary>
    Approx3,
}

/// <summary>How separators are found.</summary>
public enum SeparatorOracle
{
    /// <summary>Branching with flow and packing bounds.</summary>
    Auto,

    /// <summary>The paper's fixed-parameter route, through the Treewidth Reduction Theorem.</summary>
    TreewidthReduction,
}
