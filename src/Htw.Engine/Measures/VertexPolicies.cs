using System.Numerics;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

namespace Htw.Engine.Measures;

/// <summary>A measure by which a bag weighs what its vertices do, whatever the edges.</summary>
internal abstract class VertexPolicy : MeasurePolicy
{
    protected override Rules Rules => Rules.GraphMinors;

    /// <summary>The bag's width, in the search's units.</summary>
    public abstract Rational WidthOf(Incidence graph, ReadOnlySpan<int> bag);

    /// <summary>The most that a bag within the threshold may have: of vertices, or where they have sizes, of their product.</summary>
    public abstract BigInteger HeaviestAdmitted(Threshold threshold);

    /// <summary>The least width of a bag of so many vertices.</summary>
    public Rational LightestBag(Incidence graph, int count) =>
        WidthOf(graph, [.. Enumerable.Range(0, graph.VertexCount).OrderBy(v => graph.Sizes?[v]).Take(count)]);

    public override Rational RoutingBound(Incidence graph, Rational value) => LightestBag(graph, value.Ceiling());

    public override string? Refusal(Algorithm algorithm) => algorithm == Algorithm.Auto
        ? null
        : $"{Spelling.Of(algorithm)} is for ghw and fhw, because its separators are edge covers. For {Spelling.Of(Measure)} use auto.";

    public override (int[] Clique, Rational Width) HeaviestEdge(Incidence graph)
    {
        var (heaviest, width) = (0, WidthOf(graph, graph.Edge(0)));
        for (var e = 1; e < graph.EdgeCount; e++)
        {
            if (WidthOf(graph, graph.Edge(e)) is var other && (other > width || graph.Edge(heaviest).IsEmpty))
            {
                (heaviest, width) = (e, other);
            }
        }

        return (graph.Edge(heaviest).ToArray(), width);
    }

    /// <summary>A dense graph has few separators, so the exact search can close it even where it is wide.</summary>
    public override int WidestExact(Incidence atom)
    {
        const int OnSparseGraphs = 30, PerAverageDegree = 2;
        var neighbours = 0L;
        for (var e = 0; e < atom.EdgeCount; e++)
        {
            neighbours += (long)atom.Edge(e).Length * (atom.Edge(e).Length - 1);
        }

        return (int)Math.Clamp(PerAverageDegree * neighbours / atom.VertexCount, OnSparseGraphs, int.MaxValue);
    }

    public override Weigher NewWeigher(Incidence graph, Deadline deadline, SeededRandom random) => new VertexWeigher(graph, this);
}

/// <summary>tw: the number of vertices, less one.</summary>
internal sealed class TreewidthPolicy : VertexPolicy
{
    public override Measure Measure => Measure.Tw;

    public override bool HasWholeWidths => true;

    public override Rational WidthOf(Incidence graph, ReadOnlySpan<int> bag) => Widths.OfCount(bag.Length);

    public override BigInteger HeaviestAdmitted(Threshold threshold) => threshold.Whole + 1;

    public override string? Refusal(Rational k) => k >= 0 && k.IsInteger ? null : $"k must be an integer of at least 0 for tw, but is {k}.";
}

/// <summary>
/// wtw: the product of the sizes. The search's unit is log2 of that product, drawn as straight lines between the powers of two:
/// 8 is 3, 12 is 3.5 and 16 is 4. That is an exact fraction, which keeps the order of the products, and it is close enough to
/// the logarithm for the heuristics, which expect a width to grow by about 1 with a vertex.
/// </summary>
internal sealed class TableSizePolicy : VertexPolicy
{
    public override Measure Measure => Measure.Wtw;

    public override bool HasWholeWidths => false;

    public override bool LowersTotal => true;

    public override Rational WidthOf(Incidence graph, ReadOnlySpan<int> bag) => ToSearchUnits(Widths.OfTable(graph.Sizes!, bag));

    public override BigInteger HeaviestAdmitted(Threshold threshold)
    {
        var limit = ToResultUnits(threshold.Value);
        return threshold.IsStrict && limit.IsInteger ? limit.Numerator - 1 : limit.Numerator / limit.Denominator;
    }

    /// <summary>The width is a whole product of at least 1.</summary>
    public override Rational ToSearchUnits(Rational width)
    {
        var exponent = (int)width.Numerator.GetBitLength() - 1;
        var power = BigInteger.One << exponent;
        return new Rational(width.Numerator + (exponent - 1) * power, power);
    }

    public override Rational ToResultUnits(Rational width) => (width - width.Floor() + 1) * new Rational(BigInteger.One << width.Floor(), 1);

    /// <summary>Products are whole numbers.</summary>
    public override (Rational Bound, bool IsStrict) Tighten(Rational bound, bool isStrict) =>
        (ToSearchUnits(new Rational(HeaviestAdmitted(new Threshold(bound, IsStrict: !isStrict)) + 1, 1)), false);

    public override string? Refusal(Rational k) => k >= 0 && k <= Widths.LargestExponent
        ? null
        : $"For wtw, k is log2 of the largest table, and must be from 0 to {Widths.LargestExponent}, but is {k}.";
}
