using Htw.Engine.Covers;
using Htw.Engine.Sets;
using Htw.Engine.Solving;

namespace Htw.Engine.Exact;

/// <summary>
/// Finds the bags that feasible blocks support. It is enough to find potential maximal cliques. Take one, and in it a
/// vertex v outside its parent's separator: every other vertex of the bag is next to v, or next to a child block that
/// is next to v. So the bag is v, its neighbours and the separators of some blocks around v, less those blocks. Each
/// new block is joined with every set of earlier ones that share a neighbour with it, which meets each set once.
/// Children that are not next to v are waited for. docs/algorithms.md proves the two shortcuts.
/// </summary>
internal sealed class BlockJoiner<TSet>(BlockSearch<TSet> search, BagMeasure<TSet> measure, Deadline deadline)
    where TSet : unmanaged, IBitSet<TSet>
{
    private const long PollEvery = 200_000;

    private readonly DenseGraph<TSet> graph = search.Graph;
    private readonly BlockStack<TSet> stack = new();
    private long steps;
    private long nextPoll;
    private long abandonAt;

    /// <summary>The work done so far, in the units of <see cref="BagMeasure{TSet}.Steps"/>.</summary>
    public long Steps => steps + measure.Steps;

    /// <summary>
    /// Joins blocks for about <paramref name="budget"/> steps, or until there is none to take. It can go on later,
    /// unless <paramref name="final"/> lets it stop in the middle of a block. Throws at the deadline.
    /// </summary>
    public Outcome Run(long budget = long.MaxValue / 2, bool final = false)
    {
        var end = Steps + budget;
        abandonAt = final ? end : long.MaxValue;
        while (Steps < end && search.TryStartJoin(out var block, out var earlier))
        {
            if (block.Inside.IsEmpty)
            {
                TryBags(default, default, graph.All, default, connected: true);
            }
            else if (!Join(block, earlier))
            {
                break;
            }

            search.FinishJoin();
        }

        return search.Outcome;
    }

    private bool Join(Block<TSet> block, int earlier)
    {
        var excluded = measure.Excluded(block.Separator);
        stack.Count = 0;
        steps += 150 + search.Index.FindPartners(block, excluded, measure.LargestBag, earlier, stack);
        KeepAdmitted(block.Separator, 0, ref excluded);
        return Extend(block.Inside, block.Separator, block.Separator, excluded, 0, connected: true);
    }

    /// <summary>
    /// Of the partners from <paramref name="from"/> up, keeps those that fit one bag with <paramref name="separator"/>.
    /// A refusal sends it looking for a vertex that does not fit even alone, which rules out further partners for free.
    /// </summary>
    private void KeepAdmitted(TSet separator, int from, ref TSet excluded)
    {
        var kept = from;
        var fitting = separator;
        steps += 4 * (stack.Count - from);
        for (var i = from; i < stack.Count; i++)
        {
            var other = stack[i].Separator;
            if (other.Intersects(excluded))
            {
                continue;
            }

            steps += 30;
            if (measure.Admits(separator | other))
            {
                fitting |= other;
                stack[kept++] = stack[i];
            }
            else if (stack.Count - i > 8 && !(other - fitting).IsEmpty)
            {
                var suspect = (other - fitting).First;
                (fitting, excluded) = measure.Admits(separator.With(suspect)) ? (fitting.With(suspect), excluded) : (fitting, excluded.With(suspect));
            }

            if ((i & 255) == 255)
            {
                deadline.ThrowIfPassed();
            }
        }

        stack.Count = kept;
    }

    /// <summary>
    /// Tries the bags above <paramref name="children"/> at each of <paramref name="pivots"/>, then adds each partner from
    /// <paramref name="from"/> up in turn. <paramref name="connected"/>: each child is next to each pivot.
    /// False if it was abandoned.
    /// </summary>
    private bool Extend(TSet children, TSet separator, TSet pivots, TSet excluded, int from, bool connected)
    {
        if (Steps >= nextPoll)
        {
            deadline.ThrowIfPassed();
            if (Steps >= abandonAt || search.Outcome != Outcome.Open)
            {
                return false;
            }

            nextPoll = Steps + PollEvery;
        }

        // A partner that brings no new neighbour is a child of every bag worth trying, so it needs no branch.
        var end = stack.Count;
        for (var i = from; i < end; i++)
        {
            if (stack[i].Separator.IsSubsetOf(separator))
            {
                children |= stack[i].Inside;
                connected = false;
            }
        }

        TryBags(children, separator, pivots, excluded, connected);
        var largest = measure.LargestBag;
        for (var i = from; i < end; i++)
        {
            var (inside, neighbours) = stack[i];
            if (inside.Intersects(children))
            {
                continue;
            }

            TSet wider = separator | neighbours, shared = pivots & neighbours, taken = children | inside | wider, narrower = excluded;
            steps += 2 * (end - i);
            for (var j = i + 1; j < end; j++)
            {
                ref var other = ref stack[j];
                if (!other.Inside.Intersects(taken) && other.Separator.Intersects(shared) && (other.Separator | wider).Count <= largest)
                {
                    stack.Push(other);
                }
            }

            KeepAdmitted(wider, end, ref narrower);
            if (!Extend(children | inside, wider, shared, narrower, end, connected))
            {
                return false;
            }

            stack.Count = end;
        }

        return true;
    }

    private void TryBags(TSet children, TSet separator, TSet pivots, TSet excluded, bool connected)
    {
        foreach (var v in pivots)
        {
            var bag = (separator | (graph.Neighbours[v] - children)).With(v);
            steps += 5;
            if (bag.Count <= measure.LargestBag && !bag.Intersects(excluded))
            {
                steps += 50;
                if (!search.IsFeasible(children.With(v)) && measure.Admits(bag))
                {
                    Close(bag, v, children, connected);
                }
            }
        }
    }

    /// <summary>Offers the bag as the top of each block that it can close: one for each component that can lie above it.</summary>
    private void Close(TSet bag, int pivot, TSet children, bool connected)
    {
        var rest = graph.All - bag - children;
        var root = search.RootClique;
        steps += 200;
        if (root.IsSubsetOf(bag))
        {
            search.Offer(graph.All, bag, rest);
        }

        for (var unseen = root.Contains(pivot) ? default : rest; !unseen.IsEmpty;)
        {
            var above = graph.Component(unseen.First, unseen, out var outlet);
            unseen -= above;
            if (outlet.With(pivot).Equals(bag) && connected)
            {
                search.Offer(children.With(pivot), bag, default);
                continue;
            }

            var block = graph.Component(pivot, graph.All - outlet, out var boundary);
            if (boundary.Equals(outlet) && !block.Intersects(root) && !search.IsFeasible(block))
            {
                search.Offer(block, bag & (block | outlet), rest & block);
            }
        }
    }
}
