using System.Runtime.CompilerServices;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>
/// Decides whether the dual of a graph has a ghw of at most k, on the graph's nodes. If it has, the graph has a lenient tree
/// decomposition with bags of k nodes (Lardas, Protopapas, Thilikos and Zoros). In its normal form a connected set C with at
/// most k neighbours is some <i>inner</i> nodes and earlier sets, whose neighbours are, with the inner nodes, at most k. There is
/// one inner node, or else C has k neighbours and each inner node is next to one that no earlier set has.
/// </summary>
internal sealed class NodeClosure<TSet>(BitSetCore<TSet> links, int k, CheckBudget budget)
    where TSet : unmanaged, IBitSet<TSet>
{
    // Any node will do as the root.
    private static readonly TSet Root = TSet.Of(0);

    private readonly Family<TSet> family = new(links.All, Root, budget);

    // The members that may still join the set at hand, level by level.
    private readonly List<Member<TSet>> candidates = [];

    public int Count => family.Count;

    public bool Decomposes()
    {
        foreach (var node in links.All - Root)
        {
            Grow(default, TSet.Of(node), TSet.Of(node), default, links.Around[node], from: 0);
        }

        while (family.TryTakeUp(out var last))
        {
            candidates.Clear();
            family.ListApartFrom(last, new BorderFitsWidth(last.Border, k), candidates);
            Grow(last.Inside, last.Border, default, default, last.Border, from: 0);
        }

        return family.IsComplete;
    }

    /// <summary>Decides for each neighbour of the set whether it is inner, stays outside, or is in which candidate.</summary>
    /// <param name="below">The earlier sets so far.</param>
    /// <param name="bag">Their neighbours, and the inner nodes.</param>
    /// <param name="inner">The inner nodes so far.</param>
    /// <param name="outer">The neighbours that stay outside.</param>
    /// <param name="reached">The neighbours of the earlier sets and of the inner nodes.</param>
    /// <param name="from">Where the candidates of the level above start.</param>
    private void Grow(TSet below, TSet bag, TSet inner, TSet outer, TSet reached, int from)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (outer.Count > k || bag.Count > k || (inner.Count > 1 && !EachIsNeeded(inner, below | bag)))
        {
            return;
        }

        var open = reached - below - inner - outer;
        if (open.IsEmpty)
        {
            if (inner.Count == 1 || (inner.Count > 1 && outer.Count == k))
            {
                family.Add(below | inner, outer);
            }

            return;
        }

        var start = candidates.Count;
        var inCandidates = open.Intersects(bag) ? links.All : PushCandidates(below | bag | outer, bag, from);
        from = open.Intersects(bag) ? from : start;

        // A node in no candidate ends up in the bag or among the neighbours, and uses room there.
        var homeless = open - inCandidates;
        if (outer.Count + homeless.Count + bag.Count <= 2 * k)
        {
            var node = (open.Intersects(bag) ? open & bag : homeless.IsEmpty ? open : homeless).First;
            for (var i = start; i < candidates.Count; i++)
            {
                if (candidates[i] is var (inside, border, _) && inside.Contains(node))
                {
                    Grow(below | inside, bag | border, inner, outer, reached | border, from);
                }
            }

            if (!Root.Contains(node))
            {
                Grow(below, bag.With(node), inner.With(node), outer, reached | links.Around[node], from);
            }

            Grow(below, bag, inner, outer.With(node), reached, from);
        }

        candidates.RemoveRange(start, candidates.Count - start);
    }

    private bool EachIsNeeded(TSet inner, TSet settled)
    {
        foreach (var node in inner)
        {
            if (links.Around[node].IsSubsetOf(settled))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Starts a level with the candidates that still fit, and returns their nodes.</summary>
    private TSet PushCandidates(TSet settled, TSet bag, int from)
    {
        var (end, nodes) = (candidates.Count, default(TSet));
        budget.Spend(end - from + 1);
        for (var i = from; i < end; i++)
        {
            if (candidates[i] is var candidate && !candidate.Inside.Intersects(settled) && (bag | candidate.Border).Count <= k)
            {
                candidates.Add(candidate);
                nodes |= candidate.Inside;
            }
        }

        return nodes;
    }

    private readonly struct BorderFitsWidth(TSet bag, int k) : IBorderFilter<TSet>
    {
        public bool Keeps(TSet border) => (bag | border).Count <= k;
    }
}
