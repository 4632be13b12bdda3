using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reductions;

/// <summary>A vertex of size 1 adds nothing to a table. The search leaves such vertices out, and they go back in at the end.</summary>
internal static class UnitVertices
{
    /// <summary>The hypergraph in which they are in no edge. All numbers stay; if there are none, it is the same object.</summary>
    public static Incidence Remove(Incidence graph)
    {
        if (graph.Sizes is not { } sizes || !sizes.Contains(1))
        {
            return graph;
        }

        int[][] edges = [.. Enumerable.Range(0, graph.EdgeCount).Select(e => Array.FindAll(graph.Edge(e).ToArray(), v => sizes[v] > 1))];
        return new Incidence(graph.VertexCount, edges).WithSizes(sizes);
    }

    public static BagTree Remove(Incidence graph, BagTree tree) =>
        tree with { Bags = Array.ConvertAll(tree.Bags, bag => Array.FindAll(bag, v => graph.Sizes![v] > 1)) };

    /// <summary>
    /// Puts each of them in a bag that holds the rest of each of its edges, and in all bags between those.
    /// The tree may have no bag at all.
    /// </summary>
    public static BagTree Restore(Incidence graph, BagTree tree)
    {
        tree = tree.Bags.Length == 0 ? new BagTree([[]], [-1]) : tree;
        var (topDown, ranks, tops) = (tree.TopDown(), new int[tree.Bags.Length], Numbering.Unset(graph.VertexCount));
        foreach (var (rank, node) in topDown.Index())
        {
            ranks[node] = rank;
            Array.ForEach(tree.Bags[node], v => tops[v] = tops[v] < 0 ? rank : tops[v]);
        }

        // Of the highest bags of an edge's vertices, the lowest holds them all. It is -1 for an edge with none.
        var holders = Numbering.Unset(graph.EdgeCount);
        for (var e = 0; e < holders.Length; e++)
        {
            foreach (var v in graph.Edge(e))
            {
                holders[e] = Math.Max(holders[e], tops[v]);
            }
        }

        var bags = Array.ConvertAll(tree.Bags, bag => new List<int>(bag));
        var ends = new SortedSet<int>();
        foreach (var unit in Enumerable.Range(0, graph.VertexCount).Where(v => graph.Sizes![v] == 1))
        {
            foreach (var e in graph.EdgesAt(unit))
            {
                ends.Add(Math.Max(0, holders[e]));
            }

            // The lowest end climbs, until all have met.
            while (ends.Count > 0)
            {
                var node = topDown[ends.Max];
                ends.Remove(ends.Max);
                bags[node].Add(unit);
                if (ends.Count > 0)
                {
                    ends.Add(ranks[tree.Parents[node]]);
                }
            }
        }

        return tree with { Bags = Array.ConvertAll(bags, bag => bag.ToArray()) };
    }
}
