using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>
/// Exact covers of vertex sets in a hypergraph of any size: in-process for small sets, OR-Tools for large ones. A set's
/// vertices must be distinct. One thread uses it. A hard cover throws
/// <see cref="OperationCanceledException"/> at the deadline.
/// </summary>
internal sealed class CoverSolver(Incidence graph, Measure measure, Deadline deadline)
{
    private const double Margin = 1e-6;

    private readonly CoverProblem problem = new(graph);
    private readonly List<SmallIntegralCovers> integral = [];
    private PackingSimplex? simplex;

    public bool IsFractional { get; } = Cover.IsFractionalFor(measure);

    private bool FitsSimplex => (long)problem.VertexCount * problem.EdgeCount <= PackingSimplex.LargestTableau;

    private bool IsTrivial => problem.Rank <= 1 || problem.Rank == problem.VertexCount;

    public Cover Optimal(ReadOnlySpan<int> vertices)
    {
        problem.Load(vertices);
        return Lift(Least());
    }

    public Rational Weight(ReadOnlySpan<int> vertices)
    {
        problem.Load(vertices);
        return Least().Weight;
    }

    public bool AtMost(ReadOnlySpan<int> vertices, Rational k) => IsWithin(vertices, k, strictly: false);

    public bool Below(ReadOnlySpan<int> vertices, Rational k) => IsWithin(vertices, k, strictly: true);

    /// <summary>An integral cover in linear time, whatever the deadline.</summary>
    public Cover Greedy(ReadOnlySpan<int> vertices)
    {
        problem.Load(vertices);
        return Lift(Cover.Integral(problem.Greedy()));
    }

    /// <summary>The best cover that a short search in process finds: on all but large or hard sets, an optimal one.</summary>
    public Cover Good(ReadOnlySpan<int> vertices)
    {
        problem.Load(vertices);
        return Lift(
            IsTrivial || (IsFractional && FitsSimplex) ? Least()
            : Cover.Integral(Branching()?.Good(problem) ?? problem.Greedy()));
    }

    private bool IsWithin(ReadOnlySpan<int> vertices, Rational k, bool strictly)
    {
        if (k.Numerator.Sign < 0)
        {
            return false;
        }

        var whole = strictly ? k.Ceiling() - 1 : k.Floor();
        if (vertices.Length <= whole)
        {
            return true;
        }

        problem.Load(vertices);
        var limit = IsFractional ? k.ToDouble() : whole;
        if (vertices.Length > (limit + Margin) * problem.Rank)
        {
            return false;
        }

        if (!IsFractional && Branching()?.AtMost(problem, whole) is { } answer)
        {
            return answer;
        }

        if (IsFractional && FitsSimplex)
        {
            problem.WriteTo(simplex ??= new PackingSimplex());
            var optimal = simplex.Solve(stopAbove: limit + Margin);
            if (optimal ? simplex.Value < limit - Margin : simplex.Value > limit + Margin && PackingWeight(simplex) > limit + Margin / 2)
            {
                return optimal;
            }
        }

        var weight = Least().Weight;
        return strictly ? weight < k : weight <= k;
    }

    /// <summary>The packing's weight once it is scaled to overload no edge, so that errors of the pivots cannot inflate it.</summary>
    private double PackingWeight(PackingSimplex solved)
    {
        var packing = problem.VertexCount <= 256 ? stackalloc double[problem.VertexCount] : new double[problem.VertexCount];
        solved.ReadPacking(packing);
        double heaviest = 1, total = 0;
        for (var e = 0; e < problem.EdgeCount; e++)
        {
            var load = 0.0;
            foreach (var v in problem.Trace(e))
            {
                load += packing[v];
            }

            heaviest = Math.Max(heaviest, load);
        }

        foreach (var weight in packing)
        {
            total += weight;
        }

        return total / heaviest;
    }

    private Cover Least()
    {
        if (IsTrivial)
        {
            return Cover.Integral(problem.Greedy());
        }

        if (!IsFractional)
        {
            return Branching()?.Optimal(problem) is { } traces
                ? Cover.Integral(traces)
                : OrToolsCovers.Integral(problem.ToIncidence(), deadline);
        }

        if (!FitsSimplex)
        {
            return OrToolsCovers.Fractional(problem.ToIncidence(), deadline);
        }

        problem.WriteTo(simplex ??= new PackingSimplex());
        simplex.Solve();
        var cover = new double[problem.EdgeCount];
        var packing = new double[problem.VertexCount];
        simplex.ReadCover(cover);
        simplex.ReadPacking(packing);
        return ExactCover.From(problem.ToIncidence(), cover, packing, simplex.Determinant, deadline);
    }

    private SmallIntegralCovers? Branching()
    {
        if (problem.VertexCount > SetSizes.Largest)
        {
            return null;
        }

        foreach (var sized in integral)
        {
            if (sized.Capacity >= problem.VertexCount && (sized.Capacity == 64 || sized.Capacity < 2 * problem.VertexCount))
            {
                return sized;
            }
        }

        integral.Add(SmallIntegralCovers.For(problem.VertexCount));
        return integral[^1];
    }

    private Cover Lift(Cover cover)
    {
        for (var i = 0; i < cover.Edges.Length; i++)
        {
            cover.Edges[i] = problem.Source(cover.Edges[i]);
        }

        return cover;
    }
}
