using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>The decompositions of an atom that are worth further work, beside its narrowest.</summary>
internal sealed class Seeds(AtomBounds bounds)
{
    // A seed is worth a round of annealing if it is within this factor of the narrowest seed so far.
    private const double Promising = 1.08;

    // As in the annealers' energy, a bag weighs as much as about seven that are one edge narrower.
    private const double Steepness = 2, LargestExponent = 600;

    private readonly Lock gate = new();
    private (CoveredTree Tree, double Width)? waiting;
    private (CoveredTree? Tree, double Width) finest = (null, double.PositiveInfinity);
    private CoveredTree? graded;

    /// <summary>The least width of a fresh one.</summary>
    public double Narrowest { get; private set; } = bounds.Upper.ToDouble();

    /// <summary>The width of a single bag that weighs as much as all bags of <see cref="Finest"/>.</summary>
    public double Grade { get; private set; } = double.PositiveInfinity;

    /// <summary>The one with the fewest wide bags. On a long atom that says more than the width, which one spot sets.</summary>
    public CoveredTree Finest
    {
        get
        {
            lock (gate)
            {
                var best = bounds.Best;
                if (!ReferenceEquals(best, graded))
                {
                    KeepIfFinest(graded = best);
                }

                return finest.Width <= bounds.WholeUpper + 1 ? finest.Tree! : best;
            }
        }
    }

    /// <summary>Offers the tree, and its <see cref="Crossover"/> with the finest. Returns the steps taken.</summary>
    public long Offer(CoveredTree tree, TreeCovers covers, Dice dice)
    {
        const long StepsPerBag = 400, StepsPerMember = 6;
        bounds.Offer(tree, covers);
        var width = bounds.Upper.ToDouble();
        var crossed = Crossover.Of(bounds.Graph, tree, Finest, cover => Energy(cover, width), dice);
        KeepIfFinest(crossed);
        bounds.Offer(crossed, covers);
        return tree.Tree.Bags.Sum(bag => StepsPerBag + StepsPerMember * bag.Length);
    }

    public void AddFresh(CoveredTree tree)
    {
        var width = tree.Width.ToDouble();
        lock (gate)
        {
            Narrowest = Math.Min(Narrowest, width);
            waiting = width <= Promising * Narrowest && !(waiting?.Width < width) ? (tree, width) : waiting;
        }
    }

    /// <summary>The narrowest fresh one that no annealer has taken. It may end up below one that is ahead only by annealing.</summary>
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

    private void KeepIfFinest(CoveredTree tree)
    {
        var width = tree.Width.ToDouble();
        var grade = width + Math.Log(tree.Covers.Sum(cover => Energy(cover, width))) / Steepness;
        lock (gate)
        {
            if (grade < Grade || finest.Width > bounds.WholeUpper + 1)
            {
                (finest, Grade) = ((tree, width), grade);
            }
        }
    }
}
