using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Routing;
using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// The routing bound. Whatever the weights, some bag leaves no component more than half of them, so every
/// <see cref="Traffic"/> bounds the width. Each round draws terminals from a belief of where the atom is densest, and routes
/// to them. The belief starts on the widest bags.
/// </summary>
internal sealed class RoutingSearch(AtomBounds bounds, Regions regions, Dice dice) : StepwiseTactic(bounds)
{
    // A tree costs a pass over its region. A mesh is as wide as a square of it, so a long atom is routed in one part after another.
    private const int SmallestRegion = 1500, LargestRegion = 60_000;
    private const double RegionPerSquaredWidth = 12, TreesPerUnitInRegion = 60;

    // Terminals and trees are counted for each unit of the bound, as each unit is an edge that they must be spread over.
    // Each round has more trees than the last, a few more terminals, and a gentler rate.
    private const double TerminalsPerUnit = 12, TerminalsPower = 0.15, Growth = 1.8, Rate = 5;
    private const int FewestTrees = 8;

    // The first round is sized for this part of the width, and believes in a widest bag e to this power more than in the fringe.
    private const double ExpectedPart = 8, Focus = 2.5;

    // A round goes on while doubling its trees raises its bound by this factor. A smaller one is no gain at all.
    private const double Climb = 1.45, Gain = 1.01;

    // A bound on fhw is rounded down to this many parts.
    private const int Precision = 1000;

    private Subgraph region = null!;
    private Router router = null!;
    private double best;
    private long spent;
    private long stepsAtLastGain;

    protected override double Price => Costs.RoutingPrice * Behind
        * Math.Clamp(spent / (2.0 * stepsAtLastGain + Costs.RoutingPatience), 1, Costs.RoutingMostFactor);

    /// <summary>Once it has had its chance, how far another rule is ahead.</summary>
    private double Behind => spent < Costs.RoutingPatience || best == 0
        ? 1
        : Math.Clamp(Math.Pow(Bounds.Lower.ToDouble() / (best + 1), Costs.RoutingBehindPower), 1, Costs.RoutingMostFactor);

    protected override IEnumerable<long> Search()
    {
        for (var mostTreesPerUnit = TreesPerUnitInRegion; ; mostTreesPerUnit *= Growth)
        {
            var size = Math.Clamp(RegionPerSquaredWidth * Math.Pow(Bounds.WholeUpper, 2), SmallestRegion, LargestRegion);
            region = regions.AroundWidest((int)size, dice);
            foreach (var steps in Rounds(region.Vertices.Length < Bounds.Graph.VertexCount ? mostTreesPerUnit : double.PositiveInfinity))
            {
                spent += steps;
                yield return steps;
            }
        }
    }

    private IEnumerable<long> Rounds(double mostTreesPerUnit)
    {
        router = new Router(region.Graph);
        var belief = new Belief(FirstBelief(), dice);
        for (double treesPerUnit = 1, effort = 1; effort < mostTreesPerUnit; effort *= Growth)
        {
            yield return 60L * region.Graph.Size;
            var units = Math.Max(Math.Max(2, Bounds.WholeUpper / ExpectedPart), best);
            var traffic = new Traffic(region.Graph, belief.Draw(TerminalsPerUnit * units * Math.Pow(treesPerUnit, TerminalsPower)));
            var planned = (long)Math.Max(FewestTrees, treesPerUnit * units);
            foreach (var steps in Round(traffic, belief, planned, Rate / Math.Cbrt(treesPerUnit)))
            {
                yield return steps;
            }

            var reached = Math.Max(1, traffic.TreeCount / units);
            treesPerUnit = traffic.IsWithinBudget ? Growth * Math.Sqrt(reached * treesPerUnit) : reached;
            (best, stepsAtLastGain) = (Math.Max(best, traffic.Value), traffic.Value > Gain * best ? spent : stepsAtLastGain);
            belief.Learn(traffic.Value, mostShare: 1 / (4 * units));
            regions.Believe(region.Vertices, belief.Shares);
            router.Relax();
        }
    }

    private IEnumerable<long> Round(Traffic traffic, Belief belief, long planned, double rate)
    {
        var halfway = 0.0;
        for (var trees = 1; trees <= planned && traffic.IsWithinBudget; trees++)
        {
            var before = router.Steps;
            router.Route(traffic, belief.ChooseRoot(router), rate);
            belief.Observe(router.Tree);
            Publish(traffic);

            // While the roots' own loads set the bound, it grows in step with the trees, and starting again would waste them.
            halfway = trees == planned / 2 ? traffic.Value : halfway;
            if (trees == planned && traffic.Value > Climb * halfway)
            {
                (planned, halfway) = (2 * planned, traffic.Value);
            }

            yield return router.Steps - before + 2L * region.Graph.VertexCount;
        }
    }

    private double[] FirstBelief()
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

        return Array.ConvertAll(region.Vertices, v => Math.Exp(Focus * widest[v]));
    }

    private void Publish(Traffic traffic)
    {
        if (traffic.Value <= Bounds.Lower.ToDouble())
        {
            return;
        }

        var exact = new Rational(traffic.Best.Above, traffic.Best.Below);
        var bound = Bounds.Measure == Measure.Ghw ? exact.Ceiling() : new Rational((exact * Precision).Floor(), Precision);
        if (bound > Bounds.Lower)
        {
            Bounds.Refute(Threshold.Below(bound), new RoutingProof(region.Vertices, traffic.Weights, traffic.BestWalks()));
        }
    }
}
