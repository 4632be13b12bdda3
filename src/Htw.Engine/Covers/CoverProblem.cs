using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>
/// The edges' traces on one vertex set of a hypergraph of any size, with the set's vertices numbered from 0. It keeps
/// the traces of two or more vertices, and one edge for each vertex that is in none of those. Reused from set to set.
/// </summary>
internal sealed class CoverProblem(Incidence graph)
{
    // Zero between calls; while loading, an edge's number of members, and then its index in `members` plus one.
    private readonly int[] marks = new int[graph.EdgeCount];
    private readonly RelevantEdges relevant = new(graph);
    private readonly List<int> touched = [];
    private readonly List<int> sources = [];
    private readonly List<int> starts = [];
    private int[] members = new int[16];

    public int VertexCount { get; private set; }

    public int EdgeCount => sources.Count;

    /// <summary>The size of the largest trace.</summary>
    public int Rank { get; private set; }

    /// <summary>The hypergraph's edge behind a trace.</summary>
    public int Source(int trace) => sources[trace];

    public ReadOnlySpan<int> Trace(int trace) => members.AsSpan(starts[trace], starts[trace + 1] - starts[trace]);

    /// <summary>The vertices must be distinct.</summary>
    public void Load(ReadOnlySpan<int> vertices)
    {
        (VertexCount, Rank) = (vertices.Length, 0);
        relevant.Focus(vertices);
        touched.Clear();
        sources.Clear();
        starts.Clear();
        foreach (var v in vertices)
        {
            foreach (var e in relevant.At(v))
            {
                if (++marks[e] == 2)
                {
                    sources.Add(e);
                }
            }
        }

        foreach (var v in vertices)
        {
            var alone = true;
            foreach (var e in relevant.At(v))
            {
                alone &= marks[e] == 1;
                marks[e] = marks[e] == 1 ? 0 : marks[e];
            }

            if (alone)
            {
                touched.Add(relevant.At(v)[0]);
            }
        }

        foreach (var e in touched)
        {
            marks[e] = 1;
            sources.Add(e);
        }

        var size = 0;
        foreach (var e in sources)
        {
            starts.Add(size);
            Rank = Math.Max(Rank, marks[e]);
            (marks[e], size) = (size + 1, size + marks[e]);
        }

        starts.Add(size);
        members = members.Length < size ? new int[2 * size] : members;
        for (var i = 0; i < vertices.Length; i++)
        {
            foreach (var e in relevant.At(vertices[i]))
            {
                if (marks[e] > 0)
                {
                    members[marks[e]++ - 1] = i;
                }
            }
        }

        foreach (var e in sources)
        {
            marks[e] = 0;
        }
    }

    public Incidence ToIncidence()
    {
        var edges = new int[EdgeCount][];
        for (var e = 0; e < edges.Length; e++)
        {
            edges[e] = Trace(e).ToArray();
        }

        return new Incidence(VertexCount, edges);
    }

    public void WriteTo<TSet>(Span<TSet> traces)
        where TSet : unmanaged, IBitSet<TSet>
    {
        for (var e = 0; e < EdgeCount; e++)
        {
            traces[e] = BitSets.From<TSet>(Trace(e));
        }
    }

    public void WriteTo(PackingSimplex simplex)
    {
        simplex.Reset(EdgeCount, VertexCount);
        for (var e = 0; e < EdgeCount; e++)
        {
            foreach (var v in Trace(e))
            {
                simplex.Put(e, v);
            }
        }
    }

    /// <summary>Traces that cover the set, each with the most uncovered vertices in its turn; in linear time.</summary>
    public int[] Greedy()
    {
        var covered = new bool[VertexCount];
        var head = new int[Rank + 1];
        var next = new int[EdgeCount];
        Array.Fill(head, -1);
        for (var e = 0; e < EdgeCount; e++)
        {
            (next[e], head[Trace(e).Length]) = (head[Trace(e).Length], e);
        }

        var taken = new List<int>();
        for (var size = Rank; size > 0; size--)
        {
            while (head[size] is >= 0 and var e)
            {
                head[size] = next[e];
                var gain = 0;
                foreach (var v in Trace(e))
                {
                    gain += covered[v] ? 0 : 1;
                }

                if (gain < size)
                {
                    (next[e], head[gain]) = (head[gain], e);
                    continue;
                }

                taken.Add(e);
                foreach (var v in Trace(e))
                {
                    covered[v] = true;
                }
            }
        }

        return [.. taken];
    }
}
