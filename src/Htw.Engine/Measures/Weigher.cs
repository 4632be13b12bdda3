using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

namespace Htw.Engine.Measures;

/// <summary>Weighs the bags and trees of one hypergraph by one measure. No weight is below the true one. One thread uses it.</summary>
internal abstract class Weigher
{
    /// <summary>The work that <see cref="WeighQuickly"/> and <see cref="Refine"/> have done so far.</summary>
    public abstract long Steps { get; }

    /// <summary>The bag's true weight, however long that takes.</summary>
    public abstract Rational Least(int[] bag);

    /// <summary>The bag's weight after a short search: the true one, unless the bag is large or hard.</summary>
    public abstract Rational Good(int[] bag);

    /// <summary>The weight of the bag that is this edge.</summary>
    public abstract Cover OfEdge(int edge);

    /// <summary>Weighs every bag. If the bags are known to meet a threshold, their weights meet it too.</summary>
    public abstract CoveredTree Weigh(BagTree tree, Threshold? met);

    /// <summary>Weighs a large tree in about linear time. A <paramref name="grouping"/> that it was built on helps.</summary>
    public abstract CoveredTree WeighQuickly(BagTree tree, Grouping? grouping);

    /// <summary>Lowers the weights that <see cref="WeighQuickly"/> gave, if the width may so get below <paramref name="toBeat"/>.</summary>
    public virtual CoveredTree Refine(CoveredTree tree, Rational toBeat) => tree;

    /// <summary>A tree of the same width, with fewer bags if it is huge. See <see cref="Compaction"/>.</summary>
    public abstract CoveredTree Compact(CoveredTree tree);

    /// <summary>The tree that is there before any search, in linear time and whatever the deadline.</summary>
    public abstract CoveredTree SingleBag();
}
