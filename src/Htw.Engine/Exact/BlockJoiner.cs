using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Sets;

namespace Htw.Engine.Exact;

/// <summary>
/// Finds the bags that feasible blocks support. It is enough to find potential maximal cliques. Take one, and in it a
/// vertex outside its parent's separator, the pivot: every other vertex of the bag is next to the pivot, or next to a child
/// block that is. So from a new block and a pivot beside it, the search decides for each of the pivot's neighbours
/// whether it is in the bag or in which earlier block. Children that are not next to the pivot are waited for.
/// docs/proofs.md proves the shortcuts.
/// </summary>
internal sealed class BlockJoiner<TSet>(
    BlockSearch<TSet> search, BagMeasure<TSet> measure, Deadline deadline) : Joiner<TSet>(search, deadline)
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly CoverMeasure<TSet>? covers = measure as CoverMeasure<TSet>;
    private long steps;
    private int pivot;

    // Vertices that fit no bag with the new block's separator.
    private TSet excluded;

    public override long Steps => steps + measure.Steps + (covers?.SolverSteps ?? 0);

    protected override void LimitMeasure(long allowance) => covers?.Allow(allowance);

    protected override void Seed()
    {
        for (pivot = 0; pivot < Graph.VertexCount && !ShouldStop(steps); pivot++)
        {
            TryBag(Graph.Neighbours[pivot].With(pivot), default);
        }
    }

    protected override void Join(Block<TSet> block, int earlier)
    {
        var stack = Stack;
        var (inside, separator) = block;
        measure.Expect(separator);
        excluded = measure.Excluded(separator);
        steps += 150 + Search.Index.FindPartners(block, separator, excluded, measure.LargestBag, earlier, stack);
        KeepFitting(separator, 0, learn: true);
        var end = stack.Count;
        foreach (var v in separator)
        {
            // A pivot in the root clique can only be in the root bag.
            pivot = v;
            var bag = Search.RootClique.Contains(v) ? separator | Search.RootClique : separator;
            var around = Graph.Neighbours[v] - bag;
            for (var i = 0; i < end; i++)
            {
                if (stack[i].Inside.Intersects(around))
                {
                    stack.Push(stack[i]);
                }
            }

            steps += 2 * end;
            Branch(inside, bag, end, allFit: bag.Equals(separator));
            stack.Count = end;
        }
    }

    /// <summary>Of the partners from <paramref name="from"/> up, keeps those that fit one bag with <paramref name="bag"/>.</summary>
    private void KeepFitting(TSet bag, int from, bool learn)
    {
        var stack = Stack;
        var kept = from;
        var fitting = bag;
        steps += 4 * (stack.Count - from);
        for (var i = from; i < stack.Count; i++)
        {
            var other = stack[i].Separator;
            if (other.Intersects(excluded) || ShouldStop(steps += 30))
            {
                continue;
            }

            if (measure.Admits(bag | other))
            {
                fitting |= other;
                stack[kept++] = stack[i];
            }
            else if (learn && stack.Count - i > 8 && !other.IsSubsetOf(fitting))
            {
                // A vertex that does not fit even alone rules out further partners for free.
                var suspect = (other - fitting).First;
                var fits = measure.Admits(bag.With(suspect));
                (fitting, excluded) = fits ? (fitting.With(suspect), excluded) : (fitting, excluded.With(suspect));
            }
        }

        stack.Count = kept;
    }

    /// <summary>
    /// Completes <paramref name="bag"/> with the partners from <paramref name="from"/> up, which are next to the pivot and
    /// apart from the bag and the children. <paramref name="allFit"/>: each fits the bag.
    /// </summary>
    private void Branch(TSet children, TSet bag, int from, bool allFit)
    {
        var stack = Stack;
        TSet once = default, twice = default;
        steps += 20 + 3 * (stack.Count - from);
        if (ShouldStop(steps))
        {
            return;
        }

        // A partner that brings no new neighbour is a child of every bag worth trying, so it needs no branch.
        var before = children;
        for (var i = from; i < stack.Count; i++)
        {
            var (inside, separator) = stack[i];
            children = separator.IsSubsetOf(bag) ? children | inside : children;
            twice |= once & inside;
            once |= inside;
        }

        var open = Graph.Neighbours[pivot] - children - bag;
        var forced = open - once;
        if (forced.Equals(open))
        {
            TryBag(bag | open, children);
            return;
        }

        bag |= forced;
        if (!allFit || !forced.IsEmpty || !children.Equals(before))
        {
            if (!bag.Intersects(excluded) && measure.Admits(bag))
            {
                var top = PushApart(children, bag, from);
                KeepFitting(bag, top, learn: false);
                Branch(children, bag, top, allFit: true);
            }

            return;
        }

        var next = TSet.Of((open.IsSubsetOf(twice) ? open : open - twice).First);
        var end = stack.Count;
        for (var i = from; i < end; i++)
        {
            var (inside, separator) = stack[i];
            if (inside.Intersects(next))
            {
                Branch(children | inside, bag | separator, PushApart(children | inside, bag | separator, from), allFit: false);
                stack.Count = end;
            }
        }

        Branch(children, bag | next, PushApart(children, bag | next, from), allFit: false);
    }

    /// <summary>Copies up the partners that can still be children, and returns where the copies start.</summary>
    private int PushApart(TSet children, TSet bag, int from)
    {
        var stack = Stack;
        var (end, taken, largest) = (stack.Count, children | bag, measure.LargestBag);
        steps += 2 * (end - from);
        for (var i = from; i < end; i++)
        {
            var other = stack[i];
            if (!other.Inside.Intersects(taken) && (other.Separator | bag).Count <= largest)
            {
                stack.Push(other);
            }
        }

        return end;
    }

    private void TryBag(TSet bag, TSet children)
    {
        if (bag.Count <= measure.LargestBag && !bag.Intersects(excluded))
        {
            steps += 50;
            if (!Search.IsFeasible(children.With(pivot)) && measure.Admits(bag))
            {
                Close(bag, children);
            }
        }
    }

    /// <summary>Offers the bag as the top of each block that it can close: one for each component that can lie above it.</summary>
    private void Close(TSet bag, TSet children)
    {
        var rest = Graph.All - bag - children;
        var root = Search.RootClique;
        steps += 200;
        if (root.IsSubsetOf(bag))
        {
            Search.Offer(Graph.All, bag, rest);
        }

        for (var unseen = root.Contains(pivot) ? default : rest; !unseen.IsEmpty;)
        {
            var above = Graph.Component(unseen.First, unseen, out var outlet);
            unseen -= above;
            if (outlet.With(pivot).Equals(bag))
            {
                Search.Offer(children.With(pivot), bag, default);
                continue;
            }

            var block = Graph.Component(pivot, Graph.All - outlet, out var boundary);
            if (boundary.Equals(outlet) && !block.Intersects(root) && !Search.IsFeasible(block))
            {
                Search.Offer(block, bag & (block | outlet), rest & block);
            }
        }
    }
}
