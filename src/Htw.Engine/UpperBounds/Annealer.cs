using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Search;
using Htw.Engine.Sets;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// Simulated annealing over rotations of an elimination tree, as Kalachev, Panteleev and Yung do for contraction trees.
/// A rotation is judged by a soft maximum of the two bags that it changes. Each round of cooling leaves its bags in a
/// pool, and the next starts from the pool's best recombination, a sweep or a greedy tree.
/// </summary>
internal sealed class Annealer<TSet> : Tactic
    where TSet : unmanaged, IBitSet<TSet>
{
    private const double Margin = 1e-5;

    // A bag's energy is e to the power of Steepness times its cover. A move may multiply the energy of its two bags by
    // a random factor, whose logarithm has the temperature as its mean.
    private const double Steepness = 2;
    private const double SizeSlope = 0.3;
    private const double Hottest = 1;
    private const double Coldest = 0.15;
    private const int LargestPool = 20_000;

    private readonly AtomBounds bounds;
    private readonly DenseGraph<TSet> graph;
    private readonly SeededRandom random;
    private readonly float[] covers;
    private readonly double[] energies;
    private BagPool<TSet> pool;
    private CoverMeasure<TSet>? measure;
    private SetCache<TSet> cache;
    private EliminationTree<TSet>? tree;
    private double limit;
    private int tooWide;
    private int rounds;
    private long move;
    private double movesInRound;
    private long steps;
    private long stepsAtLastGain;

    public Annealer(AtomBounds bounds, DenseGraph<TSet> graph, SeededRandom random)
        : base(Phases.Annealer)
    {
        (this.bounds, this.graph, this.random) = (bounds, graph, random);
        covers = new float[graph.VertexCount];
        energies = new double[graph.VertexCount];
        pool = new BagPool<TSet>(graph);
        cache = new SetCache<TSet>(bounds.Limits.CacheBytes);
        movesInRound = 20.0 * graph.VertexCount;
    }

    protected override double Price => Math.Clamp(steps / (2.0 * stepsAtLastGain + Patience), 1, Tuning.AnnealerMostPrice)
        * (bounds.IsFarFromExact ? Tuning.AnnealerWidePrice : 1);

    private double Patience => Tuning.AnnealerPatiencePerPair * graph.VertexCount * graph.VertexCount;

    protected override long Work(long budget)
    {
        var start = steps;
        while (steps - start < budget && !bounds.IsSettled)
        {
            if (measure?.Threshold != Threshold.Below(bounds.Upper))
            {
                Aim();
            }
            else if (tree is null || move >= movesInRound)
            {
                NextRound();
            }
            else
            {
                Cool(tree);
            }
        }

        return steps - start;
    }

    private void Aim()
    {
        measure = CoverMeasure<TSet>.For(bounds.Graph, graph, bounds.Policy.Measure, Threshold.Below(bounds.Upper), bounds.Limits);
        limit = bounds.Upper.ToDouble() - Margin;
        stepsAtLastGain = steps;
        steps += 2000;
        if (bounds.Policy.HasWholeWidths)
        {
            // Integral estimates are only as fine as the old aim needed.
            cache = new SetCache<TSet>(bounds.Limits.CacheBytes);
        }

        if (tree is not null)
        {
            Start(tree);
        }
    }

    private void NextRound()
    {
        var best = tree is null ? null : Recombine(tree.ToTriangulation().MakeMinimal().ToTree());
        movesInRound = Math.Min(movesInRound * 1.3, 100.0 * graph.VertexCount * graph.VertexCount);
        var triangulation = (rounds++ % 4) switch
        {
            1 => Swept(),
            3 => GreedyElimination.Run(graph, random, noise: 0.5).MakeMinimal(),
            _ => Triangulation<TSet>.Of(graph, best ?? bounds.Best.Tree),
        };
        steps += 30L * graph.VertexCount * graph.VertexCount;
        move = 0;
        Start(new EliminationTree<TSet>(graph, triangulation.SearchOrder(random.Next(graph.VertexCount))));
    }

    private Triangulation<TSet> Swept()
    {
        steps += 3L * graph.VertexCount * bounds.Graph.Size;
        var sweep = new Sweep(bounds.Graph, random);
        sweep.Smooth(graph.VertexCount, bounds.Deadline);
        return new EliminationTree<TSet>(graph, sweep.Order()).ToTriangulation().MakeMinimal();
    }

    private BagTree? Recombine(BagTree found)
    {
        pool = pool.Count < LargestPool ? pool : new BagPool<TSet>(graph);
        foreach (var bags in (ReadOnlySpan<int[][]>)[found.Bags, bounds.Best.Tree.Bags])
        {
            foreach (var members in bags)
            {
                var bag = BitSets.From<TSet>(members);
                if (!pool.Contains(bag))
                {
                    pool.Add(bag, CoverOf(bag));
                    steps += 30 * graph.VertexCount;
                }
            }
        }

        steps += 10L * pool.Size;
        var best = pool.Best(out var width);
        if (best is not null && width < limit)
        {
            bounds.Offer(best);
        }

        return best;
    }

    private void Start(EliminationTree<TSet> from)
    {
        (tree, tooWide) = (from, 0);
        for (var v = 0; v < covers.Length; v++)
        {
            covers[v] = CoverOf(from.Bag(v));
            energies[v] = Energy(from.Bag(v), covers[v]);
            tooWide += covers[v] > limit ? 1 : 0;
        }

        OfferIfBetter(from);
    }

    private void Cool(EliminationTree<TSet> current)
    {
        var temperature = Hottest * Math.Pow(Coldest / Hottest, move / movesInRound);
        bounds.Deadline.ThrowIfPassed();
        for (var end = move + 64; move < end; move++)
        {
            var child = random.Next(covers.Length);
            if (current.Parent(child) < 0)
            {
                continue;
            }

            steps += 100 + TSet.Capacity / 4;
            var rotation = current.Plan(child);
            var parent = rotation.Parent;
            var allowance = (energies[child] + energies[parent]) * Math.Pow(1 - random.NextDouble(), -temperature);
            var lower = CoverOf(rotation.ParentsBag);
            var lowerEnergy = Energy(rotation.ParentsBag, lower);
            if (lowerEnergy > allowance)
            {
                continue;
            }

            var upper = CoverOf(rotation.ChildsBag);
            var upperEnergy = Energy(rotation.ChildsBag, upper);
            if (lowerEnergy + upperEnergy <= allowance)
            {
                var before = tooWide;
                current.Apply(rotation);
                tooWide += (lower > limit ? 1 : 0) + (upper > limit ? 1 : 0);
                tooWide -= (covers[child] > limit ? 1 : 0) + (covers[parent] > limit ? 1 : 0);
                (covers[child], energies[child], covers[parent], energies[parent]) = (upper, upperEnergy, lower, lowerEnergy);
                if (before > 0 && OfferIfBetter(current))
                {
                    return;
                }
            }
        }
    }

    private bool OfferIfBetter(EliminationTree<TSet> current)
    {
        if (tooWide == 0)
        {
            bounds.Offer(current.ToTriangulation().MakeMinimal().ToTree());
            steps += 3000L * graph.VertexCount;
        }

        return tooWide == 0;
    }

    /// <summary>Size is a slope across the plateaus of the cover.</summary>
    private double Energy(TSet bag, float cover) =>
        Math.Exp(Math.Clamp(Steepness * (cover - limit + SizeSlope * bag.Count * graph.Edges.Length / bounds.Graph.Size), -300, 300));

    private float CoverOf(TSet bag)
    {
        if (!cache.TryGet(bag, out var cover))
        {
            bounds.Deadline.ThrowIfPassed();
            var before = measure!.Steps;
            cache.Put(bag, cover = (float)measure.Estimate(bag));
            steps += measure.Steps - before;
        }

        return cover;
    }
}
