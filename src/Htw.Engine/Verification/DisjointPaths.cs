namespace Htw.Engine.Verification;

/// <summary>Menger's count by a plain unit flow, kept apart from the search's own.</summary>
internal static class DisjointPaths
{
    /// <summary>Whether so many paths join two nodes that have no link, and share no other node.</summary>
    public static bool Exist(List<HashSet<int>> links, int source, int target, int count)
    {
        var common = 0;
        foreach (var node in links[source])
        {
            common += links[target].Contains(node) ? 1 : 0;
        }

        if (common >= count)
        {
            return true;
        }

        // The residual arcs. Node v is entered at v and left at v + n.
        var n = links.Count;
        var arcs = new HashSet<int>[2 * n];
        for (var node = 0; node < n; node++)
        {
            (arcs[node], arcs[node + n]) = ([node + n], [.. links[node]]);
        }

        for (var found = 0; found < count; found++)
        {
            var cameFrom = new Dictionary<int, int> { [source + n] = -1 };
            var pending = new Queue<int>([source + n]);
            while (!cameFrom.ContainsKey(target))
            {
                if (!pending.TryDequeue(out var at))
                {
                    return false;
                }

                foreach (var next in arcs[at])
                {
                    if (cameFrom.TryAdd(next, at))
                    {
                        pending.Enqueue(next);
                    }
                }
            }

            for (var at = target; cameFrom[at] >= 0; at = cameFrom[at])
            {
                arcs[cameFrom[at]].Remove(at);
                arcs[at].Add(cameFrom[at]);
            }
        }

        return true;
    }
}
