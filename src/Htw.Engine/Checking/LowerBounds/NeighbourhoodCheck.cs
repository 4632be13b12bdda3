using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.LowerBounds;

/// <summary>
/// Some bag holds a whole closed neighbourhood: that of a vertex which only one leaf has. A cover of it weighs at least
/// any packing's total weight, divided by the most of it that one edge holds. So fhw is at least the least of these.
/// </summary>
internal sealed class NeighbourhoodCheck(Incidence graph)
{
    // An entry counts only where its mark is the vertex at hand.
    private readonly int[] packedFor = Numbering.Unset(graph.VertexCount);
    private readonly int[] loadedFor = Numbering.Unset(graph.EdgeCount);
    private readonly int[] holds = Numbering.Unset(graph.EdgeCount);
    private readonly long[] loads = new long[graph.EdgeCount];

    /// <summary>Returns the bound on fhw.</summary>
    public static Rational ValueOf(Incidence graph, IReadOnlyList<IReadOnlyList<int>>? packings, CheckBudget budget)
    {
        if (packings?.Count != graph.VertexCount)
        {
            throw new RejectionException("it needs a packing for each vertex.");
        }

        var check = new NeighbourhoodCheck(graph);
        (long Total, long Load) least = (1, 0);
        for (var v = 0; v < packings.Count; v++)
        {
            var packing = packings[v] is { Count: > 0 } pairs && int.IsEvenInteger(pairs.Count)
                ? pairs
                : throw new RejectionException($"packings[{v}] is no list of pairs of an index and a weight.");
            budget.Spend((long)packing.Count * graph.MaxDegree);
            var next = check.Weigh(v, packing);
            least = Math.BigMul(next.Total, least.Load) < Math.BigMul(least.Total, next.Load) ? next : least;
        }

        return new Rational(least.Total, least.Load);
    }

    private (long Total, long Load) Weigh(int centre, IReadOnlyList<int> packing)
    {
        foreach (var e in graph.EdgesAt(centre))
        {
            holds[e] = centre;
        }

        long total = 0, largestLoad = 0;
        for (var i = 0; i < packing.Count; i += 2)
        {
            var (v, weight) = (packing[i], packing[i + 1]);
            var isNear = false;
            foreach (var e in v >= 0 && v < graph.VertexCount ? graph.EdgesAt(v) : [])
            {
                isNear |= holds[e] == centre;
                loads[e] = (loadedFor[e] == centre ? loads[e] : 0) + weight;
                loadedFor[e] = centre;
                largestLoad = Math.Max(largestLoad, loads[e]);
            }

            if (!isNear || packedFor[v] == centre || weight <= 0)
            {
                throw new RejectionException($"packings[{centre}][{i}] is no neighbour, is repeated, or has no weight above 0.");
            }

            packedFor[v] = centre;
            total += weight;
        }

        return (total, largestLoad);
    }
}
