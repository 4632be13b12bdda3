using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>
/// Exact covers of vertex sets in a hypergraph of any size: in-process for small sets, OR-Tools for large ones. A set's
/// vertices must be distinct. One thread uses it. A hard cover throws <see cref="OperationCanceledException"/> at the deadline.
/// Its work counts as polls, so a deadline straight from <see cref="Deadline.WithinPolls"/> is a budget for it.
/// </summary>
internal sealed class CoverSolver(Incidence graph, Measure measure, Deadline deadline)
{
    /// <summary>So many steps of a hard cover count as one poll of the deadline.</summary>
    public const long StepsPerPoll = 5000;

    /// <summary>About what branching has spent when it gives up on a cover.</summary>
    public const long StalledBranchingSteps = 60_000_000;

    private const double Margin = 1e-6;
    private const int StepsPerTrace = 3, StepsPerVector = 2;

    // Past both of these, exact fractions take a hundred times as long as the floating-point optimum.
    private const int LargestAlwaysExact = 64;
    private const double LargestExactDeterminant = 1e12;

    private readonly CoverProblem problem = new(graph);
    private readonly List<SmallIntegralCovers> integral = [];
    private PackingSimplex? simplex;

    public Deadline Deadline { get; set; } = deadline;

    public bool IsFractional { get; } = Cover.IsFractionalFor(measure);

    /// <summary>The work of branching and of the simplex so far, in steps of about a nanosecond.</summary>
    public long Steps => StepsPerTrace * integral.Sum(sized => sized.Steps) + StepsPerVector * (simplex?.Steps ?? 0);

    private bool FitsSimplex => (long)problem.VertexCount * problem.EdgeCount <= PackingSimplex.LargestTableau;

    private bool IsTrivial => problem.Rank <= 1 || problem.Rank == problem.VertexCount;

    public Cover Optimal(ReadOnlySpan<int> vertices)
    {
        problem.Load(vertices);
        return Lift(Least());
    }

    /// <summary>
    /// A cover that meets a threshold which the set is known to meet. Where a least one is hard to prove, this is far quicker.
    /// </summary>
    public Cover Meeting(ReadOnlySpan<int> vertices, Threshold threshold)
    {
        problem.Load(vertices);
        return Lift(
            IsFractional || IsTrivial ? Least()
            : Branching()?.Optimal(problem) is { } traces ? Cover.Integral(traces)
            : OrToolsCovers.IntegralWithin(HandOver(), threshold.Whole, Deadline) ?? Least());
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
            IsTrivial ? Least()
            : IsFractional && FitsSimplex ? BySimplex(mayRound: problem.VertexCount > LargestAlwaysExact)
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

        if (!IsFractional && !IsTrivial)
        {
            return Branching()?.AtMost(problem, whole)
                ?? (problem.Greedy().Length <= whole || OrToolsCovers.IntegralWithin(HandOver(), whole, Deadline) is not null);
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
                : OrToolsCovers.Integral(HandOver(), Deadline);
        }

        return FitsSimplex ? BySimplex(mayRound: false) : OrToolsCovers.Fractional(problem.ToIncidence(), Deadline);
    }

    private Cover BySimplex(bool mayRound)
    {
        problem.WriteTo(simplex ??= new PackingSimplex());
        simplex.Solve();
        var cover = new double[problem.EdgeCount];
        var packing = new double[problem.VertexCount];
        simplex.ReadCover(cover);
        simplex.ReadPacking(packing);
        var graph = problem.ToIncidence();
        return (mayRound && simplex.Determinant > LargestExactDeterminant ? Rounded(graph, cover) : null)
            ?? ExactCover.From(graph, cover, packing, simplex.Determinant, Deadline);
    }

    /// <summary>A true cover near a floating-point one: whole shares, divided by the least that a vertex gets. Null if that is 0.</summary>
    private static Cover? Rounded(Incidence graph, double[] cover)
    {
        const double Scale = 1e9;
        var shares = Array.ConvertAll(cover, weight => (long)Math.Round(Math.Clamp(weight, 0, 1) * Scale));
        var one = Enumerable.Range(0, graph.VertexCount).Min(v => graph.EdgesAt(v).ToArray().Sum(e => shares[e]));
        int[] edges = [.. Enumerable.Range(0, shares.Length).Where(e => shares[e] > 0)];
        var taken = Array.ConvertAll(edges, e => Math.Min(shares[e], one));
        return one == 0 ? null : new Cover(edges, Array.ConvertAll(taken, share => new Rational(share, one)), new Rational(taken.Sum(), one));
    }

    /// <summary>The problem for CP-SAT, once the branching that failed on it is paid for.</summary>
    private Incidence HandOver()
    {
        Deadline.Spend(problem.VertexCount > SetSizes.Largest ? 0 : StalledBranchingSteps / StepsPerPoll);
        return problem.ToIncidence();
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
