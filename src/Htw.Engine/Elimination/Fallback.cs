using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Elimination;

/// <summary>
/// The decomposition that is there before any search: one bag, greedily covered, in linear time. It is valid for hw too.
/// </summary>
internal static class Fallback
{
    public static CoveredTree Decompose(Incidence graph)
    {
        var all = new int[graph.VertexCount];
        for (var v = 0; v < all.Length; v++)
        {
            all[v] = v;
        }

        return new CoveredTree(new BagTree([all], [-1]), [new CoverSolver(graph, Measure.Ghw, Deadline.Never).Greedy(all)]);
    }
}
