using Htw.Engine.Basics;
using Htw.Engine.Budgets;

namespace Htw.Engine.Hypergraphs;

/// <summary>
/// The vertices in groups that each lie in one edge, and the hypergraph with each group contracted. A bag of groups needs one
/// edge for each, so a method that only counts vertices there weighs covers here.
/// </summary>
internal sealed class Grouping
{
    private readonly Incidence graph;

    // For each group, an edge that holds it.
    private readonly List<int> hosts = [];
    private readonly Marks seen;

    /// <summary>The <paramref name="favoured"/> edges take their free vertices first, then the others, the fullest first.</summary>
    public Grouping(Incidence graph, ReadOnlySpan<int> favoured, SeededRandom random)
    {
        (this.graph, seen, Groups) = (graph, new Marks(graph.VertexCount), Numbering.Unset(graph.VertexCount));
        foreach (var e in favoured)
        {
            TryGroup(e, least: Math.Max(2, graph.Edge(e).Length / 2));
        }

        var edges = Numbering.Identity(graph.EdgeCount);
        random.Shuffle(edges);
        for (var least = graph.Rank; least > 0; least = Math.Min(least - 1, least * 3 / 4))
        {
            foreach (var e in edges)
            {
                TryGroup(e, least);
            }
        }
    }

    /// <summary>The edge whose free vertices keep the most <paramref name="cooccurrence"/> takes them, again and again.</summary>
    public Grouping(Incidence graph, BagCooccurrence cooccurrence, SeededRandom random)
    {
        (this.graph, seen, Groups) = (graph, new Marks(graph.VertexCount), Numbering.Unset(graph.VertexCount));
        const double TieBreak = 1e-3;
        var queue = new PriorityQueue<(int Edge, int Free), double>(graph.EdgeCount);
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            queue.Enqueue((e, graph.Edge(e).Length), -cooccurrence.Of(graph.Edge(e)) - TieBreak * random.NextDouble());
        }

        IntList free = default;
        while (queue.TryDequeue(out var next, out _))
        {
            free.Count = 0;
            foreach (var v in graph.Edge(next.Edge))
            {
                if (Groups[v] < 0)
                {
                    free.Add(v);
                }
            }

            if (free.Count == next.Free)
            {
                TryGroup(next.Edge, least: 1);
            }
            else if (free.Count > 0)
            {
                queue.Enqueue((next.Edge, free.Count), -cooccurrence.Of(free.Span));
            }
        }
    }

    /// <summary>Vertex <paramref name="vertices"/>[i] joins the group of <paramref name="edges"/>[i]. All others are in no group.</summary>
    public Grouping(Incidence graph, int[] vertices, int[] edges)
    {
        (this.graph, seen, Groups) = (graph, new Marks(graph.VertexCount), Numbering.Unset(graph.VertexCount));
        var groupOfEdge = new Dictionary<int, int>();
        foreach (var (v, edge) in vertices.Zip(edges))
        {
            if (groupOfEdge.TryAdd(edge, hosts.Count))
            {
                hosts.Add(edge);
            }

            Groups[v] = groupOfEdge[edge];
        }
    }

    /// <summary>Each vertex's group.</summary>
    public int[] Groups { get; }

    public Incidence Contracted => field ??= Contract(graph, Groups);

    /// <summary>The hypergraph with a vertex for each group, and without the edges that lie inside one.</summary>
    public static Incidence Contract(Incidence graph, int[] groups)
    {
        var (count, edges, members) = (groups.Max() + 1, new List<int[]>(), default(IntList));
        var seen = new Marks(count);
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            seen.Clear();
            members.Count = 0;
            foreach (var v in graph.Edge(e))
            {
                if (seen.Add(groups[v]))
                {
                    members.Add(groups[v]);
                }
            }

            if (members.Count > 1)
            {
                edges.Add(members.Span.ToArray());
            }
        }

        return new Incidence(count, edges);
    }

    /// <summary>The vertices in the order of their groups, as far as that goes.</summary>
    public int[] Expand(ReadOnlySpan<int> order)
    {
        var members = new IntList[hosts.Count];
        for (var v = 0; v < Groups.Length; v++)
        {
            members[Groups[v]].Add(v);
        }

        var expanded = new List<int>();
        foreach (var group in order)
        {
            expanded.AddRange(members[group].Span);
        }

        return [.. expanded];
    }

    /// <summary>A cover of the vertices, with an edge for each of their groups.</summary>
    public int[] CoverOf(ReadOnlySpan<int> vertices) => [.. GroupsOf(vertices).Select(group => hosts[group])];

    private List<int> GroupsOf(ReadOnlySpan<int> vertices)
    {
        var groups = new List<int>();
        seen.Clear();
        foreach (var v in vertices)
        {
            if (seen.Add(Groups[v]))
            {
                groups.Add(Groups[v]);
            }
        }

        return groups;
    }

    private void TryGroup(int edge, int least)
    {
        var free = 0;
        foreach (var v in graph.Edge(edge))
        {
            free += Groups[v] < 0 ? 1 : 0;
        }

        if (free >= least)
        {
            foreach (var v in graph.Edge(edge))
            {
                Groups[v] = Groups[v] < 0 ? hosts.Count : Groups[v];
            }

            hosts.Add(edge);
        }
    }
}
