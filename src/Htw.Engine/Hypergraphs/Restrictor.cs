namespace Htw.Engine.Hypergraphs;

/// <summary>Cuts induced sub-hypergraphs out of one hypergraph, without the traces that lie inside others. One thread uses it.</summary>
internal sealed class Restrictor(Incidence graph)
{
    private readonly RelevantEdges relevant = new(graph);
    private readonly int[] traceOf = Numbering.Unset(graph.EdgeCount);

    /// <summary>Vertex i of the result is <paramref name="vertices"/>[i].</summary>
    public Subgraph To(int[] vertices)
    {
        relevant.Focus(vertices);
        var sources = new List<int>();
        var lists = new List<List<int>>();
        for (var i = 0; i < vertices.Length; i++)
        {
            foreach (var e in relevant.At(vertices[i]))
            {
                if (traceOf[e] < 0)
                {
                    traceOf[e] = sources.Count;
                    sources.Add(e);
                    lists.Add([]);
                }

                lists[traceOf[e]].Add(i);
            }
        }

        var traces = new int[sources.Count][];
        for (var t = 0; t < traces.Length; t++)
        {
            traceOf[sources[t]] = -1;
            traces[t] = [.. lists[t]];
        }

        var all = new Incidence(vertices.Length, traces);
        var kept = new List<int[]>();
        var keptSources = new List<int>();
        for (var t = 0; t < traces.Length; t++)
        {
            if (IsMaximal(all, t))
            {
                kept.Add(traces[t]);
                keptSources.Add(sources[t]);
            }
        }

        var restricted = kept.Count == traces.Length ? all : new Incidence(vertices.Length, kept);
        return new Subgraph(restricted.WithSizesOf(graph, vertices), vertices, [.. keptSources]);
    }

    /// <summary>Of equal traces, the first counts as maximal.</summary>
    private static bool IsMaximal(Incidence all, int trace)
    {
        var members = all.Edge(trace);
        if (members.Length == 2 && all.IsSimpleGraph)
        {
            return true;
        }

        var rarest = members[0];
        foreach (var v in members)
        {
            rarest = all.Degree(v) < all.Degree(rarest) ? v : rarest;
        }

        foreach (var other in all.EdgesAt(rarest))
        {
            var size = all.Edge(other).Length;
            if ((size > members.Length || (size == members.Length && other < trace)) && all.Holds(other, members))
            {
                return false;
            }
        }

        return true;
    }
}
