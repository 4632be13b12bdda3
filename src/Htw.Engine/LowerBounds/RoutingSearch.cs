using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Routing;
using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// The routing bound. Whatever the weights, some bag leaves no component more than half of them, so every
/// <see cref="RoutedTrees"/> bounds the width. Each round draws terminals from where the atom seems densest, and routes
/// to them. The first round draws mostly from the widest bags.
/// </summary>
internal sealed class RoutingSearch(AtomBounds bounds, Regions regions, SeededRandom random) : StepwiseTactic(Phases.Routing, bounds)
{
    // A tree costs a pass over its region. A mesh is as wide as a square of it, so a long atom is routed in one part after another.
    private const int SmallestRegion = 1500, LargestRegion = 60_000;
    private const double RegionPerSquaredWidth = 12, TreesPerUnitInRegion = 60;

    // A bound of b needs terminals and trees in proportion to b, so both are counted per unit of the bound. A round has
    // TerminalsPerUnit × treesPerUnit^TerminalsPower terminals per unit, and lengthens edges at Rate / treesPerUnit^(1/3).
    // From round to round, treesPerUnit grows by about Growth.
    private const double TerminalsPerUnit = 12, TerminalsPower = 0.15, Growth = 1.8, Rate = 5;
    private const int FewestTrees = 8;

    // The first round aims at a bound of width / FirstRoundDivisor.
    private const double FirstRoundDivisor = 8;

    // A vertex's first weight is exp(WidestBagBias × its widest bag / width).
    private const double WidestBagBias = 2.5;

    // A round goes on while doubling its trees raises its bound by this factor.
    private const double LeastClimb = 1.45;

    // A round counts as progress if it beats the best bound by this factor.
    private const double LeastGain = 1.01;

    private Subgraph region = null!;
    private Router router = null!;
    private double best;
    private long spent;
    private long stepsAtLastGain;

    protected override double Price => Tuning.RoutingPrice * Behind
        * Math.Clamp(spent / (2.0 * stepsAtLastGain + Tuning.RoutingPatience), 1, Tuning.RoutingMostFactor);

    /// <summary>Once it has had its chance, how far another rule is ahead.</summary>
    private double Behind => spent < Tuning.RoutingPatience || best == 0
        ? 1
        : Math.Clamp(Math.Pow(Bounds.Lower.ToDouble() / (best + 1), Tuning.RoutingBehindPower), 1, Tuning.RoutingMostFactor);

    protected override IEnumerable<long> Search()
    {
        for (var mostTreesPerUnit = TreesPerUnitInRegion; ; mostTreesPerUnit *= Growth)
        {
            var size = Math.Clamp(RegionPerSquaredWidth * Math.Pow(Bounds.WholeUpper, 2), SmallestRegion, LargestRegion);
            region = regions.AroundWidest((int)size, random);
            foreach (var steps in Rounds(region.Vertices.Length < Bounds.Graph.VertexCount ? mostTreesPerUnit : double.PositiveInfinity))
            {
                spent += steps;
                yield return steps;
            }
        }
    }

    private IEnumerable<long> Rounds(double mostTreesPerUnit)
    {
        var (network, loaded) = Bounds.Policy.HasCovers
            ? (region.Graph, region.Graph.EdgeCount)
            : (WithAnEdgeForEachVertex(region.Graph), region.Graph.VertexCount);
        router = new Router(network, loaded);
        var weights = new TerminalWeights(FirstWeights(), random);
        for (double treesPerUnit = 1, effort = 1; effort < mostTreesPerUnit; effort *= Growth)
        {
            yield return 60L * region.Graph.Size;
            var units = Math.Max(Math.Max(2, Bounds.WholeUpper / FirstRoundDivisor), best);
            var terminals = weights.Draw(TerminalsPerUnit * units * Math.Pow(treesPerUnit, TerminalsPower));
            var routed = new RoutedTrees(network, terminals, loadedEdges: loaded);
            var planned = (long)Math.Max(FewestTrees, treesPerUnit * units);
            foreach (var steps in Round(routed, weights, planned, Rate / Math.Cbrt(treesPerUnit)))
            {
                yield return steps;
            }

            var reached = Math.Max(1, routed.TreeCount / units);
            treesPerUnit = routed.IsWithinBudget ? Growth * Math.Sqrt(reached * treesPerUnit) : reached;
            (best, stepsAtLastGain) = (Math.Max(best, routed.Value), routed.Value > LeastGain * best ? spent : stepsAtLastGain);
            weights.Learn(routed.Value, mostShare: 1 / (4 * units));
            regions.SetDensity(region.Vertices, weights.Shares);
            router.Relax();
        }
    }

    /// <summary>The new edges come first. If only they bear a load, a bag's cover by them counts its vertices.</summary>
    private static Incidence WithAnEdgeForEachVertex(Incidence graph) => new(graph.VertexCount,
    [
        .. Enumerable.Range(0, graph.VertexCount).Select(int[] (v) => [v]),
        .. Enumerable.Range(0, graph.EdgeCount).Select(e => graph.Edge(e).ToArray()),
    ]);

    private IEnumerable<long> Round(RoutedTrees routed, TerminalWeights weights, long planned, double rate)
    {
        var halfway = 0.0;
        for (var trees = 1; trees <= planned && routed.IsWithinBudget; trees++)
        {
            var before = router.Steps;
            router.Route(routed, weights.ChooseRoot(router), rate);
            weights.Observe(router.Tree);
            Publish(routed);

            // While the roots' own loads set the bound, it grows in step with the trees, and starting again would waste them.
            halfway = trees == planned / 2 ? routed.Value : halfway;
            if (trees == planned && routed.Value > LeastClimb * halfway)
            {
                (planned, halfway) = (2 * planned, routed.Value);
            }

            yield return router.Steps - before + 2L * region.Graph.VertexCount;
        }
    }

    private double[] FirstWeights()
    {
        var (tree, width) = (Bounds.Best, Bounds.Upper.ToDouble());
        var widest = new double[Bounds.Graph.VertexCount];
        for (var node = 0; node < tree.Covers.Length; node++)
        {
            var share = tree.Covers[node].Weight.ToDouble() / width;
            foreach (var v in tree.Tree.Bags[node])
            {
                widest[v] = Math.Max(widest[v], share);
            }
        }

        return Array.ConvertAll(region.Vertices, v => Math.Exp(WidestBagBias * widest[v]));
    }

    private void Publish(RoutedTrees routed)
    {
        if (routed.Value <= Bounds.Lower.ToDouble())
        {
            return;
        }

        var bound = Bounds.Policy.RoutingBound(region.Graph, new Rational(routed.Best.Numerator, routed.Best.Denominator));
        if (bound > Bounds.Lower)
        {
            Bounds.Refute(Threshold.Below(bound), new RoutingProof(region.Vertices, routed.Weights, routed.BestWalks()));
        }
    }
}
