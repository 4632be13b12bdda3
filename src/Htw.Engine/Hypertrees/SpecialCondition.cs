using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Hypertrees;

/// <summary>
/// Turns a generalized decomposition into a hypertree decomposition, in one sparse pass from the root. A vertex of a
/// bag's cover that first occurs further down is put in the bag, and carried down to there. The width may grow.
/// </summary>
internal static class SpecialCondition
{
    public static CoveredTree Enforce(Incidence graph, CoveredTree generalized, Deadline deadline)
    {
        var (bags, parents) = generalized.Tree;
        var order = generalized.Tree.TopDown();
        var (enter, size) = Intervals(order, parents);
        var top = Numbering.Unset(graph.VertexCount);
        foreach (var node in order)
        {
            foreach (var v in bags[node])
            {
                top[v] = top[v] < 0 ? node : top[v];
            }
        }

        bool IsBelow(int v, int node) => enter[top[v]] >= enter[node] && enter[top[v]] < enter[node] + size[node];
        var solver = new CoverSolver(graph, Measure.Ghw, deadline);
        var covers = (Cover[])generalized.Covers.Clone();
        var widened = new int[bags.Length][];
        var lastBag = Numbering.Unset(graph.VertexCount);
        var members = new List<int>();
        void Take(ReadOnlySpan<int> vertices, int node, bool onlyBelow)
        {
            foreach (var v in vertices)
            {
                if (lastBag[v] != node && (!onlyBelow || IsBelow(v, node)))
                {
                    lastBag[v] = node;
                    members.Add(v);
                }
            }
        }

        foreach (var node in order)
        {
            members.Clear();
            Take(bags[node], node, onlyBelow: false);
            if (parents[node] >= 0)
            {
                Take(widened[parents[node]].AsSpan(bags[parents[node]].Length), node, onlyBelow: true);
            }

            if (members.Count > bags[node].Length)
            {
                deadline.ThrowIfPassed();
                covers[node] = solver.Good([.. members]);
            }

            foreach (var e in covers[node].Edges)
            {
                Take(graph.Edge(e), node, onlyBelow: true);
            }

            widened[node] = [.. members];
        }

        return new CoveredTree(new BagTree(widened, parents), covers);
    }

    /// <summary>Numbers the nodes so that each subtree is the range of <c>Size</c> numbers from its root's <c>Enter</c>.</summary>
    private static (int[] Enter, int[] Size) Intervals(int[] order, int[] parents)
    {
        int[] enter = new int[order.Length], size = new int[order.Length], used = new int[order.Length];
        Array.Fill(size, 1);
        for (var i = order.Length - 1; i > 0; i--)
        {
            size[parents[order[i]]] += size[order[i]];
        }

        foreach (var node in order.AsSpan(1))
        {
            enter[node] = enter[parents[node]] + 1 + used[parents[node]];
            used[parents[node]] += size[node];
        }

        return (enter, size);
    }
}
