using Htw.Engine.Budgets;
using Htw.Engine.Sets;

namespace Htw.Engine.Exact;

/// <summary>
/// The exact search for the dual of a graph, where every vertex is a link between two edges, the nodes. Its ghw is the
/// graph's strict bramble number: the least k for a tree of k-node bags in which each link lies within two neighbouring bags
/// (Lardas, Protopapas, Thilikos and Zoros). That needs no covers, and some 2^k times fewer blocks. A block is a connected
/// set of nodes with at most k neighbours. With fewer than k, its bag adds one node of it; with k, the bag drops some of
/// them and adds all their neighbours in the block. docs/proofs.md has the argument.
/// </summary>
internal sealed class DualJoiner<TSet>(BlockSearch<TSet> search, int k, Deadline deadline) : Joiner<TSet>(search, deadline)
    where TSet : unmanaged, IBitSet<TSet>
{
    private long steps;

    public override long Steps => steps;

    protected override void Seed()
    {
        var root = Search.RootClique;
        if (k > 0)
        {
            Search.Offer(Graph.All, root, Graph.All - root);
            foreach (var node in Graph.All - root)
            {
                Branch(default, TSet.Of(node), TSet.Of(node), default, Graph.Neighbours[node], 0);
            }
        }
    }

    protected override void Join(Block<TSet> block, int earlier)
    {
        // A block with k neighbours fills the bag, so that its partners' neighbours are among its own.
        var (inside, separator) = block;
        var full = separator.Count == k;
        steps += 150 + Search.Index.FindPartners(block, full ? separator : Graph.All - inside, default, k, earlier, Stack);
        Branch(inside, separator, default, default, default, 0);
    }

    /// <summary>
    /// Labels the bag's nodes, then the neighbours of those that are inside the new block, until the block is closed.
    /// </summary>
    /// <param name="children">The child blocks so far.</param>
    /// <param name="bag">Their neighbours, and <paramref name="inner"/>.</param>
    /// <param name="inner">The bag's nodes inside the new block.</param>
    /// <param name="outer">The new block's neighbours so far.</param>
    /// <param name="around">The neighbours of <paramref name="inner"/>.</param>
    /// <param name="from">Where the partners start that can still be children.</param>
    private void Branch(TSet children, TSet bag, TSet inner, TSet outer, TSet around, int from)
    {
        var stack = Stack;
        var (end, room) = (stack.Count, k - bag.Count);
        var unlabelled = bag - inner - outer;
        var open = around - children - bag - outer;
        var inPartners = default(TSet);
        for (var i = from; i < end; i++)
        {
            inPartners |= stack[i].Inside;
        }

        steps += 25 + end - from;
        if (ShouldStop(steps) || outer.Count + Math.Max(0, (open - inPartners).Count - room) > k)
        {
            return;
        }

        if (!unlabelled.IsEmpty)
        {
            var node = unlabelled.First;
            Branch(children, bag, inner, outer.With(node), around, from);
            TryInside(node, children, bag, inner, outer, around, from);
            return;
        }

        open = room == 0 ? open & inPartners : open;
        if (open.IsEmpty)
        {
            Close(children, bag, inner, (outer | around) - children - inner);
            return;
        }

        var next = (open.IsSubsetOf(inPartners) ? open : open - inPartners).First;
        for (var i = from; i < end; i++)
        {
            var (inside, separator) = stack[i];
            if (inside.Contains(next))
            {
                var pushed = PushApart(children | inside | outer, bag | separator, from);
                Branch(children | inside, bag | separator, inner, outer, around, pushed);
                stack.Count = end;
            }
        }

        if (room > 0)
        {
            TryInside(next, children, bag.With(next), inner, outer, around, PushApart(children | outer, bag.With(next), from));
            stack.Count = end;
        }

        Branch(children, bag, inner, outer.With(next), around, PushApart(children | outer.With(next), bag, from));
        stack.Count = end;
    }

    private void TryInside(int node, TSet children, TSet bag, TSet inner, TSet outer, TSet around, int from)
    {
        if (Search.RootClique.Contains(node))
        {
            return;
        }

        // Several nodes enter at once only if each is next to one that the bag drops.
        var entering = inner.With(node);
        foreach (var other in inner.IsEmpty ? default : entering)
        {
            if (Graph.Neighbours[other].IsSubsetOf(children | bag))
            {
                return;
            }
        }

        Branch(children, bag, entering, outer, around | Graph.Neighbours[node], from);
    }

    private int PushApart(TSet taken, TSet bag, int from)
    {
        var stack = Stack;
        var end = stack.Count;
        steps += 2 * (end - from);
        for (var i = from; i < end; i++)
        {
            var other = stack[i];
            if (!other.Inside.Intersects(taken | bag) && (other.Separator | bag).Count <= k)
            {
                stack.Push(other);
            }
        }

        return end;
    }

    private void Close(TSet children, TSet bag, TSet inner, TSet boundary)
    {
        var block = children | inner;
        if (!inner.IsEmpty && boundary.Count <= k && (inner.Count == 1 || boundary.Count == k) && !block.Intersects(Search.RootClique))
        {
            steps += 50;
            if (!Search.IsFeasible(block))
            {
                Search.Offer(block, bag, default);
            }
        }
    }
}
