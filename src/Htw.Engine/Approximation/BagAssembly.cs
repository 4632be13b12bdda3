using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Approximation;

/// <summary>
/// Arranges bags that are known to fit some tree into one, in linear time: take next the bag with the most vertices already
/// placed, and hang it below the bag that placed the last of them (Tarjan and Yannakakis). A bag inside another is left out.
/// </summary>
internal static class BagAssembly
{
    public static CoveredTree Assemble(int vertexCount, List<(int[] Vertices, Cover Cover)> bags)
    {
        var incidence = new Incidence(vertexCount, bags.ConvertAll(bag => bag.Vertices));
        var (placedCounts, hooks) = (new int[bags.Count], new int[bags.Count]);
        var (taken, placed) = (new bool[bags.Count], new bool[vertexCount]);
        var buckets = new Stack<int>?[incidence.Rank + 1];
        buckets[0] = new Stack<int>(Enumerable.Range(0, bags.Count).Reverse());
        var order = new List<int>();
        for (var level = 0; level >= 0;)
        {
            if (buckets[level] is not { } bucket || !bucket.TryPop(out var bag))
            {
                level--;
                continue;
            }

            if (taken[bag] || placedCounts[bag] == incidence.Edge(bag).Length)
            {
                continue;
            }

            taken[bag] = true;
            foreach (var v in incidence.Edge(bag))
            {
                foreach (var other in placed[v] ? [] : incidence.EdgesAt(v))
                {
                    if (!taken[other])
                    {
                        hooks[other] = order.Count;
                        (buckets[++placedCounts[other]] ??= new()).Push(other);
                        level = Math.Max(level, placedCounts[other]);
                    }
                }

                placed[v] = true;
            }

            order.Add(bag);
        }

        // The first bag of a further component has kept its hook at the root.
        var tree = new BagTree([.. order.Select(bag => bags[bag].Vertices)], [-1, .. order.Skip(1).Select(bag => hooks[bag])]);
        return new CoveredTree(tree, [.. order.Select(bag => bags[bag].Cover)]);
    }
}
