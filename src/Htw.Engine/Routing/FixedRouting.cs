using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Routing;

/// <summary>Routing to given terminals, for the separator searches.</summary>
internal static class FixedRouting
{
    /// <summary>
    /// The weight of each terminal that shares no edge with an earlier one. A set's weight is thus at most this times its cover.
    /// </summary>
    public const int Unit = 12;

    private const double Rate = 3;
    private const int RootCandidates = 6;

    /// <summary>Trees whose bound exceeds <paramref name="k"/>, if so many trees give one.</summary>
    public static RoutedTrees? TryExceed(Incidence graph, int[] terminals, long spared, Rational k, long trees, SeededRandom random, Deadline deadline)
    {
        var (routed, router) = (new RoutedTrees(graph, Weigh(graph, terminals), spared), new Router(graph));

        // A terminal's own edges bear its weight in every tree.
        if (new Rational(2 * routed.Total - routed.TwiceSpared, 2 * Unit) <= k)
        {
            return null;
        }

        for (var tree = 0; tree < trees && routed.IsWithinBudget; tree++)
        {
            deadline.Spend(graph.Size / Deadline.IncidencesPerPoll);
            router.Route(routed, ChooseRoot(graph, router, random), Rate);
            if (new Rational(routed.Best.Numerator, routed.Best.Denominator) > k)
            {
                return routed;
            }
        }

        return null;
    }

    private static int[] Weigh(Incidence graph, int[] terminals)
    {
        var (weights, taken) = (new int[graph.VertexCount], new bool[graph.EdgeCount]);
        foreach (var v in terminals)
        {
            if (Array.TrueForAll(graph.EdgesAt(v).ToArray(), e => !taken[e]))
            {
                weights[v] = Unit;
                foreach (var e in graph.EdgesAt(v))
                {
                    taken[e] = true;
                }
            }
        }

        return weights;
    }

    /// <summary>Of a few ends of random edges, the one whose edges are shortest on average.</summary>
    private static int ChooseRoot(Incidence graph, Router router, SeededRandom random)
    {
        var (root, least) = (0, float.PositiveInfinity);
        for (var i = 0; i < RootCandidates; i++)
        {
            var edge = graph.Edge(random.Next(graph.EdgeCount));
            var v = edge.IsEmpty ? root : edge[random.Next(edge.Length)];
            var cost = router.VertexLength(v) / (graph.Degree(v) * MathF.Sqrt(graph.Degree(v)));
            (root, least) = cost < least ? (v, cost) : (root, least);
        }

        return root;
    }
}
