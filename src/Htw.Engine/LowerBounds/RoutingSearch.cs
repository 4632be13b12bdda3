using Htw.Engine.Budgets;
using Htw.Engine.Covers;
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

    // A vertex's first weight is exp(bias × its widest bag / width).
    private const double WidestBagBias = 2.5, OneSideBias = 4;

    // A round goes on while doubling its trees raises its bound by this factor.
    private const double LeastClimb = 1.45;

    // A round counts as progress if it beats the best bound by this factor.
    private const double LeastGain = 1.01;

    // After so many rounds in a row that gain nothing though they have room to, it starts again from other weights.
    private const int MostIdleRounds = 3;

    // A bound of b takes about 200 b² numbers. So the witness may have a number for every so many steps, up to a ceiling.
    private const long StepsPerNumber = 1500, LargestWitness = 12_000_000, BytesPerNumber = 64;

    private Subgraph region = null!;
    private Router router = null!;
    private double best;
    private long spent;
    private long stepsAtLastGain;

    protected override double Price => Tuning.RoutingPrice * Behind / Need
        * Math.Clamp(spent / (2.0 * stepsAtLastGain + Tuning.RoutingPatience), 1, Tuning.RoutingMostFactor);

    private long MostNumbers => Math.Max(RoutedTrees.UsualNumbers, Math.Min(spent / StepsPerNumber, Ceiling));

    private long Ceiling => Math.Min(LargestWitness, Bounds.Limits.TableBytes / BytesPerNumber);

    /// <summary>While the bounds are far apart, a step of routing closes more of the gap than any other.</summary>
    private double Need =>
        Math.Clamp(Math.Pow(Bounds.WholeUpper / Bounds.Lower.ToDouble() / Tuning.RoutingUsualGap, 2), 1, Tuning.RoutingMostNeed);

    /// <summary>Once it has had its chance, how far another rule is ahead.</summary>
    private double Behind => spent < Tuning.RoutingPatience || best == 0
        ? 1
        : Math.Clamp(Math.Pow(Bounds.Lower.ToDouble() / (best + 1), Tuning.RoutingBehindPower), 1, Tuning.RoutingMostFactor);

    protected override IEnumerable<long> Search()
    {
        for (var attempt = 0; ; attempt++)
        {
            var mostTreesPerUnit = TreesPerUnitInRegion * Math.Pow(Growth, attempt);
            var size = Math.Clamp(RegionPerSquaredWidth * Math.Pow(Bounds.WholeUpper, 2), SmallestRegion, LargestRegion);
            var tree = Bounds.Best;
            var centre = tree.DrawWidest(random);
            region = regions.Around(tree.Tree.Bags[centre][0], (int)size);
            var weights = new TerminalWeights(FirstWeights(tree, centre, staysOnOneSide: attempt % 2 == 1), random);
            var isWhole = region.Vertices.Length == Bounds.Graph.VertexCount;
            foreach (var steps in Rounds(weights, isWhole ? double.PositiveInfinity : mostTreesPerUnit))
            {
                spent += steps;
                yield return steps;
            }
        }
    }

    private IEnumerable<long> Rounds(TerminalWeights weights, double mostTreesPerUnit)
    {
        var (network, loaded) = Bounds.Policy.HasCovers
            ? (region.Graph, region.Graph.EdgeCount)
            : (WithAnEdgeForEachVertex(region.Graph), region.Graph.VertexCount);
        router = new Router(network, loaded);
        var (own, idleRounds) = (0.0, 0);
        for (double treesPerUnit = 1, effort = 1; effort < mostTreesPerUnit && idleRounds < MostIdleRounds; effort *= Growth)
        {
            yield return 60L * region.Graph.Size;
            var units = Math.Max(Math.Max(2, Bounds.WholeUpper / FirstRoundDivisor), best);
            var terminals = weights.Draw(TerminalsPerUnit * units * Math.Pow(treesPerUnit, TerminalsPower));
            var routed = new RoutedTrees(network, terminals, loadedEdges: loaded) { MostNumbers = MostNumbers };
            var planned = (long)Math.Max(FewestTrees, treesPerUnit * units);
            foreach (var steps in Round(routed, weights, planned, Rate / Math.Cbrt(treesPerUnit)))
            {
                yield return steps;
            }

            var reached = Math.Max(1, routed.TreeCount / units);
            treesPerUnit = routed.IsWithinBudget ? Growth * Math.Sqrt(reached * treesPerUnit) : reached;
            (best, stepsAtLastGain) = (Math.Max(best, routed.Value), routed.Value > LeastGain * best ? spent : stepsAtLastGain);
            (own, idleRounds) = routed.Value > LeastGain * own ? (routed.Value, 0) : (own, idleRounds + (routed.IsWithinBudget ? 1 : 0));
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
            routed.MostNumbers = MostNumbers;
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

    /// <summary>
    /// Most of the weight goes to the wide bags. But if two dense parts share it evenly, the neck between them sets the bound, and
    /// no round gets away from that. With <paramref name="staysOnOneSide"/>, a bag counts only as wide as its way to the centre.
    /// </summary>
    private double[] FirstWeights(CoveredTree best, int centre, bool staysOnOneSide)
    {
        var (tree, width) = (best.Tree.RootedAt(centre), best.Width.ToDouble());
        var (narrowest, shares) = (new double[best.Covers.Length], new double[Bounds.Graph.VertexCount]);
        foreach (var node in tree.TopDown())
        {
            var own = best.Covers[node].Weight.ToDouble() / width;
            narrowest[node] = node == centre ? own : Math.Min(own, narrowest[tree.Parents[node]]);
            foreach (var v in tree.Bags[node])
            {
                shares[v] = Math.Max(shares[v], staysOnOneSide ? narrowest[node] : own);
            }
        }

        return Array.ConvertAll(region.Vertices, v => Math.Exp((staysOnOneSide ? OneSideBias : WidestBagBias) * shares[v]));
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
