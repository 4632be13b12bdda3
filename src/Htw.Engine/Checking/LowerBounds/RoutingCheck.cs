using System.Numerics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.LowerBounds;

/// <summary>
/// Some bag leaves no component with over half of the total weight W. So in each tree T, the paths from the root to a weight
/// of at least w(T) - W/2 meet that bag, and each of them meets edges of weight 1 or more in any cover of it. An edge's load is
/// the weight of the paths that meet it, each times its tree's share. Hence fhw ≥ Σ share(T) (w(T) - W/2) / the largest load.
/// With the load counted on each vertex instead, the same quotient bounds the number of vertices in that bag.
/// </summary>
internal sealed class RoutingCheck(Incidence graph, IReadOnlyList<int> weights, bool loadsVertices)
{
    // The tree at hand, in the order of its walk: each stop's vertex and parent stop, and its subtree's weight and size.
    private readonly int[] vertices = new int[graph.VertexCount];
    private readonly int[] parents = new int[graph.VertexCount];
    private readonly long[] weightsBelow = new long[graph.VertexCount];
    private readonly int[] sizes = new int[graph.VertexCount];
    private readonly int[] lastTree = Numbering.Unset(graph.VertexCount);

    // Stops are numbered through all trees. For each edge, the paths to stops below this number are in its load already.
    private readonly long[] loadedUntil = new long[graph.EdgeCount];
    private readonly Int128[] loads = new Int128[loadsVertices ? graph.VertexCount : graph.EdgeCount];
    private long earlierStops;

    /// <summary>Returns the bound on fhw or, with <paramref name="loadsVertices"/>, on the size of the largest bag.</summary>
    public static Rational ValueOf(Incidence graph, Witness witness, CheckBudget budget, bool loadsVertices = false)
    {
        if (witness is not { Weights: { } weights, Trees: { } trees, Shares: { } shares }
            || weights.Count != graph.VertexCount || shares.Count != trees.Count)
        {
            throw new RejectionException("it needs a weight for each vertex, and trees with a share for each.");
        }

        long total = 0;
        for (var v = 0; v < weights.Count; v++)
        {
            total += weights[v] >= 0 ? weights[v] : throw new RejectionException($"weights[{v}] is negative.");
        }

        var check = new RoutingCheck(graph, weights, loadsVertices);
        Int128 twiceCrossing = 0, largestLoad = 0;
        for (var tree = 0; tree < trees.Count; tree++)
        {
            var share = shares[tree] >= 0 ? shares[tree] : throw new RejectionException($"shares[{tree}] is negative.");
            var stops = check.Walk(tree, trees[tree]);
            budget.Spend((long)stops * graph.MaxDegree);
            check.Load(tree, stops, share);
            twiceCrossing += (Int128)share * (2 * check.weightsBelow[0] - total);
        }

        foreach (var load in check.loads)
        {
            largestLoad = Int128.Max(largestLoad, load);
        }

        return twiceCrossing > 0 ? new Rational(twiceCrossing, 2 * (BigInteger)largestLoad) : 0;
    }

    /// <summary>Reads a tree, and returns the number of its stops.</summary>
    private int Walk(int tree, IReadOnlyList<int>? walk)
    {
        var (stops, current) = (0, -1);
        for (int i = 0, length = walk?.Count ?? 0; i < length; i++)
        {
            var move = walk![i];
            for (var up = move; up < 0 && current >= 0; up++)
            {
                current = parents[current];
            }

            if (move < 0 ? current < 0 : move >= graph.VertexCount || lastTree[move] == tree)
            {
                throw new RejectionException($"trees[{tree}][{i}] leads above the root, to no vertex, or to one for the second time.");
            }

            if (move >= 0)
            {
                lastTree[move] = tree;
                (vertices[stops], parents[stops], weightsBelow[stops], sizes[stops]) = (move, current, weights[move], 1);
                current = stops++;
            }
        }

        for (var stop = stops - 1; stop > 0; stop--)
        {
            weightsBelow[parents[stop]] += weightsBelow[stop];
            sizes[parents[stop]] += sizes[stop];
        }

        return stops > 0 ? stops : throw new RejectionException($"trees[{tree}] has no root.");
    }

    /// <summary>The first vertex of an edge on a path loads the edge with its whole subtree.</summary>
    private void Load(int tree, int stops, int share)
    {
        for (var stop = 0; stop < stops; stop++)
        {
            var (number, load) = (earlierStops + stop, Math.BigMul(weightsBelow[stop], share));
            var isLinked = stop == 0;
            if (loadsVertices)
            {
                loads[vertices[stop]] += load;
                RequireLink(isLinked || graph.AreAdjacent(vertices[stop], vertices[parents[stop]]), tree, stop);
                continue;
            }

            foreach (var e in graph.EdgesAt(vertices[stop]))
            {
                if (loadedUntil[e] <= number)
                {
                    loadedUntil[e] = number + sizes[stop];
                    loads[e] += load;
                }
                else
                {
                    isLinked = isLinked || graph.Holds(e, vertices[parents[stop]]);
                }
            }

            RequireLink(isLinked, tree, stop);
        }

        earlierStops += stops;
    }

    private void RequireLink(bool isLinked, int tree, int stop)
    {
        if (!isLinked)
        {
            throw new RejectionException($"in trees[{tree}], index {vertices[stop]} shares no edge with its parent.");
        }
    }
}
