using System.Runtime.InteropServices;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.LowerBounds;

/// <summary>Weighs sets of a core's vertices for tw or, where the core has sizes, for wtw.</summary>
internal static class VertexWeights
{
    public static Rational Of(Incidence core, ReadOnlySpan<int> bag) =>
        core.Sizes is { } sizes ? Widths.OfTable(sizes, bag) : Widths.OfCount(bag.Length);

    /// <summary>The least that a bag of this many vertices can weigh.</summary>
    public static Rational OfLightest(Incidence core, int count) =>
        Of(core, LightestFirst(core).AsSpan(0, Math.Min(count, core.VertexCount)));

    public static int[] LightestFirst(Incidence core)
    {
        var vertices = Numbering.Identity(core.VertexCount);
        if (core.Sizes is { } sizes)
        {
            Array.Sort((long[])sizes.Clone(), vertices);
        }

        return vertices;
    }

    /// <summary>Some bag holds a vertex with all its neighbours: the first vertex of an elimination order.</summary>
    public static void RequireHeavyNeighbourhoods(Incidence core, Claim claim, CheckBudget budget)
    {
        var (listedFor, around) = (Numbering.Unset(core.VertexCount), new List<int>());
        for (var centre = 0; centre < core.VertexCount; centre++)
        {
            around.Clear();
            foreach (var edge in core.EdgesAt(centre))
            {
                budget.Spend(core.Edge(edge).Length);
                foreach (var v in core.Edge(edge))
                {
                    if (listedFor[v] != centre)
                    {
                        listedFor[v] = centre;
                        around.Add(v);
                    }
                }
            }

            claim.Require(Of(core, CollectionsMarshal.AsSpan(around)));
        }
    }
}
