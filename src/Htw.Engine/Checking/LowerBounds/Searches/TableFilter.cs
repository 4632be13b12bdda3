using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>Admits bags by their number of vertices for tw, and by the product of their sizes for wtw.</summary>
internal sealed class TableFilter<TSet> : IBagFilter<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    // Far more than rounding can shift a sum of 1,024 logarithms. A bag that is closer to the bound is multiplied out.
    private const double Margin = 1e-6;

    private readonly Incidence core;
    private readonly Claim claim;
    private readonly double[] logarithms;
    private readonly double limit;

    public TableFilter(Incidence core, Claim claim)
    {
        (this.core, this.claim) = (core, claim);
        logarithms = Array.ConvertAll(core.Sizes ?? [], size => Math.Log2(size));
        limit = Widths.ToNumber(claim.Measure, claim.Bound);
        var vertices = VertexWeights.LightestFirst(core);
        MostVertices = LongestAdmittedStart(vertices);
        Array.Reverse(vertices);
        AlwaysAdmitted = LongestAdmittedStart(vertices);
    }

    public int AlwaysAdmitted { get; }

    public int MostVertices { get; }

    public bool MayAdmit(TSet bag) => Admits(bag);

    public bool Admits(TSet bag)
    {
        if (bag.Count <= AlwaysAdmitted || bag.Count > MostVertices)
        {
            return bag.Count <= AlwaysAdmitted;
        }

        var weight = 0.0;
        foreach (var v in bag)
        {
            weight += logarithms[v];
        }

        return Math.Abs(weight - limit) > Margin ? weight < limit : AdmitsExactly(bag.ToArray());
    }

    private bool AdmitsExactly(ReadOnlySpan<int> bag) => !claim.FollowsFrom(VertexWeights.Of(core, bag));

    private int LongestAdmittedStart(int[] vertices)
    {
        var count = 0;
        while (count < vertices.Length && AdmitsExactly(vertices.AsSpan(0, count + 1)))
        {
            count++;
        }

        return count;
    }
}
