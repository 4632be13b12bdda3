using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Engine.Exact;

/// <summary>The block search on a part of a hypergraph in which some sets must each lie in one bag. Those sets cover nothing.</summary>
internal static class TorsoSearch
{
    /// <summary>With the cliques, the part must be connected.</summary>
    public static (SearchOutcome SearchOutcome, BagTree? Tree, long Steps) Run(
        Incidence part, List<int[]> cliques, MeasurePolicy policy, Threshold threshold, SearchLimits limits, long budget) =>
        SetSizes.Run<Attempt, (SearchOutcome, BagTree?, long)>(part.VertexCount, new Attempt(part, cliques, policy, threshold, limits, budget));

    private readonly struct Attempt(
        Incidence part, List<int[]> cliques, MeasurePolicy policy, Threshold threshold, SearchLimits limits, long budget)
        : ISetUser<(SearchOutcome, BagTree?, long)>
    {
        public (SearchOutcome, BagTree?, long) With<TSet>()
            where TSet : unmanaged, IBitSet<TSet>
        {
            var graph = new DenseGraph<TSet>(part);
            var torso = new TSet[graph.Edges.Length + cliques.Count];
            for (var e = 0; e < torso.Length; e++)
            {
                torso[e] = e < cliques.Count ? BitSets.From<TSet>(cliques[e]) : graph.Edges[e - cliques.Count];
            }

            var search = new BlockSearch<TSet>(new DenseGraph<TSet>(graph.VertexCount, torso), limits);
            var worker = search.NewWorker(policy.NewBagMeasure(part, graph, threshold, limits));
            var outcome = worker.Run(budget, final: true);
            return (outcome, outcome == SearchOutcome.Found ? search.Decomposition() : null, worker.Steps);
        }
    }
}
