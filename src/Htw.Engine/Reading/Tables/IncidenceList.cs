using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reading;

/// <summary>Pairs of an edge and one of its vertices, in any order and with any repeats.</summary>
internal sealed class IncidenceList(Input input)
{
    /// <summary>The edge of each pair. A reader adds to this and to <see cref="Vertices"/>, and then ends the pair.</summary>
    public NameSequence Edges { get; } = new();

    public NameSequence Vertices { get; } = new();

    public void EndPair(int at) =>
        input.RequireCounts(at, Input.CountOf(Vertices, input.Limits.MaxVertices), Input.CountOf(Edges, input.Limits.MaxEdges));

    /// <summary>The edges in the order of their first pairs.</summary>
    public HypergraphBuilder ToBuilder()
    {
        var (edgeNames, vertexNames) = (Edges.Table, Vertices.Table);
        var starts = new int[edgeNames.Count + 2];
        foreach (var edge in Edges.Numbers)
        {
            starts[edge + 2]++;
        }

        for (var i = 2; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        var members = new int[Edges.Length];
        for (var pair = 0; pair < members.Length; pair++)
        {
            members[starts[Edges.Numbers[pair] + 1]++] = Vertices.Numbers[pair];
        }

        var builder = input.NewBuilder();
        var seen = new (int EdgeAfter, int Position)[vertexNames.Count];
        for (int edge = 0, placed = 0; edge < edgeNames.Count; edge++)
        {
            foreach (var vertex in members.AsSpan(starts[edge]..starts[edge + 1]))
            {
                ref var last = ref seen[vertex];
                if (last.EdgeAfter == 0)
                {
                    last.Position = placed++;
                    builder.Put(vertexNames.SpanOf(vertex));
                }
                else if (last.EdgeAfter != edge + 1)
                {
                    builder.Arguments.AddNumber(last.Position);
                }

                last.EdgeAfter = edge + 1;
            }

            builder.EndEdge(edgeNames.SpanOf(edge));
        }

        return builder;
    }
}
