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

    private readonly CoverBranching<TSet> branching = new();

    public override long Steps => 3 * branching.Steps;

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
        if (branching.AtMost(Graph.Edges, bag, Whole, DecisionBudget) is { } answer)
        {
            return answer;
        }

        Deadline.ThrowIfPassed();
        return Solver.AtMost(bag.ToArray(), Whole);
    }
}
