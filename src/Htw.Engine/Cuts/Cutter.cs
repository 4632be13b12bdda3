using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Cuts;

/// <summary>
/// Finds a balanced separator with a light cover, in near-linear time: it coarsens the incidence graph, cuts the coarsest
/// level, and refines the cut on the way back (the multilevel scheme of Karypis and Kumar). It only proposes, and proves nothing.
/// </summary>
internal sealed class Cutter(SeededRandom random, Deadline deadline)
{
    private const int CoarsestSize = 120;
    private const int FirstCuts = 6;

    // Below this size the coarser levels are built several times, and the best of their cuts goes on.
    private const int RetriedSize = 3000;
    private const int Retries = 3;

    public long Steps { get; private set; }

    /// <summary>Vertices without which no component has much more than <paramref name="share"/> of the masses.</summary>
    public int[] Separate(Incidence graph, int[] masses, double share, bool countsVertices = false)
    {
        var top = CutGraph.Of(graph, masses, countsVertices);
        var sides = Cut(top, share, Math.Max(2, 3 * top.NodeCount / CoarsestSize), mayRetry: true).Sides;

        // Of an edge that still joins the sides, the smaller part goes into the separator.
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            var (left, right) = (0, 0);
            foreach (var v in graph.Edge(e))
            {
                (left, right) = (left + (sides[v] == 0 ? 1 : 0), right + (sides[v] == 1 ? 1 : 0));
            }

            foreach (var v in left > 0 && right > 0 ? graph.Edge(e) : [])
            {
                sides[v] = sides[v] == (left <= right ? 0 : 1) ? NodeCut.Cut : sides[v];
            }
        }

        Steps += 30L * graph.Size;
        return Array.FindAll(Numbering.Identity(graph.VertexCount), v => sides[v] == NodeCut.Cut);
    }

    private static NodeCut Better(NodeCut? best, NodeCut other) => best is null || other.Score.CompareTo(best.Score) < 0 ? other : best;

    private NodeCut Cut(CutGraph graph, double share, int mostCost, bool mayRetry)
    {
        deadline.ThrowIfPassed();
        var retries = mayRetry && graph.NodeCount <= RetriedSize;
        NodeCut? best = null;
        for (var attempt = 0; attempt < (retries ? Retries : 1); attempt++)
        {
            var coarse = graph.Coarsen(mostCost, random, out var groups);
            Steps += 20L * graph.ArcCount + 50L * graph.NodeCount;
            if (graph.NodeCount <= CoarsestSize || coarse.NodeCount > 0.9 * graph.NodeCount)
            {
                return CutCoarsest(graph, share);
            }

            var above = Cut(coarse, share, mostCost, mayRetry && !retries).Sides;
            best = Better(best, Refined(graph, Array.ConvertAll(groups, group => above[group]), share));
        }

        return best!;
    }

    /// <summary>One side grows from a random node until the two are balanced.</summary>
    private NodeCut CutCoarsest(CutGraph graph, double share)
    {
        NodeCut? best = null;
        for (var attempt = 0; attempt < FirstCuts; attempt++)
        {
            deadline.ThrowIfPassed();
            var sides = new byte[graph.NodeCount];
            Array.Fill(sides, (byte)1);
            sides[random.Next(sides.Length)] = NodeCut.Cut;
            best = Better(best, Refined(graph, sides, share));
        }

        return best!;
    }

    private NodeCut Refined(CutGraph graph, byte[] sides, double share)
    {
        var cut = new NodeCut(graph, sides, share, random);
        cut.Refine();
        Steps += cut.Steps + 10L * graph.NodeCount;
        return cut;
    }
}
