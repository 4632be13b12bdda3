using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>Decides again that a core has no decomposition narrower than the claim.</summary>
internal static class ExhaustiveCheck
{
    private const string Trivially = "Any vertex needs an edge to cover it.";

    /// <summary>Returns why the claim holds, or throws.</summary>
    public static string Prove(Incidence core, Claim claim, CheckBudget budget)
    {
        if (claim.FollowsFrom(1))
        {
            return Trivially;
        }

        var reduced = Reduce(core, budget);
        var loose = claim.Measure == Measure.Hw ? claim.OnGhw() : claim;
        var links = loose.Measure == Measure.Ghw ? Shapes.Dual(reduced) : null;
        var reason = links is null ? Decide(SearchKind.Vertices, reduced, loose, budget) : Decide(SearchKind.Nodes, links, loose, budget);
        return reason ?? (claim.Measure == Measure.Hw ? ProveHw(core, claim, budget) : throw Decomposed(claim));
    }

    /// <summary>As <see cref="Prove"/>, for a bound on hw that need not hold for ghw.</summary>
    public static string ProveHw(Incidence core, Claim claim, CheckBudget budget) =>
        claim.FollowsFrom(1) ? Trivially : Decide(SearchKind.Covers, core, claim, budget) ?? throw Decomposed(claim);

    /// <summary>As <see cref="Prove"/>, for tw and wtw.</summary>
    public static string ProveWithoutCovers(Incidence core, Claim claim, CheckBudget budget)
    {
        if (claim.FollowsFrom(VertexWeights.Of(core, [])))
        {
            return "No width is less.";
        }

        // A vertex of size 1 could be in every bag for nothing. Those of fewest edges come first, where the branching starts.
        int[] kept = [.. Numbering.Identity(core.VertexCount).Where(v => core.Sizes?[v] != 1).OrderBy(core.Degree)];
        return (kept.Length > 0 ? Decide(SearchKind.Tables, Core.Induced(core, kept), claim, budget) : null) ?? throw Decomposed(claim);
    }

    private static RejectionException Decomposed(Claim claim) =>
        new($"its vertices have a decomposition, which disproves {claim} for them.");

    /// <summary>
    /// Drops nested edges, twins and the vertices of one edge, which changes no ghw or fhw above 1. The vertices of
    /// fewest edges come first, where the greedy choices and the branching start.
    /// </summary>
    private static Incidence Reduce(Incidence graph, CheckBudget budget)
    {
        for (var before = -1; graph.VertexCount != before;)
        {
            budget.Spend(graph.Size);
            (before, graph) = (graph.VertexCount, Shapes.WithoutNestedEdges(graph, budget));
            var sorted = Numbering.Identity(before);
            int Order(int u, int v) => graph.Degree(u) != graph.Degree(v)
                ? graph.Degree(u) - graph.Degree(v)
                : graph.EdgesAt(u).SequenceCompareTo(graph.EdgesAt(v));
            Array.Sort(sorted, Order);
            var kept = new List<int>();
            foreach (var v in sorted)
            {
                if (graph.Degree(v) > 1 && (kept.Count == 0 || Order(kept[^1], v) != 0))
                {
                    kept.Add(v);
                }
            }

            graph = Core.Induced(graph, [.. kept]);
        }

        return graph;
    }

    /// <summary>Why the graph has no decomposition, or null if it has one.</summary>
    private static string? Decide(SearchKind kind, Incidence graph, Claim claim, CheckBudget budget) =>
        graph.VertexCount <= SetSizes.Largest
        ? SetSizes.Run<SecondSearch, string?>(graph.VertexCount, new SecondSearch(kind, graph, claim, budget))
        : throw new UndecidedException($"The core has {graph.VertexCount} vertices, and the check takes at most {SetSizes.Largest}.");

    private enum SearchKind
    {
        Vertices,
        Nodes,
        Covers,
        Tables,
    }

    private readonly struct SecondSearch(SearchKind kind, Incidence graph, Claim claim, CheckBudget budget) : ISetUser<string?>
    {
        public string? With<TSet>()
            where TSet : unmanaged, IBitSet<TSet>
        {
            var core = new BitSetCore<TSet>(graph);
            var size = graph.VertexCount;
            if (kind == SearchKind.Tables)
            {
                var tables = new VertexClosure<TSet>(core, new TableFilter<TSet>(graph, claim), budget);
                return tables.Decomposes() ? null : Found($"a core of {size} vertices", tables.Count);
            }

            var bagTest = new BagTest<TSet>(core, claim, budget);
            if (kind == SearchKind.Nodes)
            {
                var nodes = new NodeClosure<TSet>(core, claim.MostEdges, budget);
                return nodes.Decomposes() ? null : Found($"the dual of a graph of {size} nodes", nodes.Count);
            }

            if (kind == SearchKind.Covers)
            {
                var descent = new CoverDescent<TSet>(core, bagTest, claim.MostEdges, budget);
                return descent.Decomposes() ? null : Found($"{size} vertices under the special condition", descent.Count);
            }

            var closure = new VertexClosure<TSet>(core, bagTest, budget);
            return !closure.Decomposes() ? Found($"a core of {size} vertices", closure.Count)
                : bagTest.WasTooClose ? throw UndecidedException.TooClose()
                : null;
        }

        private static string Found(string core, int sets) => $"A second search, through {sets} sets, found nothing narrower for {core}.";
    }
}
