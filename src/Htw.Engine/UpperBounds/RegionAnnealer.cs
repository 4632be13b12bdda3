using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// The annealer of tw and wtw: rounds of <see cref="RegionCooling"/> around a widest bag, which grow longer while they gain nothing.
/// Each starts from the tree of least energy, or from one that the restarts have just built.
/// </summary>
internal sealed class RegionAnnealer(AtomBounds bounds, StartingTrees starts, SeededRandom random) : StepwiseTactic(Phases.RegionAnnealer, bounds)
{
    // A region has so many times the vertices of its widest bag, within these limits.
    private const int RegionPerBagVertex = 16, SmallestRegion = 1024, LargestRegion = 8192;

    // A round starts at a temperature drawn between LeastHeat and MostHeat: a cool one mends a tree, and a hot one rebuilds it.
    private const double LeastHeat = 0.8, MostHeat = 3.2, Coldest = 0.3, Sharpness = 1.4;

    // The next round is longer by the first factor after a gain, and by the second otherwise.
    private const double FirstSweeps = 100, GrowthAfterGain = 1.15, Growth = 1.5;

    // Where an exact result is in reach, the price starts to rise after so many steps for each vertex without a gain.
    private const double PatiencePerVertex = 200_000;

    // A round gains if it takes this much off the soft width. Offering a tree takes at most 1 / WorkPerOffer of the time.
    private const double LeastGain = 0.1;
    private const int WorkPerOffer = 10;

    private readonly Weigher weigher = bounds.NewWeigher(random);
    private long spent;
    private long spentAtLastGain;

    protected override double Price =>
        Math.Clamp(spent / (2.0 * spentAtLastGain + Patience), 1, Bounds.IsFarFromExact ? 1 : Tuning.AnnealerMostPrice);

    private double Patience => PatiencePerVertex * Bounds.Graph.VertexCount;

    protected override IEnumerable<long> Search()
    {
        var weights = RegionCooling.WeightsOf(Bounds.Graph);
        var sweeps = FirstSweeps;
        for (var round = 0; ; round++)
        {
            var start = (round % 3 == 2 && spent > 2 * spentAtLastGain ? starts.TakeFresh() : null) ?? starts.LeastEnergy;
            var (upper, softWidth) = (Bounds.Upper, starts.SoftWidth);
            foreach (var steps in Round(start, weights, sweeps))
            {
                spent += steps;
                yield return steps;
            }

            var gained = Bounds.Upper < upper || starts.SoftWidth < softWidth - LeastGain;
            (spentAtLastGain, sweeps) = gained ? (spent, sweeps * GrowthAfterGain) : (spentAtLastGain, sweeps * Growth);
        }
    }

    private IEnumerable<long> Round(CoveredTree start, long[]? weights, double sweeps)
    {
        var widths = Array.ConvertAll(start.Covers, cover => cover.Weight.ToDouble());
        var width = widths.Max();
        var widest = Array.FindAll(Numbering.Identity(widths.Length), node => widths[node] == width);
        var centre = widest[random.Next(widest.Length)];
        var bagSize = start.Tree.Bags[centre].Length;
        var size = Math.Clamp(RegionPerBagVertex * bagSize, SmallestRegion, LargestRegion);
        while (size > 0 && RegionTree.BytesFor(size) > Bounds.Limits.TableBytes / 4)
        {
            size /= 2;
        }

        if (size < bagSize)
        {
            yield return Tuning.IdleFactor * Tuning.LongestSlice;
            yield break;
        }

        var region = new TreeRegion(start.Tree, widths, centre, size, Bounds.Graph.VertexCount, random);
        var schedule = new RegionCooling.Schedule(sweeps, LeastHeat * Math.Pow(MostHeat / LeastHeat, random.NextDouble()), Coldest, Sharpness);
        var cooling = new RegionCooling(Bounds.Graph, weights, region, schedule, random);
        long reported = 0, nextOffer = 0;
        while (!cooling.IsDone)
        {
            var mayOffer = cooling.Steps >= nextOffer;
            cooling.Advance(stopsAtGain: mayOffer);
            if (mayOffer && cooling.HasGained)
            {
                var cost = Offer(cooling);
                cooling.Aim();
                nextOffer = cooling.Steps + WorkPerOffer * cost;
                yield return cost;
            }

            yield return cooling.Steps - reported;
            reported = cooling.Steps;
        }

        yield return 2 * Offer(cooling);
    }

    private long Offer(RegionCooling cooling)
    {
        var before = weigher.Steps;
        var tree = weigher.WeighQuickly(cooling.ToTree(), null);
        return starts.Offer(tree, weigher, random) + weigher.Steps - before;
    }
}
