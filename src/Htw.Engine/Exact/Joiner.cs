using System.Runtime.CompilerServices;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Sets;

namespace Htw.Engine.Exact;

/// <summary>One thread's share in an exact search.</summary>
internal abstract class Joiner
{
    /// <summary>The work done so far, in the units of <see cref="BagMeasure{TSet}.Steps"/>.</summary>
    public abstract long Steps { get; }

    /// <summary>A block that runs so many steps past the budget is abandoned, and the search can then refute nothing.</summary>
    public long Patience { get; set; } = long.MaxValue / 4;

    public bool IsAbandoned { get; protected set; }

    /// <summary>
    /// Works for about <paramref name="budget"/> steps, or until there is no block to take. It can go on later,
    /// unless <paramref name="final"/> lets it stop in the middle of a block. Throws at the deadline.
    /// </summary>
    public abstract SearchOutcome Run(long budget = long.MaxValue / 2, bool final = false);
}

/// <summary>Takes the feasible blocks one by one, and derives the larger ones in which each is the newest child.</summary>
internal abstract class Joiner<TSet>(BlockSearch<TSet> search, Deadline deadline) : Joiner
    where TSet : unmanaged, IBitSet<TSet>
{
    private const long PollEvery = 2000;

    // The measure may run so far past the limit, so that the exception is left to dear bags, and a poll ends most searches.
    private const long MeasureGrace = 1_000_000;

    private long nextPoll;
    private long abandonAt;

    protected BlockSearch<TSet> Search { get; } = search;

    protected DenseGraph<TSet> Graph { get; } = search.Graph;

    protected BlockStack<TSet> Stack { get; } = new();

    public sealed override SearchOutcome Run(long budget = long.MaxValue / 2, bool final = false)
    {
        var end = Steps + budget;
        abandonAt = final ? end : end + Patience;
        LimitMeasure(abandonAt - Steps + MeasureGrace);
        try
        {
            JoinUntil(end);
        }
        catch (UndecidedBagException)
        {
            IsAbandoned = true;
        }

        return Search.Outcome;
    }

    /// <summary>Lets the weighing of bags take so many more steps.</summary>
    protected virtual void LimitMeasure(long allowance)
    {
    }

    /// <summary>Derives the blocks that have no children.</summary>
    protected abstract void Seed();

    /// <summary>
    /// Derives the blocks whose children are <paramref name="block"/> and some of the first <paramref name="earlier"/> in the
    /// index.
    /// </summary>
    protected abstract void Join(Block<TSet> block, int earlier);

    /// <summary>Whether to unwind without finishing the block. Cheap enough for every branch.</summary>
    protected bool ShouldStop(long steps)
    {
        IsAbandoned |= TSet.Capacity > 128 && !RuntimeHelpers.TryEnsureSufficientExecutionStack();
        if (steps >= nextPoll && !IsAbandoned)
        {
            deadline.ThrowIfPassed();
            IsAbandoned = Steps >= abandonAt || Search.Outcome != SearchOutcome.Open;
            nextPoll = steps + PollEvery;
        }

        return IsAbandoned;
    }

    private void JoinUntil(long end)
    {
        while (Steps < end && !IsAbandoned && Search.TryStartJoin(out var block, out var earlier))
        {
            Stack.Count = 0;
            if (block.Inside.IsEmpty)
            {
                Seed();
            }
            else
            {
                Join(block, earlier);
            }

            if (!IsAbandoned)
            {
                Search.FinishJoin();
            }
        }
    }
}
