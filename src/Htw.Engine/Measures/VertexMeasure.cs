using System.Numerics;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Measures;

/// <summary>Admits the bags of at most so many vertices, or where vertices have sizes, those whose product is within a limit.</summary>
internal sealed class VertexMeasure<TSet> : BagMeasure<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    // A product of doubles is exact below 2^53. Above that, 1,024 roundings stay well within this share.
    private const double LargestExact = 1L << 53, RoundingShare = 1e-12;

    private readonly long[] sizes = [];
    private readonly BigInteger limit;
    private readonly double surelyWithin;
    private readonly double surelyAbove;

    // Any bag of so many vertices is admitted.
    private readonly int largestSure;
    private long steps;

    public VertexMeasure(Incidence graph, BigInteger limit)
    {
        if (graph.Sizes is null)
        {
            LargestBag = largestSure = (int)BigInteger.Min(limit, TSet.Capacity);
            return;
        }

        (sizes, this.limit) = (graph.Sizes, limit);
        var (near, margin) = ((double)limit, (double)limit < LargestExact ? 0 : RoundingShare);
        (surelyWithin, surelyAbove) = (Math.Min(near, double.MaxValue) * (1 - margin), near * (1 + margin));
        (LargestBag, largestSure) = (CountWithin(sizes.Order()), CountWithin(sizes.OrderDescending()));
    }

    public override long Steps => steps;

    public override bool Admits(TSet bag)
    {
        var count = bag.Count;
        return count <= largestSure || (count <= LargestBag && IsProductWithin(bag, count));
    }

    private bool IsProductWithin(TSet bag, int count)
    {
        steps += 3 * count;
        var product = 1.0;
        foreach (var v in bag)
        {
            product *= sizes[v];
        }

        return product <= surelyWithin
            || ((product <= surelyAbove || double.IsInfinity(product)) && Widths.OfTable(sizes, bag.ToArray()).Numerator <= limit);
    }

    private int CountWithin(IEnumerable<long> factors)
    {
        var product = BigInteger.One;
        return factors.TakeWhile(factor => (product *= factor) <= limit).Count();
    }
}
