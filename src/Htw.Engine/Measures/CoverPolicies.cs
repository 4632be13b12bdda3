using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Measures;

/// <summary>A measure by which a bag weighs as much as its least cover by edges.</summary>
internal abstract class CoverPolicy : MeasurePolicy
{
    public override string? Refusal(Rational k) =>
        k <= 0 ? $"k must be above 0, but is {k}."
        : HasWholeWidths && !k.IsInteger ? $"k must be an integer for ghw and hw, but is {k}. Only fhw takes a fraction."
        : null;

    /// <summary>The widest cover at which the exact methods still often close a large atom.</summary>
    public const int WidestExactCover = 13;

    public override int WidestExact(Incidence atom) => WidestExactCover;

    /// <summary>A fractional bound is rounded down to thousandths.</summary>
    public override Rational RoutingBound(Incidence graph, Rational value) =>
        HasWholeWidths ? value.Ceiling() : new Rational((value * 1000).Floor(), 1000);

    /// <summary>Any one vertex needs an edge.</summary>
    public override (int[] Clique, Rational Width) HeaviestEdge(Incidence graph) => ([0], 1);

    public override Weigher NewWeigher(Incidence graph, Deadline deadline, SeededRandom random) =>
        new CoverWeigher(graph, Measure, deadline, random);
}

/// <summary>ghw: a cover takes whole edges.</summary>
internal sealed class GhwPolicy : CoverPolicy
{
    public override Measure Measure => Measure.Ghw;

    public override bool HasWholeWidths => true;

    protected override Rules Rules => Rules.FreeTwins | Rules.Packings | Rules.HypergraphMinors | Rules.StrictBrambles;

    public override string? Refusal(Algorithm algorithm) => null;
}

/// <summary>fhw: a cover takes fractions of edges.</summary>
internal sealed class FhwPolicy : CoverPolicy
{
    public override Measure Measure => Measure.Fhw;

    public override bool HasWholeWidths => false;

    protected override Rules Rules => Rules.FreeTwins | Rules.Packings | Rules.HypergraphMinors;

    public override MeasurePolicy OnAtom(Incidence atom) => Bipartite.HasIntegralCovers(atom) ? Ghw : this;

    public override string? Refusal(Algorithm algorithm) =>
        algorithm == Algorithm.Approx6 ? "approx6 is for ghw only. For fhw use approx4 or approx3." : null;

    public override Rational Guarantee(Algorithm algorithm, Rational k) => algorithm switch
    {
        Algorithm.Approx3 => 3 * k + new Rational(1, 2),
        Algorithm.Approx4 => 4 * k + 1,
        _ => k,
    };
}

/// <summary>hw: ghw with the special condition, which no reduction preserves. Its lower bounds come from the run for ghw.</summary>
internal sealed class HwPolicy : CoverPolicy
{
    public override Measure Measure => Measure.Hw;

    public override bool HasWholeWidths => true;

    public override bool HasSpecialCondition => true;

    protected override Rules Rules => Rules.None;

    public override string? Refusal(Algorithm algorithm) =>
        algorithm == Algorithm.Auto ? null : "The approx algorithms are for ghw and fhw. For hw use auto.";
}
