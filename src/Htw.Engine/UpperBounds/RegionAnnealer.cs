using Htw.Engine.Budgets;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// Takes tree after tree from the atom's <see cref="Population"/>, and puts each through a <see cref="RegionRound"/>. No one
/// setting suits all inputs, so each round draws its own.
/// </summary>
internal sealed class RegionAnnealer(AtomBounds bounds, StartingTrees starts, SeededRandom random)
    : StepwiseTactic(Phases.RegionAnnealer, bounds)
{
    // A region has so many vertices, or groups, for each unit of the width, within the limits.
    private const double LeastRegionFactor = 3, MostRegionFactor = 10, SmallestRegion = 500, LargestRegion = 8192;

    // A blunt soft maximum smooths the outline of a wide tree, and a sharp one finds the last vertex of a narrow one.
    private const double LeastSharpness = 0.08, MostSharpness = 0.8;

    // The first and the last temperature are these over sharpness^HeatPower. A cool round mends a tree, and a hot one rebuilds it.
    private const double LeastHeat = 0.5, MostHeat = 1.7, LastHeat = 0.1, HeatPower = 0.6;

    // The length of a round. It doubles for a tree that has failed so often.
    private const double FewestSweeps = 150, MostSweeps = 1000, FailuresToDouble = 10;

    protected override double Price =>
        Math.Clamp(Tuning.RegionAnnealerWidth / Bounds.WholeUpper, Tuning.RegionAnnealerLeastPrice, 1)
        * Math.Min(1 + starts.Population.RoundsSinceGain / Tuning.RegionAnnealerPatience, MostFactor);

    private double MostFactor => Bounds.IsFarFromExact ? Tuning.RegionAnnealerMostFactor : Tuning.AnnealerMostPrice;

    protected override IEnumerable<long> Search()
    {
        var weigher = Bounds.NewWeigher(random);
        var round = new RegionRound(Bounds, weigher, random);
        while (true)
        {
            var member = starts.Population.Choose(starts.LeastEnergy);
            var size = Math.Clamp(random.NextScale(LeastRegionFactor, MostRegionFactor) * Bounds.WholeUpper, SmallestRegion, LargestRegion);
            foreach (var steps in round.Run(member.Tree, (int)size, DrawSchedule(member.Failures)))
            {
                yield return steps;
            }

            if (round.Result is not { } tree)
            {
                yield return Tuning.IdleFactor * Tuning.LongestSlice;
                continue;
            }

            starts.Population.Report(member, tree);
            var before = weigher.Steps;
            var offering = tree.Width <= starts.LeastEnergy.Width + 1 ? starts.Offer(tree, weigher, random) : 0;
            yield return offering + weigher.Steps - before;
        }
    }

    private RegionCooling.Schedule DrawSchedule(int failures)
    {
        var sharpness = random.NextScale(LeastSharpness, MostSharpness);
        var scale = Math.Pow(sharpness, -HeatPower);
        var sweeps = random.NextScale(FewestSweeps, MostSweeps) * (1 + failures / FailuresToDouble);
        return new RegionCooling.Schedule(sweeps, scale * random.NextScale(LeastHeat, MostHeat), scale * LastHeat, sharpness);
    }
}
