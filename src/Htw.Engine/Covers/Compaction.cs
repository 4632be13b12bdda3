using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Covers;

/// <summary>
/// An elimination leaves long rows of large bags that differ in a vertex or two. Where that would make a result huge, a bag
/// joins its parent if their union is little larger and still within the width.
/// </summary>
internal static class Compaction
{
    private const int LeastMembers = 300_000;
    private const int SmallestJoined = 64;
    private const double MostGrowth = 1.2;

    /// <summary>The cover of a union: of the host's bag, and the vertices that the other adds. Null if there is no quick one.</summary>
    public delegate Cover? CoverOfUnion(int[] union, Cover host, Cover other, int[] added);

    /// <summary>For covers by edges. A host takes another bag only if its own cover is integral.</summary>
    public static CoveredTree Apply(Incidence graph, CoveredTree covered)
    {
        Marks? held = null;
        return Apply(graph, covered, (_, host, other, added) => host.Weight == host.Edges.Length
            ? Cover.Integral(Extend(graph, host.Edges, other.Edges, added, held ??= new Marks(graph.VertexCount)))
            : null);
    }

    public static CoveredTree Apply(Incidence graph, CoveredTree covered, CoverOfUnion coverOf)
    {
        var (bags, parents) = covered.Tree;
        if (graph.VertexCount < SmallestJoined || bags.Sum(bag => bag.Length < SmallestJoined ? 0L : bag.Length) < LeastMembers)
        {
            return covered;
        }

        var width = covered.Width;
        var seen = new Marks(graph.VertexCount);
        var (joined, indices) = (new List<(int[] Bag, int Parent, Cover Cover)>(), new int[bags.Length]);
        foreach (var node in covered.Tree.TopDown())
        {
            var (bag, above) = (bags[node], parents[node] < 0 ? -1 : indices[parents[node]]);
            var added = Array.FindAll(bag, seen.Add);
            if (above >= 0 && bag.Length >= SmallestJoined && joined[above].Bag.Length + added.Length <= MostGrowth * bag.Length)
            {
                var host = joined[above];
                int[] union = [.. host.Bag, .. added];
                if (coverOf(union, host.Cover, covered.Covers[node], added) is { } cover && cover.Weight <= width)
                {
                    joined[indices[node] = above] = (union, host.Parent, cover);
                    continue;
                }
            }

            indices[node] = joined.Count;
            joined.Add((bag, above, covered.Covers[node]));
        }

        var tree = new BagTree([.. joined.Select(node => node.Bag)], [.. joined.Select(node => node.Parent)]);
        return new CoveredTree(tree, [.. joined.Select(node => node.Cover)]);
    }

    /// <summary>The edges, and as many of the spare ones as the added vertices need.</summary>
    private static int[] Extend(Incidence graph, int[] edges, int[] spare, int[] added, Marks held)
    {
        held.Clear();
        Array.ForEach(edges, e => held.AddAll(graph.Edge(e)));
        var extended = new List<int>(edges);
        foreach (var v in added)
        {
            if (!held.Contains(v))
            {
                extended.Add(spare[spare.AsSpan().IndexOfAny(graph.EdgesAt(v))]);
                held.AddAll(graph.Edge(extended[^1]));
            }
        }

        return [.. extended];
    }
}
