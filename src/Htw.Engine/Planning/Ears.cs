using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Planning;

/// <summary>
/// Ear removal (Graham; Yu and Özsoyoğlu). An edge with a vertex of its own can be a bag, and no decomposition does
/// better, since some bag holds the whole edge. What is left of the edge goes too, if another holds it. This shapes the
/// tree only: covers still draw on every edge.
/// </summary>
internal sealed class Ears
{
    private readonly Incidence graph;

    // Null once the edge has gone.
    private readonly int[]?[] edges;
    private readonly int[] degrees;

    // For each vertex, the place in its list of edges after which all have gone; and the exclusive or of those left.
    private readonly int[] ends;
    private readonly int[] remaining;
    private readonly bool[] isQueued;
    private readonly Queue<int> queue;

    public Ears(Incidence graph)
    {
        this.graph = graph;
        edges = new int[graph.EdgeCount][];
        degrees = new int[graph.VertexCount];
        remaining = new int[graph.VertexCount];
        isQueued = new bool[graph.EdgeCount];
        queue = new Queue<int>(graph.EdgeCount);
        for (var edge = 0; edge < edges.Length; edge++)
        {
            Array.Sort(edges[edge] = graph.Edge(edge).ToArray());
            foreach (var vertex in graph.Edge(edge))
            {
                degrees[vertex]++;
                remaining[vertex] ^= edge;
            }

            Enqueue(edge);
        }

        ends = (int[])degrees.Clone();
        while (queue.TryDequeue(out var edge))
        {
            isQueued[edge] = false;
            Trim(edge);
        }

        Core = [.. edges.OfType<int[]>()];
    }

    /// <summary>The ears, each ascending.</summary>
    public List<int[]> Bags { get; } = [];

    /// <summary>The edges that are left; none for an acyclic hypergraph.</summary>
    public List<int[]> Core { get; }

    private void Trim(int edge)
    {
        var members = edges[edge]!;
        var shared = edges[edge] = Array.FindAll(members, vertex => degrees[vertex] > 1);
        if (shared.Length < members.Length)
        {
            Bags.Add(members);
        }

        if (shared.Length > 0 && !IsInsideAnother(edge, shared))
        {
            return;
        }

        edges[edge] = null;
        foreach (var vertex in shared)
        {
            remaining[vertex] ^= edge;
            if (--degrees[vertex] == 1)
            {
                Enqueue(remaining[vertex]);
            }
        }
    }

    private bool IsInsideAnother(int edge, int[] members)
    {
        var rarest = members[0];
        foreach (var vertex in members)
        {
            rarest = degrees[vertex] < degrees[rarest] ? vertex : rarest;
        }

        var candidates = graph.EdgesAt(rarest);
        while (edges[candidates[ends[rarest] - 1]] is null)
        {
            ends[rarest]--;
        }

        for (var i = ends[rarest] - 1; i >= 0; i--)
        {
            if (candidates[i] != edge && edges[candidates[i]] is { } other && Holds(other, members))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Holds(int[] outer, int[] inner)
    {
        foreach (var vertex in inner)
        {
            if (outer.AsSpan().BinarySearch(vertex) < 0)
            {
                return false;
            }
        }

        return true;
    }

    private void Enqueue(int edge)
    {
        if (!isQueued[edge])
        {
            isQueued[edge] = true;
            queue.Enqueue(edge);
        }
    }
}
