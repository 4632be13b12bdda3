using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// A cycle of four or more vertices in which only consecutive ones share an edge. Some bag holds two of them that share
/// none, so ghw and fhw are at least 2. An atom that is no clique has one through each vertex that has a non-neighbour.
/// </summary>
internal sealed class ChordlessCycle : IQuickRule
{
    public void Apply(AtomBounds bounds)
    {
        if (bounds.Policy.Allows(Rules.Packings) && bounds.Lower < 2 && Find(bounds.Graph) is { } cycle)
        {
            bounds.Refute(Threshold.Below(2), new CycleProof(cycle));
        }
    }

    /// <summary>The cycle in its order, or null if this one linear-time attempt finds none.</summary>
    public static int[]? Find(Incidence graph)
    {
        for (var apex = 0; apex < Math.Min(graph.VertexCount, graph.VertexCount <= 1024 ? 1024 : 8); apex++)
        {
            var near = new bool[graph.VertexCount];
            foreach (var e in graph.EdgesAt(apex))
            {
                foreach (var v in graph.Edge(e))
                {
                    near[v] = true;
                }
            }

            if (Array.IndexOf(near, false) is >= 0 and var far)
            {
                return Through(graph, apex, near, far);
            }
        }

        return null;
    }

    /// <summary>
    /// Two neighbours of the apex that share no edge, and a shortest path between them through the component of
    /// <paramref name="far"/>.
    /// </summary>
    private static int[]? Through(Incidence graph, int apex, bool[] near, int far)
    {
        var reached = Search(graph, far, near);
        var boundary = new List<int>();
        for (var v = 0; v < near.Length; v++)
        {
            if (near[v] && reached[v] >= 0)
            {
                boundary.Add(v);
            }
        }

        for (var i = 1; i < Math.Min(boundary.Count, 1024); i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (!graph.AreAdjacent(boundary[i], boundary[j]))
                {
                    var previous = Search(graph, boundary[i], near);
                    var cycle = new List<int> { apex, boundary[j] };
                    while (cycle[^1] != boundary[i])
                    {
                        cycle.Add(previous[cycle[^1]]);
                    }

                    return [.. cycle];
                }
            }
        }

        return null;
    }

    /// <summary>Breadth first, entering but not leaving the <paramref name="walls"/>. Each vertex's predecessor, or -1.</summary>
    private static int[] Search(Incidence graph, int start, bool[] walls)
    {
        var previous = Numbering.Unset(graph.VertexCount);
        var walked = new bool[graph.EdgeCount];
        var queue = new List<int> { start };
        previous[start] = start;
        for (var next = 0; next < queue.Count; next++)
        {
            foreach (var e in graph.EdgesAt(queue[next]))
            {
                foreach (var v in walked[e] ? [] : graph.Edge(e))
                {
                    if (previous[v] < 0)
                    {
                        previous[v] = queue[next];
                        if (!walls[v])
                        {
                            queue.Add(v);
                        }
                    }
                }

                walked[e] = true;
            }
        }

        return previous;
    }

    private sealed record CycleProof(int[] Vertices) : Proof(Vertices)
    {
        protected override string Kind => "chordless-cycle";
    }
}
