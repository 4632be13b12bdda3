using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.Exact;

/// <summary>Runs the block search on the whole atom, always for a decomposition better than the best so far.</summary>
internal sealed class ExactTactic(AtomBounds bounds, double mostPrice = Tuning.ExactMostPrice) : Tactic(Phases.ExactSearch)
{
    // On a small atom, a long search that has joined most of its blocks is likely to end, and no other tactic can close the gap.
    // After LongSearch steps its price is multiplied by (the part of its blocks that wait) / UsualWaitingPart, from LeastFactor to 1.
    private const long LongSearch = 300_000_000;
    private const double UsualWaitingPart = 0.8, LeastFactor = 0.125;

    private readonly Lock gate = new();
    private Round? round;
    private long total;

    public override bool IsShared => round is not { Search: null };

    protected override double Price => round is { Search: null }
        ? Tuning.ExactGivenUpPrice
        : Math.Clamp((Size - Tuning.ExactCheapSize) / Tuning.ExactSizePerPrice, 1, mostPrice)
            * (bounds.IsFarFromExact ? Tuning.OutclassedPrice : 1) * NearEndFactor;

    private double NearEndFactor => round is { Steps: > LongSearch, Search: { } search } && Size <= Tuning.ExactCheapSize
        ? Math.Clamp(search.WaitingPart / UsualWaitingPart, LeastFactor, 1)
        : 1;

    private int Size => Decision.SizeOf(bounds.Graph, bounds.Policy);

    protected override long Work(long steps)
    {
        Round current;
        Decision? search;
        Joiner worker;
        lock (gate)
        {
            var goal = bounds.Goal;
            if (round?.Goal != goal)
            {
                round = new Round(goal, Decision.For(bounds.Graph, bounds.Policy, goal, bounds.Limits));
            }

            current = round;
            if ((search = current.Search) is null)
            {
                return steps;
            }

            worker = current.Idle.Count > 0 ? current.Idle.Pop() : search.NewWorker();
        }

        worker.Patience = Math.Max(Tuning.ExactFirstPatience, Volatile.Read(ref total));
        var before = worker.Steps;
        var outcome = worker.Run(steps);
        var spent = worker.Steps - before;
        if (outcome == SearchOutcome.Found)
        {
            bounds.Offer(search.Decomposition(), current.Goal);
        }
        else if (outcome == SearchOutcome.Refuted)
        {
            bounds.Refute(current.Goal, new ExhaustiveProof(Numbering.Identity(bounds.Graph.VertexCount)));
        }

        lock (gate)
        {
            total += spent;
            current.Steps += spent;
            current.Idle.Push(worker);
            if (outcome == SearchOutcome.Open && worker.IsAbandoned && round == current)
            {
                round = null;
            }

            if (outcome == SearchOutcome.OutOfMemory)
            {
                bounds.WarnOfMemory();
                current.Search = null;
                current.Idle.Clear();
            }
        }

        return spent;
    }

    private sealed class Round(Threshold goal, Decision search)
    {
        public Threshold Goal => goal;

        /// <summary>Null once it has run out of memory.</summary>
        public Decision? Search { get; set; } = search;

        public long Steps { get; set; }

        public Stack<Joiner> Idle { get; } = new();
    }
}
