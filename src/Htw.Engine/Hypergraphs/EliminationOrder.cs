using System.Runtime.InteropServices;

namespace Htw.Engine.Hypergraphs;

/// <summary>
/// Orders in which inference eliminates the vertices, the first to go first. Eliminating a vertex builds a table over it and
/// its remaining neighbours, and makes those neighbours of each other.
/// </summary>
internal static class EliminationOrder
{
    // Logarithms are added and subtracted as multiples of 1 / LogScale, so that no rounding piles up.
    private const double LogScale = 1L << 34;

    /// <summary>
    /// An order of the tree's vertices in which each table lies within a bag: from the leaves to the root. With
    /// <paramref name="sizes"/>, a bag's larger vertices go first, and vertices of size 1 go last of all, where their tables cost 1.
    /// </summary>
    public static int[] Of(BagTree tree, int vertexCount, long[]? sizes)
    {
        var (isSeen, lastFirst, free) = (new bool[vertexCount], new List<int>(vertexCount), new List<int>());
        foreach (var node in tree.TopDown())
        {
            var first = lastFirst.Count;
            foreach (var v in tree.Bags[node])
            {
                if (!isSeen[v])
                {
                    isSeen[v] = true;
                    (sizes?[v] == 1 ? free : lastFirst).Add(v);
                }
            }

            if (sizes is not null)
            {
                CollectionsMarshal.AsSpan(lastFirst)[first..].Sort((a, b) => (sizes[a], a).CompareTo((sizes[b], b)));
            }
        }

        lastFirst.Reverse();
        return [.. lastFirst, .. free];
    }

    /// <summary>log2 of the sum of the tables along an order of all vertices.</summary>
    public static double Log2Total(Incidence graph, int[] order, long[] sizes)
    {
        var tables = Log2Tables(graph, order, sizes);
        var largest = tables.Max();
        return largest + Math.Log2(tables.Sum(table => double.Exp2(table - largest)));
    }

    /// <summary>
    /// No table is listed (Gilbert, Ng and Peyton's column counts). In the elimination tree, a vertex is in the tables on the
    /// paths that lead up to it from the first vertex of each of its edges. Its weight is added where a path starts, and taken
    /// off where two paths meet and above its own node, so that a table weighs the sum over its subtree.
    /// </summary>
    private static double[] Log2Tables(Incidence graph, int[] order, long[] sizes)
    {
        var (parents, firstOfEdge) = EliminationTree(graph, order);
        var weights = Array.ConvertAll(sizes, size => (long)Math.Round(Math.Log2(size) * LogScale));
        var (sums, lastStart, unfinishedAbove) = (new long[order.Length], Numbering.Unset(order.Length), Numbering.Identity(order.Length));
        void StartPath(int node, int vertex)
        {
            sums[node] += weights[vertex];
            if (lastStart[vertex] >= 0)
            {
                sums[Find(unfinishedAbove, lastStart[vertex])] -= weights[vertex];
            }

            lastStart[vertex] = node;
        }

        foreach (var node in PostOrder(parents, order))
        {
            StartPath(node, node);
            foreach (var e in graph.EdgesAt(node))
            {
                foreach (var v in firstOfEdge[e] == node ? graph.Edge(e) : [])
                {
                    StartPath(node, v);
                }
            }

            if (parents[node] >= 0)
            {
                sums[unfinishedAbove[node] = parents[node]] += sums[node] - weights[node];
            }
        }

        return Array.ConvertAll(sums, sum => sum / LogScale);
    }

    /// <summary>A vertex's parent is the next to go of those in its table (Liu's algorithm).</summary>
    private static (int[] Parents, int[] FirstOfEdge) EliminationTree(Incidence graph, int[] order)
    {
        var (parents, roots, firstOfEdge) = (Numbering.Unset(order.Length), Numbering.Identity(order.Length), Numbering.Unset(graph.EdgeCount));
        foreach (var v in order)
        {
            foreach (var e in graph.EdgesAt(v))
            {
                firstOfEdge[e] = firstOfEdge[e] < 0 ? v : firstOfEdge[e];
                if (Find(roots, firstOfEdge[e]) is var root && root != v)
                {
                    parents[root] = roots[root] = v;
                }
            }
        }

        return (parents, firstOfEdge);
    }

    /// <summary>Each subtree's nodes in a row, with its root last.</summary>
    private static int[] PostOrder(int[] parents, int[] order)
    {
        var counts = new int[order.Length];
        foreach (var v in order)
        {
            counts[v]++;
            if (parents[v] >= 0)
            {
                counts[parents[v]] += counts[v];
            }
        }

        var (postOrder, nextStart, nextRootStart) = (new int[order.Length], new int[order.Length], 0);
        for (var i = order.Length - 1; i >= 0; i--)
        {
            var v = order[i];
            ref var start = ref parents[v] < 0 ? ref nextRootStart : ref nextStart[parents[v]];
            nextStart[v] = start;
            start += counts[v];
            postOrder[start - 1] = v;
        }

        return postOrder;
    }

    private static int Find(int[] links, int node)
    {
        while (links[node] != node)
        {
            node = links[node] = links[links[node]];
        }

        return node;
    }
}
