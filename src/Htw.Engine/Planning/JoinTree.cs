using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Planning;

/// <summary>
/// Arranges the bags of a free-connex decomposition as a tree, by maximum cardinality search (Tarjan and Yannakakis):
/// take next the bag with the most vertices already placed, and hang it below the bag that placed the last of them.
/// The output bags go first, so they form the part at the root. A bag that places nothing is left out.
/// </summary>
internal sealed class JoinTree
{
    private readonly List<int[]> bags = [];
    private readonly List<int> parents = [];
    private readonly int[] placedBy;
    private readonly int outputCount;

    public JoinTree(int vertexCount, List<int[]> outputBags, List<int[]> otherBags)
    {
        placedBy = new int[vertexCount];
        Array.Fill(placedBy, -1);
        Place(outputBags);
        outputCount = bags.Count;
        Place(otherBags);
    }

    /// <summary>The bags, a parent before its children.</summary>
    public IReadOnlyList<int[]> Bags => bags;

    public int ParentOf(int node) => parents[node];

    public bool IsOutput(int node) => node < outputCount;

    /// <summary>The highest node that holds the vertices, given that some node does.</summary>
    public int HighestWith(ReadOnlySpan<int> vertices)
    {
        var node = 0;
        foreach (var vertex in vertices)
        {
            node = Math.Max(node, placedBy[vertex]);
        }

        return node;
    }

    /// <summary>The nodes in depth-first order.</summary>
    public int[] DepthFirst()
    {
        var sizes = new int[bags.Count];
        for (var node = bags.Count - 1; node > 0; node--)
        {
            sizes[parents[node]] += ++sizes[node];
        }

        var order = new int[bags.Count];
        var nextFree = new int[bags.Count];
        nextFree[0] = 1;
        for (var node = 1; node < bags.Count; node++)
        {
            var position = nextFree[parents[node]];
            order[position] = node;
            nextFree[node] = position + 1;
            nextFree[parents[node]] += sizes[node];
        }

        return order;
    }

    private void Place(List<int[]> candidates)
    {
        var holders = new Incidence(placedBy.Length, candidates);
        var placedCounts = new int[candidates.Count];
        var queue = new PriorityQueue<int, (int, int, int)>(candidates.Count);
        for (var bag = 0; bag < candidates.Count; bag++)
        {
            foreach (var vertex in candidates[bag])
            {
                placedCounts[bag] += placedBy[vertex] < 0 ? 0 : 1;
            }

            Enqueue(bag);
        }

        while (queue.TryDequeue(out var bag, out _))
        {
            if (placedCounts[bag] == candidates[bag].Length)
            {
                continue;
            }

            parents.Add(bags.Count == 0 ? -1 : HighestWith(candidates[bag]));
            foreach (var vertex in candidates[bag])
            {
                foreach (var holder in placedBy[vertex] < 0 ? holders.EdgesAt(vertex) : [])
                {
                    placedBy[vertex] = bags.Count;
                    if (++placedCounts[holder] < candidates[holder].Length && holder != bag)
                    {
                        Enqueue(holder);
                    }
                }
            }

            bags.Add(candidates[bag]);
        }

        // Among equals the larger bag goes first, so that a bag inside another is never placed.
        void Enqueue(int bag) => queue.Enqueue(bag, (-placedCounts[bag], -candidates[bag].Length, bag));
    }
}
