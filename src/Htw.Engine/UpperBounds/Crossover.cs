using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// Takes the best of two decompositions. Where both cut off the same vertices by the same separator, either's subtree fits below
/// either's bag. Such cuts part both trees into the same regions, and each region is taken from the tree in which it costs less.
/// On a long atom, where each tree fails in a few other spots, that gains what no single run would. The idea is
/// the partition crossover of Whitley, Hains and Howe.
/// </summary>
internal static class Crossover
{
    /// <summary>The total <paramref name="cost"/> of its covers is at most that of either tree.</summary>
    public static CoveredTree Of(Incidence graph, CoveredTree first, CoveredTree second, Func<Cover, double> cost, SeededRandom random)
    {
        var keys = new (ulong Below, ulong Separating)[graph.VertexCount];
        for (var v = 0; v < keys.Length; v++)
        {
            keys[v] = (random.NextUInt64(), random.NextUInt64());
        }

        // With both roots at one edge, a cut has the same side below it in both.
        int[] root = [.. graph.Edge(random.Next(graph.EdgeCount))];
        CutTree[] sides = [new(first, root, keys), new(second, root, keys)];
        sides[0].FindRegions(sides[1], cost);
        sides[1].FindRegions(sides[0], cost);

        var (bags, parents, covers) = (new List<int[]>(), new List<int>(), new List<Cover>());
        var open = new Queue<(CutTree Side, int Node, int Parent)>([(sides[0], sides[0].Root, -1)]);
        while (open.TryDequeue(out var next))
        {
            var (side, node) = (next.Side, next.Node);
            var other = sides[side == sides[0] ? 1 : 0];
            if (side.Partners[node] is >= 0 and var partner && other.RegionCosts[partner] < side.RegionCosts[node])
            {
                (side, node) = (other, partner);
            }

            for (var child = side.FirstChild[node]; child >= 0; child = side.NextSibling[child])
            {
                open.Enqueue((side, child, bags.Count));
            }

            bags.Add(side.Tree.Bags[node]);
            parents.Add(next.Parent);
            covers.Add(side.Covers[node]);
        }

        return new CoveredTree(new BagTree([.. bags], [.. parents]), [.. covers]);
    }

    private sealed class CutTree
    {
        private readonly int[] topDown;

        // The highest node below each cut, by the sum of the keys of the vertices that it cuts off and of its separator.
        private readonly Dictionary<ulong, int> cuts = [];

        public CutTree(CoveredTree covered, int[] root, (ulong Below, ulong Separating)[] keys)
        {
            (Tree, Covers) = (covered.Tree.RootedAt(root), covered.Covers);
            var count = Covers.Length;
            (FirstChild, NextSibling) = (Numbering.Unset(count), new int[count]);
            (Partners, RegionCosts) = (Numbering.Unset(count), new double[count]);
            topDown = Tree.TopDown();
            var (below, separating, isSeen) = (new ulong[count], new ulong[count], new bool[keys.Length]);
            foreach (var node in topDown)
            {
                foreach (var v in Tree.Bags[node])
                {
                    separating[node] += isSeen[v] ? keys[v].Separating : 0;
                    below[node] += isSeen[v] ? 0 : keys[v].Below;
                    isSeen[v] = true;
                }
            }

            for (var i = count - 1; i >= 0; i--)
            {
                var node = topDown[i];
                if (below[node] != 0)
                {
                    cuts[below[node] + separating[node]] = node;
                }

                if (Tree.Parents[node] is >= 0 and var parent)
                {
                    below[parent] += below[node];
                    (NextSibling[node], FirstChild[parent]) = (FirstChild[parent], node);
                }
            }
        }

        public BagTree Tree { get; }

        public Cover[] Covers { get; }

        public int Root => topDown[0];

        public int[] FirstChild { get; }

        public int[] NextSibling { get; }

        /// <summary>For the top of a region, the top of that region in the other tree. Else -1.</summary>
        public int[] Partners { get; }

        /// <summary>For the top of a region, the cost of its bags.</summary>
        public double[] RegionCosts { get; }

        public void FindRegions(CutTree other, Func<Cover, double> cost)
        {
            foreach (var (cut, node) in cuts)
            {
                Partners[node] = other.cuts.GetValueOrDefault(cut, -1);
            }

            for (var i = topDown.Length - 1; i >= 0; i--)
            {
                var node = topDown[i];
                RegionCosts[node] += cost(Covers[node]);
                if (Partners[node] < 0)
                {
                    RegionCosts[Tree.Parents[node]] += RegionCosts[node];
                }
            }
        }
    }
}
