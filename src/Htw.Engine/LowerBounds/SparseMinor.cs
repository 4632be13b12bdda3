using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// A <see cref="Minor{TSet}"/> of any size, on lists, that is changed in place. It drops edges that a step leaves inside others.
/// </summary>
internal sealed class SparseMinor
{
    private readonly IntList[] edges;
    private readonly IntList[] edgesAt;
    private readonly Marks marks;
    private IntList changed;

    public SparseMinor(Incidence graph)
    {
        (edges, edgesAt) = (new IntList[graph.EdgeCount], new IntList[graph.VertexCount]);
        for (var e = 0; e < edges.Length; e++)
        {
            edges[e].Set(graph.Edge(e));
        }

        for (var v = 0; v < edgesAt.Length; v++)
        {
            edgesAt[v].Set(graph.EdgesAt(v));
        }

        marks = new Marks(graph.VertexCount);
        Visits = 10L * graph.Size;
    }

    /// <summary>In their order.</summary>
    public List<NumberedStep> Steps { get; } = [];

    public long Visits { get; private set; }

    public ReadOnlySpan<int> Edge(int edge) => edges[edge].Span;

    /// <summary>Edges that hold the vertex alone may have been dropped.</summary>
    public ReadOnlySpan<int> EdgesAt(int vertex) => edgesAt[vertex].Span;

    public void Delete(int vertex)
    {
        Steps.Add(NumberedStep.Delete(vertex, null));
        Replace(vertex, -1);
    }

    /// <summary>The two must share an edge.</summary>
    public void Contract(int vertex, int into)
    {
        Steps.Add(NumberedStep.Contract(vertex, into, null));
        Replace(vertex, into);
    }

    private void Replace(int vertex, int into)
    {
        (changed, edgesAt[vertex]) = (edgesAt[vertex], default);
        foreach (var e in changed.Span)
        {
            edges[e].Remove(vertex);
            if (into >= 0 && !Edge(e).Contains(into))
            {
                edges[e].Add(into);
                edgesAt[into].Add(e);
            }
        }

        foreach (var e in changed.Span)
        {
            if (Edge(e).Length < 2 || HasHost(e))
            {
                foreach (var v in Edge(e))
                {
                    edgesAt[v].Remove(e);
                    Visits += 5 + edgesAt[v].Count / 16;
                }

                edges[e] = default;
            }
        }
    }

    private bool HasHost(int edge)
    {
        var members = Edge(edge);
        var rarest = members[0];
        foreach (var v in members)
        {
            rarest = edgesAt[v].Count < edgesAt[rarest].Count ? v : rarest;
        }

        marks.Clear();
        marks.AddAll(members);
        foreach (var other in EdgesAt(rarest))
        {
            var held = 0;
            foreach (var v in Edge(other))
            {
                held += marks.Contains(v) ? 1 : 0;
            }

            Visits += 2 + Edge(other).Length;
            if (held == members.Length && other != edge)
            {
                return true;
            }
        }

        return false;
    }
}
