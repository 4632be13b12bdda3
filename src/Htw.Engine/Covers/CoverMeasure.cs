using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>Admits the bags whose cover is within a threshold. Cheap bounds and a cache stand before the solver.</summary>
internal abstract class CoverMeasure<TSet> : BagMeasure<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    // A search seldom returns to an old bag, so a cache beyond the processor's own costs more than its hits save.
    private const long MostCacheBytes = 1 << 18;

    // On a smaller separator, choosing independent vertices with care costs more than it saves.
    private const int SmallestExpected = 16;

    private readonly SetCache<TSet> verdicts;
    private readonly Incidence incidence;
    private readonly Measure measure;
    private BudgetedSolver? solver;
    private long stepLimit = long.MaxValue / 2;

    // Vertices of the expected separator of which no two share an edge, and the same with all their neighbours.
    private TSet independent;
    private TSet dominated;

    protected CoverMeasure(Incidence incidence, DenseGraph<TSet> graph, Measure measure, Threshold threshold, SearchLimits limits)
    {
        (this.incidence, this.measure) = (incidence, measure);
        (Graph, Threshold, Deadline) = (graph, threshold, limits.Deadline);
        verdicts = new SetCache<TSet>(Math.Min(limits.CacheBytes, MostCacheBytes));
        Whole = Math.Min(threshold.Whole, TSet.Capacity);
        LargestBag = MostVertices(graph, Cover.IsFractionalFor(measure) ? threshold : Threshold.AtMost(Whole));
    }

    public Threshold Threshold { get; }

    /// <summary>The work of the exact solver, which <see cref="BagMeasure{TSet}.Steps"/> leaves out.</summary>
    public long SolverSteps => solver?.Steps ?? 0;

    protected long StepsLeft => stepLimit - Steps - SolverSteps;

    protected DenseGraph<TSet> Graph { get; }

    protected Deadline Deadline { get; }

    /// <summary>The most whole edges that the threshold admits.</summary>
    protected int Whole { get; }

    /// <summary>For the bags that the fast code cannot settle.</summary>
    protected BudgetedSolver Solver => solver ??= new BudgetedSolver(incidence, measure, Deadline, () => StepsLeft);

    public static CoverMeasure<TSet> For(
        Incidence incidence, DenseGraph<TSet> graph, Measure measure, Threshold threshold, SearchLimits limits) =>
        Cover.IsFractionalFor(measure)
            ? new FractionalMeasure<TSet>(incidence, graph, threshold, limits)
            : new IntegralMeasure<TSet>(incidence, graph, threshold, limits);

    /// <summary>After about so many more steps, a bag that needs work throws <see cref="UndecidedBagException"/>.</summary>
    public void Allow(long steps) => stepLimit = Steps + SolverSteps + steps;

    public sealed override bool Admits(TSet bag)
    {
        var size = bag.Count;
        if (size <= Whole || size > LargestBag)
        {
            return size <= Whole;
        }

        if (IndependentVertices(bag) > Whole)
        {
            return false;
        }

        if (verdicts.TryGet(bag, out var verdict))
        {
            return verdict > 0;
        }

        var admitted = StepsLeft > 0 ? Decide(bag) : throw new UndecidedBagException();
        verdicts.Put(bag, admitted ? 1 : 0);
        return admitted;
    }

    /// <summary>Takes independent vertices of the separator, each time one that rules out the fewest others.</summary>
    public sealed override void Expect(TSet separator)
    {
        var neighbours = Graph.Neighbours;
        (independent, dominated) = (default, default);
        for (var open = separator.Count < SmallestExpected ? default : separator; !open.IsEmpty; open -= dominated)
        {
            var (best, least) = (0, int.MaxValue);
            foreach (var v in open)
            {
                var loss = (neighbours[v] & open).Count * TSet.Capacity + (neighbours[v] - dominated).Count;
                (best, least) = loss < least ? (v, loss) : (best, least);
            }

            independent = independent.With(best);
            dominated |= neighbours[best].With(best);
        }
    }

    /// <summary>A vertex that shares no edge with the separator adds exactly 1 to its cover, whichever it is.</summary>
    public sealed override TSet Excluded(TSet separator)
    {
        var far = Graph.All - separator - Graph.Boundary(separator);
        return far.IsEmpty || Admits(separator.With(far.First)) ? default : far;
    }

    /// <summary>The weight of a cover of the bag: the least, or close to it, wherever that decides the threshold.</summary>
    public abstract double Estimate(TSet bag);

    protected abstract bool Decide(TSet bag);

    /// <summary>
    /// Counts vertices of which no two share an edge. Each needs a weight of 1 to itself. It starts from those that
    /// <see cref="Expect"/> took and the bag holds: a vertex that is not dominated shares no edge with any of them.
    /// </summary>
    private int IndependentVertices(TSet bag)
    {
        var neighbours = Graph.Neighbours;
        var count = (bag & independent).Count;
        for (bag -= dominated; !bag.IsEmpty; count++)
        {
            var v = bag.First;
            bag = bag.Without(v) - neighbours[v];
        }

        return count;
    }

    /// <summary>No edge weighs more than 1, so a bag has no more vertices than the largest edges that fit the threshold.</summary>
    private static int MostVertices(DenseGraph<TSet> graph, Threshold threshold)
    {
        var sizes = new int[graph.Edges.Length];
        for (var e = 0; e < sizes.Length; e++)
        {
            sizes[e] = graph.Edges[e].Count;
        }

        Array.Sort(sizes, static (a, b) => a.CompareTo(b));
        var whole = threshold.Value.Floor();
        if (whole >= sizes.Length)
        {
            return TSet.Capacity;
        }

        var most = (threshold.Value - whole) * sizes[^(whole + 1)];
        for (var i = 1; i <= whole; i++)
        {
            most += sizes[^i];
        }

        return (threshold with { Value = most }).Whole;
    }
}
