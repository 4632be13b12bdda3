using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reading;

/// <summary>Pairs of an edge and one of its vertices, in any order and with any repeats.</summary>
internal sealed class IncidenceList(Input input)
{
    private readonly List<(int Edge, int Vertex)> pairs = [];

    public NameTable Edges { get; } = new();

    public NameTable Vertices { get; } = new();

    public void Add(int at, int edge, int vertex)
    {
        pairs.Add((edge, vertex));
        input.RequireCounts(at, Vertices.Count, Edges.Count);
    }

    /// <summary>The edges in the order of their first pairs.</summary>
    public HypergraphBuilder ToBuilder()
    {
        var starts = new int[Edges.Count + 2];
        foreach (var (edge, _) in pairs)
        {
            starts[edge + 2]++;
        }

        for (var i = 2; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        var members = new int[pairs.Count];
        foreach (var (edge, vertex) in pairs)
        {
            members[starts[edge + 1]++] = vertex;
        }

        var builder = input.NewBuilder();
        var placed = Numbering.Unset(Vertices.Count);
        var lastEdge = Numbering.Unset(Vertices.Count);
        for (var edge = 0; edge < Edges.Count; edge++)
        {
            foreach (var vertex in members.AsSpan(starts[edge]..starts[edge + 1]))
            {
                if (lastEdge[vertex] != edge)
                {
                    lastEdge[vertex] = edge;
                    placed[vertex] = placed[vertex] < 0 ? builder.Put(Vertices.SpanOf(vertex)) : builder.PutAgain(placed[vertex]);
                }
            }

            builder.EndEdge(Edges.SpanOf(edge));
        }

        return builder;
    }
}
