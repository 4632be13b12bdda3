using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Measures;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>The decompositions of an atom that are worth further work, beside its narrowest.</summary>
internal sealed class StartingTrees(AtomBounds bounds)
{
    // A fresh tree is worth a round of annealing if it is within this factor of the narrowest fresh tree so far.
    private const double Promising = 1.08;

    // A bag's energy is exp(Steepness × its width), as in the annealers: as much as about seven bags that are 1 narrower.
    private const double Steepness = 2, LargestExponent = 600;

    private readonly Lock gate = new();
    private (CoveredTree Tree, double Width)? waiting;
    private (CoveredTree? Tree, double Width) leastEnergy = (null, double.PositiveInfinity);
    private CoveredTree? lastCompared;

    public Population Population { get; } = new();

    /// <summary>The least width of a tree that the restarts have built.</summary>
    public double Narrowest { get; private set; } = bounds.Upper.ToDouble();

    /// <summary>The width of a single bag that weighs as much as all bags of <see cref="LeastEnergy"/>.</summary>
    public double SoftWidth { get; private set; } = double.PositiveInfinity;

    /// <summary>The tree with the fewest wide bags. On a long atom that says more than the width, which one spot sets.</summary>
    public CoveredTree LeastEnergy
    {
        get
        {
            lock (gate)
            {
                var best = bounds.Best;
                if (!ReferenceEquals(best, lastCompared))
                {
                    KeepIfLeastEnergy(lastCompared = best);
                }

                return leastEnergy.Width <= bounds.WholeUpper + 1 ? leastEnergy.Tree! : best;
            }
        }
    }

    /// <summary>Offers the tree, and its <see cref="Crossover"/> with <see cref="LeastEnergy"/>. Returns the steps taken.</summary>
    public long Offer(CoveredTree tree, Weigher weigher, SeededRandom random)
    {
        const long StepsPerBag = 400, StepsPerMember = 6;
        bounds.Offer(tree, weigher);
        var width = bounds.Upper.ToDouble();
        var crossed = Crossover.Of(bounds.Graph, tree, LeastEnergy, cover => Energy(cover, width), random);
        KeepIfLeastEnergy(crossed);
        bounds.Offer(crossed, weigher);
        return tree.Tree.Bags.Sum(bag => StepsPerBag + StepsPerMember * bag.Length);
    }

    public void AddFresh(CoveredTree tree)
    {
        var width = tree.Width.ToDouble();
        Population.Add(tree);
        lock (gate)
        {
            Narrowest = Math.Min(Narrowest, width);
            waiting = width <= Promising * Narrowest && !(waiting?.Width < width) ? (tree, width) : waiting;
        }
    }

    /// <summary>The narrowest fresh tree that no annealer has taken. It may end up below one that is ahead only by annealing.</summary>
    public CoveredTree? TakeFresh()
    {
        lock (gate)
        {
            (var taken, waiting) = (waiting, null);
            return taken?.Tree;
        }
    }

    private static double Energy(Cover cover, double width) =>
        Math.Exp(Math.Min(Steepness * (cover.Weight.ToDouble() - width), LargestExponent));

    private void KeepIfLeastEnergy(CoveredTree tree)
    {
        var width = tree.Width.ToDouble();
        var softWidth = width + Math.Log(tree.Covers.Sum(cover => Energy(cover, width))) / Steepness;
        lock (gate)
        {
            if (softWidth < SoftWidth || leastEnergy.Width > bounds.WholeUpper + 1)
            {
                (leastEnergy, SoftWidth) = ((tree, width), softWidth);
            }
        }
    }
}
