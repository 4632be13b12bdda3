using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reading;

/// <summary>Gives bags their parents from links between their ids.</summary>
internal sealed class TreeLinks
{
    private readonly DecompositionFile file;
    private readonly List<(int From, int To)> links;
    private readonly Dictionary<int, int> indexOfId;

    // An edge for each link between bags that exist, so that a bag's links are the edges at it.
    private readonly Incidence graph;
    private readonly bool[] isTarget;
    private readonly bool[] isReached;
    private readonly bool[] isFollowed;

    private TreeLinks(DecompositionFile file, List<(int From, int To)> links)
    {
        (this.file, this.links, indexOfId) = (file, links, file.IndexOfId());
        (isTarget, isReached, isFollowed) = (new bool[file.Bags.Count], new bool[file.Bags.Count], new bool[links.Count]);
        var (starts, ends) = (new int[links.Count + 1], new List<int>(2 * links.Count));
        for (var link = 0; link < links.Count; starts[++link] = ends.Count)
        {
            var (from, to) = links[link];
            if (indexOfId.TryGetValue(from, out var first) && indexOfId.TryGetValue(to, out var second))
            {
                ends.AddRange(first == second ? [first] : [first, second]);
                isTarget[second] = true;
            }
            else
            {
                var missing = indexOfId.ContainsKey(from) ? to : from;
                file.Faults.Add("not-a-tree", $"The link from bag {from} to bag {to} names a bag that does not exist.", missing);
            }
        }

        graph = new Incidence(file.Bags.Count, starts, [.. ends]);
    }

    /// <summary>
    /// The root is the first bag that no link points to. A link towards it is a fault only if
    /// <paramref name="directed"/>.
    /// </summary>
    public static void Apply(DecompositionFile file, List<(int From, int To)> links, bool directed)
    {
        var tree = new TreeLinks(file, links);
        var all = Enumerable.Range(0, file.Bags.Count);
        var queue = new Queue<int>();
        foreach (var root in all.Where(bag => !tree.isTarget[bag]).Concat(all).Where(bag => !tree.isReached[bag]))
        {
            tree.isReached[root] = true;
            for (queue.Enqueue(root); queue.TryDequeue(out var bag);)
            {
                tree.Follow(bag, queue, directed);
            }
        }
    }

    private void Follow(int bag, Queue<int> queue, bool directed)
    {
        var id = file.Bags[bag].Id;
        foreach (var link in graph.EdgesAt(bag))
        {
            if (isFollowed[link])
            {
                continue;
            }

            isFollowed[link] = true;
            var (from, to) = links[link];
            var child = graph.Edge(link)[from == id ? ^1 : 0];
            if (isReached[child])
            {
                file.Faults.Add("not-a-tree", $"The link from bag {from} to bag {to} closes a cycle.", to);
                continue;
            }

            if (directed && to == id)
            {
                file.Faults.Add(
                    "not-a-tree", $"Bag {to} has bag {from} as a second parent: for hw, links must point away from one root.", to);
            }

            isReached[child] = true;
            file.Bags[child] = file.Bags[child] with { Parent = id };
            queue.Enqueue(child);
        }
    }
}
