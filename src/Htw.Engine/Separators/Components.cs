using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Separators;

/// <summary>The connected components that remain when some vertices are removed, each in breadth-first order.</summary>
internal sealed class Components
{
    /// <summary>The label of a removed vertex.</summary>
    public const int Removed = -1;

    private const int Unseen = -2;

    private readonly Incidence graph;
    private readonly int[] labels;
    private readonly int[] edgeLabels;
    private readonly int[] vertices;
    private readonly int[] edges;
    private readonly List<(int Vertex, int Edge)> starts = [(0, 0)];
    private int[]? indices;

    public Components(Incidence graph, ReadOnlySpan<int> removed)
    {
        this.graph = graph;
        (labels, vertices) = (new int[graph.VertexCount], new int[graph.VertexCount]);
        (edgeLabels, edges) = (new int[graph.EdgeCount], new int[graph.EdgeCount]);
        Array.Fill(labels, Unseen);
        Array.Fill(edgeLabels, Unseen);
        foreach (var v in removed)
        {
            labels[v] = Removed;
        }

        for (var v = 0; v < labels.Length; v++)
        {
            if (labels[v] == Unseen)
            {
                Explore(v);
            }
        }
    }

    public int Count => starts.Count - 1;

    /// <summary>The number of vertices in the largest component.</summary>
    public int Largest { get; private set; }

    public int LabelOf(int vertex) => labels[vertex];

    /// <summary>The one component that an edge meets; negative if it meets none.</summary>
    public int LabelOfEdge(int edge) => edgeLabels[edge];

    public ReadOnlySpan<int> Vertices(int component) => vertices.AsSpan(starts[component].Vertex..starts[component + 1].Vertex);

    /// <summary>The edges that meet a component.</summary>
    public ReadOnlySpan<int> Edges(int component) => edges.AsSpan(starts[component].Edge..starts[component + 1].Edge);

    /// <summary>The removed vertices next to a component, ascending.</summary>
    public int[] Boundary(int component)
    {
        indices ??= new int[graph.VertexCount];
        var boundary = new List<int>();
        foreach (var e in Edges(component))
        {
            foreach (var v in graph.Edge(e))
            {
                if (labels[v] == Removed && indices[v] == 0)
                {
                    indices[v] = 1;
                    boundary.Add(v);
                }
            }
        }

        boundary.ForEach(v => indices[v] = 0);
        boundary.Sort();
        return [.. boundary];
    }

    /// <summary>
    /// The traces of the given edges on <paramref name="members"/>, which are renumbered in their order. Costs only what it
    /// reads.
    /// </summary>
    public Incidence Extract(ReadOnlySpan<int> members, ReadOnlySpan<int> chosenEdges)
    {
        indices ??= new int[graph.VertexCount];
        for (var i = 0; i < members.Length; i++)
        {
            indices[members[i]] = i + 1;
        }

        var traceStarts = new int[chosenEdges.Length + 1];
        for (var i = 0; i < chosenEdges.Length; i++)
        {
            traceStarts[i + 1] = traceStarts[i];
            foreach (var v in graph.Edge(chosenEdges[i]))
            {
                traceStarts[i + 1] += indices[v] != 0 ? 1 : 0;
            }
        }

        var (traces, size) = (new int[traceStarts[^1]], 0);
        foreach (var e in chosenEdges)
        {
            foreach (var v in graph.Edge(e))
            {
                if (indices[v] != 0)
                {
                    traces[size++] = indices[v] - 1;
                }
            }
        }

        foreach (var v in members)
        {
            indices[v] = 0;
        }

        return new Incidence(members.Length, traceStarts, traces);
    }

    private void Explore(int start)
    {
        var label = Count;
        var (next, edgeCount) = starts[label];
        var count = next;
        labels[vertices[count++] = start] = label;
        for (; next < count; next++)
        {
            foreach (var e in graph.EdgesAt(vertices[next]))
            {
                if (edgeLabels[e] != Unseen)
                {
                    continue;
                }

                edgeLabels[edges[edgeCount++] = e] = label;
                foreach (var v in graph.Edge(e))
                {
                    if (labels[v] == Unseen)
                    {
                        labels[vertices[count++] = v] = label;
                    }
                }
            }
        }

        Largest = Math.Max(Largest, count - starts[label].Vertex);
        starts.Add((count, edgeCount));
    }
}
