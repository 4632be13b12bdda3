using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Certification.Deciders;

/// <summary>Decides again that a core has no decomposition narrower than the claim.</summary>
internal static class ExhaustiveCheck
{
    private const string Trivially = "Any vertex needs an edge to cover it.";

    /// <summary>Returns why the claim holds, or throws.</summary>
    public static string Prove(Incidence core, Claim claim, Allowance allowance)
    {
        if (claim.FollowsFrom(1))
        {
            return Trivially;
        }

        var tidy = Tidy(core, allowance);
        var loose = claim.Measure == Measure.Hw ? claim.OnGhw() : claim;
        var links = loose.Measure == Measure.Ghw ? Shapes.Dual(tidy) : null;
        var reason = links is null ? Decide(Rule.Vertices, tidy, loose, allowance) : Decide(Rule.Nodes, links, loose, allowance);
        return reason ?? (claim.Measure == Measure.Hw ? ProveHw(core, claim, allowance) : throw Decomposed(claim));
    }

    /// <summary>As <see cref="Prove"/>, for a bound on hw that need not hold for ghw.</summary>
    public static string ProveHw(Incidence core, Claim claim, Allowance allowance) =>
        claim.FollowsFrom(1) ? Trivially : Decide(Rule.Covers, core, claim, allowance) ?? throw Decomposed(claim);

    private static RejectionException Decomposed(Claim claim) =>
        new($"its vertices have a decomposition, which disproves {claim} for them.");

    /// <summary>
    /// Drops nested edges, twins and the vertices of one edge, which changes no ghw or fhw above 1. The vertices of
    /// fewest edges come first, where the greedy choices and the branching start.
    /// </summary>
    private static Incidence Tidy(Incidence graph, Allowance allowance)
    {
        for (var before = -1; graph.VertexCount != before;)
        {
            allowance.Spend(graph.Size);
            (before, graph) = (graph.VertexCount, Shapes.WithoutNestedEdges(graph, allowance));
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
    private static string? Decide(Rule rule, Incidence graph, Claim claim, Allowance allowance) => graph.VertexCount <= SetSizes.Largest
        ? SetSizes.Run<Decider, string?>(graph.VertexCount, new Decider(rule, graph, claim, allowance))
        : throw new UndecidedException($"The core has {graph.VertexCount} vertices, and the check takes at most {SetSizes.Largest}.");

    private enum Rule
    {
        Vertices,
        Nodes,
        Covers,
    }

    private readonly struct Decider(Rule rule, Incidence graph, Claim claim, Allowance allowance) : ISetUser<string?>
    {
        public string? With<TSet>()
            where TSet : unmanaged, IBitSet<TSet>
        {
            var board = new Board<TSet>(graph);
            var scale = new Scale<TSet>(board, claim, allowance);
            var size = graph.VertexCount;
            if (rule == Rule.Nodes)
            {
                var nodes = new NodeClosure<TSet>(board, claim.MostEdges, allowance);
                return nodes.Decomposes() ? null : Found($"the dual of a graph of {size} nodes", nodes.Count);
            }

            if (rule == Rule.Covers)
            {
                var descent = new CoverDescent<TSet>(board, scale, claim.MostEdges, allowance);
                return descent.Decomposes() ? null : Found($"{size} vertices under the special condition", descent.Count);
            }

            var closure = new VertexClosure<TSet>(board, scale, allowance);
            return !closure.Decomposes() ? Found($"a core of {size} vertices", closure.Count)
                : scale.HasDoubted ? throw UndecidedException.TooClose()
                : null;
        }

        private static string Found(string core, int sets) => $"A second search, through {sets} sets, found nothing narrower for {core}.";
    }
}
