using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>The measure of ghw: how many edges cover a bag.</summary>
internal sealed class IntegralMeasure<TSet>(Incidence incidence, DenseGraph<TSet> graph, Threshold threshold, SearchLimits limits)
    : CoverMeasure<TSet>(incidence, graph, Measure.Ghw, threshold, limits)
    where TSet : unmanaged, IBitSet<TSet>
{
    private const long DecisionBudget = 5_000_000;
    private const long EstimateBudget = 20_000;
    private const int StepsPerTrace = 3, StepsPerNarrowTrace = 2;

    // A verdict that took fewer steps is found again sooner than it is looked up.
    private const long WorthKeeping = 2000;

    private readonly CoverBranching<TSet> branching = new();
    private readonly RecentBags<TSet> refused = new();
    private readonly RecentBags<TSet> covered = new();
    private Set64[]? narrowEdges;
    private CoverBranching<Set64>? narrowBranching;

    public override long Steps =>
        StepsPerTrace * branching.Steps + StepsPerNarrowTrace * (narrowBranching?.Steps ?? 0) + refused.Steps + covered.Steps;

    public override double Estimate(TSet bag)
    {
        var size = branching.Greedy(Graph.Edges, bag);
        while (size > Whole && branching.AtMost(Graph.Edges, bag, size - 1, EstimateBudget) == true)
        {
            size = branching.Chosen.Length;
        }

        return size;
    }

    protected override bool Decide(TSet bag)
    {
        if (refused.AnyWithin(bag))
        {
            return false;
        }

        if (covered.AnyAround(bag))
        {
            return true;
        }

        var (before, isNarrow) = (Steps, NarrowSets.Pays(bag));
        var budget = Math.Min(DecisionBudget, StepsLeft / StepsPerNarrowTrace);
        if ((isNarrow ? BranchNarrowly(bag, budget) : branching.AtMost(Graph.Edges, bag, Whole, budget)) is not { } admitted)
        {
            Deadline.ThrowIfPassed();
            var isCovered = Solver.AtMost(bag.ToArray(), Whole);
            (isCovered ? covered : refused).Add(bag);
            return isCovered;
        }

        if (Steps - before >= WorthKeeping)
        {
            (admitted ? covered : refused).Add(admitted ? AllCovered(bag, isNarrow) : bag);
        }

        return admitted;
    }

    private bool? BranchNarrowly(TSet bag, long budget)
    {
        narrowEdges ??= new Set64[Graph.Edges.Length];
        narrowBranching ??= new();
        NarrowSets.Narrow(Graph.Edges, bag, narrowEdges);
        return narrowBranching.AtMost(narrowEdges, BitSets.Range<Set64>(bag.Count), Whole, budget);
    }

    /// <summary>What the cover just found for the bag holds when each of its traces is replaced by a whole edge.</summary>
    private TSet AllCovered(TSet bag, bool isNarrow)
    {
        var all = default(TSet);
        var size = isNarrow ? narrowBranching!.Chosen.Length : branching.Chosen.Length;
        for (var i = 0; i < size; i++)
        {
            var trace = isNarrow ? NarrowSets.Widen(narrowBranching!.Chosen[i], bag) : branching.Chosen[i];
            var best = trace;
            foreach (var edge in Graph.Edges)
            {
                best = trace.IsSubsetOf(edge) && (edge - all).Count > (best - all).Count ? edge : best;
            }

            all |= best;
        }

        return all;
    }
}
