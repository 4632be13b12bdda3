using Htw.Engine.Basics;

namespace Htw.Engine.Hypergraphs;

/// <summary>
/// A hypergraph without names, stored sparsely in both directions. Vertices and edges are numbered from 0.
/// It is immutable, so threads share it.
/// </summary>
internal sealed class Incidence
{
    private readonly int[] edgeStarts;
    private readonly int[] edgeVertices;
    private readonly int[] vertexStarts;
    private readonly int[] vertexEdges;

    // 0 until it is known; then 1 for a simple graph, and -1 for any other.
    private int simplicity;

    /// <summary>No edge may list a vertex twice.</summary>
    public Incidence(int vertexCount, IReadOnlyList<int[]> edges)
        : this(vertexCount, Flatten(edges, out var edgeVertices), edgeVertices)
    {
    }

    /// <summary>Keeps both arrays: all edges' vertices in a row, and where each edge begins and the last one ends.</summary>
    public Incidence(int vertexCount, int[] edgeStarts, int[] edgeVertices)
    {
        (this.edgeStarts, this.edgeVertices) = (edgeStarts, edgeVertices);
        VertexCount = vertexCount;
        EdgeCount = edgeStarts.Length - 1;
        for (var e = 0; e < EdgeCount; e++)
        {
            Rank = Math.Max(Rank, edgeStarts[e + 1] - edgeStarts[e]);
        }

        vertexStarts = new int[vertexCount + 2];
        foreach (var v in edgeVertices)
        {
            MaxDegree = Math.Max(MaxDegree, ++vertexStarts[v + 2]);
        }

        for (var v = 0; v < vertexCount; v++)
        {
            vertexStarts[v + 2] += vertexStarts[v + 1];
        }

        vertexEdges = new int[edgeVertices.Length];
        for (var e = 0; e < EdgeCount; e++)
        {
            foreach (var v in Edge(e))
            {
                vertexEdges[vertexStarts[v + 1]++] = e;
            }
        }
    }

    public int VertexCount { get; }

    public int EdgeCount { get; }

    public int Rank { get; }

    public int MaxDegree { get; }

    /// <summary>The sum of the edges' sizes.</summary>
    public int Size => edgeVertices.Length;

    /// <summary>Whether no edge has over two vertices, and no two edges join the same pair. The first call takes linear time.</summary>
    public bool IsSimpleGraph => (simplicity != 0 ? simplicity : simplicity = Rank <= 2 && !HasRepeatedPair() ? 1 : -1) > 0;

    /// <summary>Each vertex's size, where the measure is wtw. Otherwise null.</summary>
    public long[]? Sizes { get; private set; }

    /// <summary>The same hypergraph with these sizes.</summary>
    public Incidence WithSizes(long[] sizes)
    {
        var copy = (Incidence)MemberwiseClone();
        copy.Sizes = sizes;
        return copy;
    }

    /// <summary>The same hypergraph, in which vertex i has the size of <paramref name="whole"/>'s <paramref name="vertices"/>[i], if any.</summary>
    public Incidence WithSizesOf(Incidence whole, int[] vertices) => whole.Sizes is null ? this : WithSizes(whole.SizesAt(vertices));

    /// <summary>The vertices of an edge, in the order given.</summary>
    public ReadOnlySpan<int> Edge(int edge) => edgeVertices.AsSpan(edgeStarts[edge], edgeStarts[edge + 1] - edgeStarts[edge]);

    /// <summary>The edges that hold a vertex, ascending.</summary>
    public ReadOnlySpan<int> EdgesAt(int vertex) => vertexEdges.AsSpan(vertexStarts[vertex], Degree(vertex));

    public int Degree(int vertex) => vertexStarts[vertex + 1] - vertexStarts[vertex];

    public bool Holds(int edge, int vertex) => EdgesAt(vertex).BinarySearch(edge) >= 0;

    public bool Holds(int edge, ReadOnlySpan<int> vertices)
    {
        foreach (var v in vertices)
        {
            if (!Holds(edge, v))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Lists the vertices that share an edge with this one. They and the vertex are left marked.</summary>
    public void Neighbours(int vertex, Marks marks, ref IntList neighbours)
    {
        neighbours.Count = 0;
        marks.Clear();
        marks.Add(vertex);
        foreach (var e in EdgesAt(vertex))
        {
            foreach (var v in Edge(e))
            {
                if (marks.Add(v))
                {
                    neighbours.Add(v);
                }
            }
        }
    }

    public bool AreAdjacent(int u, int v)
    {
        (u, v) = Degree(u) <= Degree(v) ? (u, v) : (v, u);
        foreach (var edge in EdgesAt(u))
        {
            if (Holds(edge, v))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasRepeatedPair()
    {
        var seen = new Marks(VertexCount);
        for (var v = 0; v < VertexCount; v++)
        {
            seen.Clear();
            foreach (var e in EdgesAt(v))
            {
                if (Edge(e) is [var first, var second] && !seen.Add(first + second - v))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private long[] SizesAt(int[] vertices) => Array.ConvertAll(vertices, v => Sizes![v]);

    private static int[] Flatten(IReadOnlyList<int[]> edges, out int[] vertices)
    {
        var starts = new int[edges.Count + 1];
        for (var e = 0; e < edges.Count; e++)
        {
            starts[e + 1] = starts[e] + edges[e].Length;
        }

        vertices = new int[starts[^1]];
        for (var e = 0; e < edges.Count; e++)
        {
            edges[e].CopyTo(vertices, starts[e]);
        }

        return starts;
    }
}
