using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Reductions;
using Htw.Engine.Sets;

namespace Htw.Engine.Planning;

/// <summary>The search for the bags of one connected piece of a query. Widths are logarithms of row bounds.</summary>
internal interface IPiecePlanner
{
    /// <summary>The cost of the dearest bag in the best decomposition so far.</summary>
    double Width { get; }

    /// <summary>
    /// Lowers <see cref="Width"/> to the optimum, or to <paramref name="enough"/>, as time allows; returns a proven lower
    /// bound.
    /// </summary>
    double Minimize(double enough);

    /// <summary>
    /// Bags with a small sum of row bounds, none dearer than <paramref name="allowed"/>, which is at least
    /// <see cref="Width"/>.
    /// </summary>
    BagTree Choose(double allowed);
}

/// <summary>
/// Pools the bags of many triangulations and lets the pool recombine them. For a small piece the pool takes every
/// potential maximal clique, which settles both the largest bound and the sum. For a larger one, greedy eliminations
/// take turns with the exact search, which is asked for strictly less than the best so far until it refutes that.
/// </summary>
internal sealed class PiecePlanner<TSet> : IPiecePlanner
    where TSet : unmanaged, IBitSet<TSet>
{
    private const int LargestEnumerated = 10;
    private const int LargestMadeMinimal = 300;
    private const int LargestPool = 100_000;
    private const long FirstBudget = 200_000;

    private readonly DenseGraph<TSet> graph;
    private readonly AgmCovers covers;
    private readonly AgmMeasure<TSet> measure;
    private readonly BagPool<TSet> pool;
    private readonly SeededRandom random;
    private readonly Deadline deadline;
    private readonly int estimatesBefore;
    private readonly bool isSettled;

    // The pool adds costs up, so it takes row bounds, in units of the first width so that they do not overflow.
    private readonly double unit;
    private BagTree best;

    public PiecePlanner(AtomGraph piece, AgmCovers covers, SeededRandom random, Deadline deadline)
    {
        (this.covers, this.random, this.deadline, estimatesBefore) = (covers, random, deadline, covers.Estimates);
        graph = new DenseGraph<TSet>(piece.Graph);
        measure = new AgmMeasure<TSet>(covers, piece);
        pool = new BagPool<TSet>(graph);
        best = piece.FirstTree;
        unit = Width = WidthOf(best);
        var isClique = graph.IsClique(graph.All);
        if (!isClique && graph.VertexCount <= LargestEnumerated)
        {
            PoolEveryCandidate();
        }
        else if (!isClique && !deadline.HasPassed)
        {
            Pool(best);
            Pool(EliminateCheapest(noise: 0));
        }

        Recombine();
        isSettled = (isClique || graph.VertexCount <= LargestEnumerated) && covers.Estimates == estimatesBefore;
    }

    public double Width { get; private set; }

    public double Minimize(double enough)
    {
        if (isSettled)
        {
            return Width;
        }

        var lower = 0.0;
        foreach (var edge in graph.Edges)
        {
            lower = deadline.HasPassed ? lower : Math.Max(lower, measure.Cost(edge));
        }

        // A cost that was only estimated may be too high, so nothing is proved once there has been one.
        var proved = covers.Estimates == estimatesBefore ? lower : 0;
        return Descend(Math.Max(enough, lower)) && covers.Estimates == estimatesBefore ? Width : proved;
    }

    public BagTree Choose(double allowed) =>
        pool.Best(out var width, floor: InUnits(allowed + AgmBound.Tolerance)) is { } tree
            && width <= InUnits(allowed + AgmBound.Tolerance) ? tree : best;

    /// <summary>True if it ends with a proof that nothing is below <see cref="Width"/>.</summary>
    private bool Descend(double enough)
    {
        BlockSearch<TSet>? search = null;
        Joiner? worker = null;
        try
        {
            for (var budget = FirstBudget; Width > enough + AgmBound.Tolerance && !deadline.HasPassed;)
            {
                if (search is null || Width < measure.Limit || search.Outcome == SearchOutcome.Found)
                {
                    measure.Limit = Width - AgmBound.Tolerance;
                    search = new BlockSearch<TSet>(graph, new SearchLimits(deadline, TableBytes: 128 << 20));
                    worker = search.NewWorker(measure);
                }

                switch (worker!.Run(budget))
                {
                    case SearchOutcome.Refuted:
                        return true;
                    case SearchOutcome.Found:
                        Pool(Triangulation<TSet>.Of(graph, search.Decomposition()));
                        Recombine();
                        break;
                    case SearchOutcome.OutOfMemory when pool.Count >= LargestPool:
                        return false;
                    default:
                        Explore(budget);
                        budget += budget / 2;
                        break;
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The best so far stands.
        }

        return false;
    }

    private void Explore(long budget)
    {
        var size = (long)graph.VertexCount;
        for (var end = measure.Steps + budget;
            measure.Steps < end && pool.Count < LargestPool && !deadline.HasPassed;
            end -= 100 * size * size)
        {
            Pool(random.Next(2) == 0 ? GreedyElimination.Run(graph, random, random.NextDouble()) : EliminateCheapest(2 * random.NextDouble()));
        }

        Recombine();
    }

    /// <summary>Eliminates, again and again, the vertex whose bag is cheapest, give or take the noise. Null if time runs out.</summary>
    private Triangulation<TSet>? EliminateCheapest(double noise)
    {
        var triangulation = new Triangulation<TSet>(graph);
        var scores = new double[graph.VertexCount];
        var (rest, stale) = (graph.All, graph.All);
        while (!(rest - stale).IsEmpty || rest.Equals(graph.All))
        {
            foreach (var v in stale)
            {
                if (deadline.HasPassed)
                {
                    return null;
                }

                scores[v] = measure.Cost((triangulation.Neighbours(v) & rest).With(v)) + (noise * random.NextDouble());
            }

            var next = GreedyElimination.Least(rest, scores);
            rest = rest.Without(next);
            stale = triangulation.Neighbours(next) & rest;
            triangulation.Fill(stale);
        }

        return triangulation;
    }

    private void PoolEveryCandidate()
    {
        foreach (var bag in PotentialMaximalCliques.Of(graph))
        {
            pool.Add(bag, InUnits(measure.Cost(bag)));
        }
    }

    private void Pool(Triangulation<TSet>? triangulation)
    {
        if (triangulation is not null)
        {
            Pool(TreeOf(triangulation));
        }
    }

    private void Pool(BagTree tree)
    {
        foreach (var members in tree.Bags)
        {
            var bag = BitSets.From<TSet>(members);
            pool.Add(bag, InUnits(measure.Cost(bag)));
        }

        Keep(tree);
    }

    private void Recombine()
    {
        if (pool.Best(out _) is { } tree)
        {
            Keep(tree);
        }
    }

    private void Keep(BagTree tree)
    {
        var width = WidthOf(tree);
        (best, Width) = width < Width ? (tree, width) : (best, Width);
    }

    private BagTree TreeOf(Triangulation<TSet> triangulation) =>
        (graph.VertexCount <= LargestMadeMinimal ? triangulation.MakeMinimal() : triangulation).ToTree();

    private double WidthOf(BagTree tree) => tree.Bags.Max(bag => measure.Cost(BitSets.From<TSet>(bag)));

    private double InUnits(double width) => double.Exp2(Math.Clamp(width - unit, -1000, 1000));
}
