using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.Exact;

/// <summary>Runs the block search on the whole atom, always for a decomposition better than the best so far.</summary>
internal sealed class ExactTactic(AtomBounds bounds) : Tactic
{
    private readonly Lock gate = new();
    private Round? round;
    private long total;

    public override bool IsShared => round is not { Search: null };

    protected override double Price => round is { Search: null }
        ? Costs.ExactGivenUpPrice
        : Math.Clamp((Size - Costs.ExactCheapSize) / Costs.ExactSizePerPrice, 1, Costs.ExactMostPrice)
            * (bounds.IsFarFromExact ? Costs.OutclassedPrice : 1);

    private int Size => Decision.SizeOf(bounds.Graph, bounds.Measure);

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
                round = new Round(goal, Decision.For(bounds.Graph, bounds.Measure, goal, bounds.Limits));
            }

            current = round;
            if ((search = current.Search) is null)
            {
                return steps;
            }

            worker = current.Idle.Count > 0 ? current.Idle.Pop() : search.NewWorker();
        }

        worker.Patience = Math.Max(Costs.ExactFirstPatience, Volatile.Read(ref total));
        var before = worker.Steps;
        var outcome = worker.Run(steps);
        var spent = worker.Steps - before;
        if (outcome == Outcome.Found)
        {
            bounds.Offer(search.Decomposition(), current.Goal);
        }
        else if (outcome == Outcome.Refuted)
        {
            bounds.Refute(current.Goal, new ExhaustiveProof(Numbering.Identity(bounds.Graph.VertexCount)));
        }

        lock (gate)
        {
            total += spent;
            current.Idle.Push(worker);
            if (outcome == Outcome.Open && worker.IsAbandoned && round == current)
            {
                round = null;
            }

            if (outcome == Outcome.OutOfMemory)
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

        public Stack<Joiner> Idle { get; } = new();
    }
}
