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
    private int count;

    /// <summary>The <paramref name="favoured"/> edges take their free vertices first, then the others, the fullest first.</summary>
    public Grouping(Incidence graph, ReadOnlySpan<int> favoured, Dice dice)
    {
        this.graph = graph;
        Groups = Numbering.Unset(graph.VertexCount);
        foreach (var e in favoured)
        {
            TryGroup(e, least: Math.Max(2, graph.Edge(e).Length / 2));
        }

        var edges = Numbering.Identity(graph.EdgeCount);
        dice.Shuffle(edges);
        for (var least = graph.Rank; least > 0; least = Math.Min(least - 1, least * 3 / 4))
        {
            foreach (var e in edges)
            {
                TryGroup(e, least);
            }
        }

        Contracted = Contract();
    }

    /// <summary>Each vertex's group.</summary>
    public int[] Groups { get; }

    public Incidence Contracted { get; }

    /// <summary>The vertices in the order of their groups, as far as that goes.</summary>
    public int[] Expand(ReadOnlySpan<int> order)
    {
        var members = new IntList[count];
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
                Groups[v] = Groups[v] < 0 ? count : Groups[v];
            }

            count++;
        }
    }

    private Incidence Contract()
    {
        var (edges, seen, members) = (new List<int[]>(), new Marks(count), new List<int>());
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            seen.Clear();
            members.Clear();
            foreach (var v in graph.Edge(e))
            {
                if (seen.Add(Groups[v]))
                {
                    members.Add(Groups[v]);
                }
            }

            if (members.Count > 1)
            {
                edges.Add([.. members]);
            }
        }

        return new Incidence(count, edges);
    }
}
