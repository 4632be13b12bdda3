using System.Runtime.InteropServices;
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
    private const int WidestBranched = 12;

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
        var width = generalized.Width.Floor();
        var walk = width > WidestBranched ? new CoverWalk(graph, new SeededRandom(order[0])) : null;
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

            if (walk is not null)
            {
                deadline.ThrowIfPassed();
                var above = parents[node] >= 0 && 4 * members.Count > widened[parents[node]].Length ? covers[parents[node]].Edges : [];
                covers[node] = Recover(walk, CollectionsMarshal.AsSpan(members), above, covers[node].Edges, width);
                width = Math.Max(width, covers[node].Edges.Length);
            }
            else if (members.Count > bags[node].Length)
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

    /// <summary>Each new edge brings new vertices to carry, so the parent's cover is kept as long as it is narrow enough.</summary>
    private static Cover Recover(CoverWalk walk, ReadOnlySpan<int> members, int[] parents, int[] own, int width)
    {
        walk.Cover(members, parents.Length > 0 ? parents : own);
        if (walk.Polish(patience: 2, enough: width) <= width)
        {
            return Cover.Integral(walk.Edges().ToArray());
        }

        var kept = walk.Edges().ToArray();
        walk.Cover(members, own);
        return Cover.Integral(walk.Polish(patience: 2, enough: width) < kept.Length ? walk.Edges().ToArray() : kept);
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
