using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.LowerBounds;
using Htw.Engine.Sets;
using Htw.Engine.Solving;

namespace Htw.Engine.Exact;

/// <summary>Runs the block search on the whole atom, always for a decomposition better than the best so far.</summary>
internal sealed class ExactTactic<TSet>(AtomBounds bounds, DenseGraph<TSet> graph) : Tactic
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly Lock gate = new();
    private Round? round;

    public override bool IsShared => round is not { Search: null };

    // The number of blocks grows so steeply with size that minors are the better bet on a large atom.
    protected override double Price => round is { Search: null } ? 1e3 : Tuning.PE * Math.Clamp(graph.VertexCount / 32.0 - 1, 1, 16);

    protected override long Work(long steps)
    {
        Round current;
        BlockSearch<TSet>? search;
        BlockJoiner<TSet> worker;
        lock (gate)
        {
            var goal = bounds.Goal;
            current = round = round?.Goal == goal ? round : new Round(goal, new BlockSearch<TSet>(graph, bounds.Limits));
            if ((search = current.Search) is null)
            {
                return steps;
            }

            worker = current.Idle.Count > 0
                ? current.Idle.Pop()
                : search.NewWorker(CoverMeasure<TSet>.For(bounds.Graph, graph, bounds.Measure, goal, bounds.Limits));
        }

        var before = worker.Steps;
        var outcome = worker.Run(steps);
        var spent = worker.Steps - before;
        if (Tuning.Trace && (outcome != Outcome.Open || bounds.Deadline.Remaining.TotalMilliseconds < 30)) { Console.Error.WriteLine($"exact n={graph.VertexCount} {current.Goal.Value} {outcome} blocks={search.BlockCount} joined={search.Index.Count} {worker.Steps / 1000}k"); }
        if (outcome == Outcome.Found)
        {
            bounds.Offer(search.Decomposition(), current.Goal);
        }
        else if (outcome == Outcome.Refuted)
        {
            bounds.Refute(current.Goal, new Proof("exhaustive-search", Numbering.Identity(graph.VertexCount)));
        }

        lock (gate)
        {
            current.Idle.Push(worker);
            if (outcome == Outcome.OutOfMemory)
            {
                bounds.WarnOfMemory();
                current.Search = null;
                current.Idle.Clear();
            }
        }

        return spent;
    }

    private sealed class Round(Threshold goal, BlockSearch<TSet> search)
    {
        public Threshold Goal => goal;

        /// <summary>Null once it has run out of memory.</summary>
        public BlockSearch<TSet>? Search { get; set; } = search;

        public Stack<BlockJoiner<TSet>> Idle { get; } = new();
    }
}
