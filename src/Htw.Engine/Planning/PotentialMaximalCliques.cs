using Htw.Engine.Sets;

namespace Htw.Engine.Planning;

/// <summary>
/// The bags of all minimal triangulations of a tiny graph, by testing each set (Bouchitté and Todinca): no component
/// of the rest is next to all of the set, and every two of its vertices are adjacent or next to one such component.
/// </summary>
internal static class PotentialMaximalCliques
{
    public static List<TSet> Of<TSet>(DenseGraph<TSet> graph)
        where TSet : unmanaged, IBitSet<TSet>
    {
        var found = new List<TSet>();
        var reached = new TSet[graph.VertexCount];
        var set = default(TSet);
        for (var step = 1; step < 1 << graph.VertexCount; step++)
        {
            // A Gray code: each set differs from the last in one vertex.
            var changed = int.TrailingZeroCount(step);
            set = set.Contains(changed) ? set.Without(changed) : set.With(changed);
            if (IsOne(graph, set, reached))
            {
                found.Add(set);
            }
        }

        return found;
    }

    private static bool IsOne<TSet>(DenseGraph<TSet> graph, TSet set, TSet[] reached)
        where TSet : unmanaged, IBitSet<TSet>
    {
        graph.Neighbours.CopyTo(reached.AsSpan());
        for (var rest = graph.All - set; !rest.IsEmpty;)
        {
            rest -= graph.Component(rest.First, rest, out var boundary);
            if (boundary.Equals(set))
            {
                return false;
            }

            foreach (var v in boundary)
            {
                reached[v] |= boundary;
            }
        }

        foreach (var v in set)
        {
            if (!set.Without(v).IsSubsetOf(reached[v]))
            {
                return false;
            }
        }

        return true;
    }
}
