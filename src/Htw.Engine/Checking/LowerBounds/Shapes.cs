using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.LowerBounds;

/// <summary>What a core looks like: a clique, a cycle, a bipartite graph, the dual of a graph.</summary>
internal static class Shapes
{
    private const int ShortestChordlessCycle = 4;

    public static bool IsClique(Incidence graph, CheckBudget budget)
    {
        var isNear = new bool[graph.VertexCount];
        var isClique = true;
        for (var v = 0; v < graph.VertexCount && isClique && graph.Rank < graph.VertexCount; v++)
        {
            budget.Spend((long)graph.Degree(v) * graph.Rank);
            Array.Clear(isNear);
            foreach (var edge in graph.EdgesAt(v))
            {
                foreach (var member in graph.Edge(edge))
                {
                    isNear[member] = true;
                }
            }

            isClique = !isNear.AsSpan().Contains(false);
        }

        return isClique;
    }

    /// <summary>Whether each vertex shares an edge with the next, round the cycle, and with no other.</summary>
    public static bool IsChordlessCycle(Incidence graph)
    {
        var length = graph.VertexCount;
        var reachesNext = new bool[length];
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            if (graph.Edge(e) is [var u, var v])
            {
                (u, v) = (u + 1) % length == v ? (u, v) : (v, u);
                reachesNext[u] = true;
                if ((u + 1) % length != v)
                {
                    return false;
                }
            }
        }

        return length >= ShortestChordlessCycle && graph.Rank == 2 && !reachesNext.AsSpan().Contains(false);
    }

    /// <summary>
    /// Whether the graph is bipartite, or the dual of a bipartite graph. Its incidence matrix is then totally unimodular,
    /// so every set has an integral least cover, and fhw equals ghw.
    /// </summary>
    public static bool HasIntegralCovers(Incidence graph, CheckBudget budget) =>
        IsBipartite(graph) || (Dual(WithoutNestedEdges(graph, budget)) is { } dual && IsBipartite(dual));

    /// <summary>A node for each edge, and a link for each vertex of two edges. Null if a vertex is in more.</summary>
    public static Incidence? Dual(Incidence graph)
    {
        if (graph.MaxDegree > 2)
        {
            return null;
        }

        var links = new List<int[]>(graph.VertexCount);
        for (var v = 0; v < graph.VertexCount; v++)
        {
            if (graph.Degree(v) == 2)
            {
                links.Add(graph.EdgesAt(v).ToArray());
            }
        }

        return new Incidence(graph.EdgeCount, links);
    }

    /// <summary>The other end of a link.</summary>
    public static int Across(Incidence links, int link, int node) => links.Edge(link)[0] + links.Edge(link)[^1] - node;

    /// <summary>Drops the edges that lie in others, and all but the first of equal ones. No width changes but hw.</summary>
    public static Incidence WithoutNestedEdges(Incidence graph, CheckBudget budget)
    {
        var edges = new List<int[]>(graph.EdgeCount);
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            if (!IsNested(graph, e, budget))
            {
                edges.Add(graph.Edge(e).ToArray());
            }
        }

        return edges.Count == graph.EdgeCount ? graph : new Incidence(graph.VertexCount, edges);
    }

    private static bool IsNested(Incidence graph, int e, CheckBudget budget)
    {
        var edge = graph.Edge(e);
        var rarest = edge[0];
        foreach (var v in edge)
        {
            rarest = graph.Degree(v) < graph.Degree(rarest) ? v : rarest;
        }

        budget.Spend(graph.Degree(rarest) + edge.Length);
        foreach (var other in graph.EdgesAt(rarest))
        {
            if ((graph.Edge(other).Length > edge.Length || other < e) && graph.Holds(other, edge))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsBipartite(Incidence graph)
    {
        var sides = new int[graph.VertexCount];
        var queue = new List<int>();
        for (int start = 0, next = 0; start < sides.Length && graph.Rank <= 2; start++)
        {
            if (sides[start] == 0)
            {
                sides[start] = 1;
                queue.Add(start);
            }

            for (; next < queue.Count; next++)
            {
                var v = queue[next];
                foreach (var link in graph.EdgesAt(v))
                {
                    var u = Across(graph, link, v);
                    if (sides[u] == 0)
                    {
                        sides[u] = -sides[v];
                        queue.Add(u);
                    }
                    else if (u != v && sides[u] == sides[v])
                    {
                        return false;
                    }
                }
            }
        }

        return graph.Rank <= 2;
    }
}
