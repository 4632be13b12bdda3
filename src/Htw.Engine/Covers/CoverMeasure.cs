using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>Admits the bags whose cover is within a threshold. Cheap bounds and a cache stand before the solver.</summary>
internal abstract class CoverMeasure<TSet> : BagMeasure<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly SetCache<TSet> verdicts;
    private readonly Incidence incidence;
    private readonly Measure measure;
    private BudgetedSolver? solver;
    private long stepLimit = long.MaxValue / 2;

    protected CoverMeasure(Incidence incidence, DenseGraph<TSet> graph, Measure measure, Threshold threshold, SearchLimits limits)
    {
        (this.incidence, this.measure) = (incidence, measure);
        (Graph, Threshold, Deadline) = (graph, threshold, limits.Deadline);
        verdicts = new SetCache<TSet>(limits.CacheBytes);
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

        if (verdicts.TryGet(bag, out var verdict))
        {
            return verdict > 0;
        }

        var admitted = IndependentVertices(bag) <= Whole && (StepsLeft > 0 ? Decide(bag) : throw new UndecidedBagException());
        verdicts.Put(bag, admitted ? 1 : 0);
        return admitted;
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

    /// <summary>Counts vertices of which no two share an edge. Each needs a weight of 1 to itself.</summary>
    private int IndependentVertices(TSet bag)
    {
        var neighbours = Graph.Neighbours;
        var count = 0;
        for (; !bag.IsEmpty; count++)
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
