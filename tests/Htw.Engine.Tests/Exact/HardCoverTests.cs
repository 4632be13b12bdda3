using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.LowerBounds;
using Htw.Engine.Results;
using Htw.Engine.Search;
using Htw.Engine.Sets;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Exact;

/// <summary>Dense inputs, on which one bag's cover can take longer than a tactic's whole turn.</summary>
public sealed class HardCoverTests
{
    private static readonly SearchLimits Limits = new(Deadline.Never);

    [Theory]
    [InlineData(Measure.Ghw, 140, 700, 3, 8)]
    [InlineData(Measure.Ghw, 120, 300, 7, 4)]
    [InlineData(Measure.Fhw, 150, 1500, 4, 5)]
    public void Hard_covers_leave_the_lower_bounds_their_turns(Measure measure, int vertices, int edges, int rank, int bound)
    {
        var input = RandomHypergraphs.Build(RandomHypergraphs.Uniform(vertices, edges, rank, seed: 1));
        var query = new WidthQuery { Measure = measure, Threads = 1, StepLimit = 300_000_000, TimeLimit = TimeSpan.FromMinutes(10) };
        Assert.InRange(WidthSolver.Solve(input, query).LowerBound, bound, vertices, Comparer<Rational>.Default);
    }

    /// <summary>The budgets end in the first branching, before the solver, and within CP-SAT.</summary>
    [Theory]
    [InlineData(10_000)]
    [InlineData(30_000_000)]
    [InlineData(100_000_000)]
    public void A_search_that_cannot_decide_a_bag_stops_near_its_budget_and_refutes_nothing(long budget)
    {
        var graph = RandomHypergraphs.Build(PlantedClique(parts: 10, rank: 12, others: 1200)).Incidence;
        var dense = new DenseGraph<Set128>(graph);
        var measure = CoverMeasure<Set128>.For(graph, dense, Measure.Ghw, Threshold.AtMost(12), Limits);
        var worker = new BlockSearch<Set128>(dense, Limits).NewWorker(measure);

        Assert.NotEqual(SearchOutcome.Refuted, worker.Run(budget, final: true));
        Assert.NotEqual(SearchOutcome.Refuted, worker.Run(budget, final: true));
        Assert.InRange(worker.Steps, 0, 2 * budget + 2_000_000);
    }

    [Fact]
    public void A_bag_that_was_left_undecided_gets_its_true_verdict_with_more_steps()
    {
        var graph = RandomHypergraphs.Build(RandomHypergraphs.Uniform(90, 110, 4, seed: 1)).Incidence;
        var dense = new DenseGraph<Set128>(graph);
        var least = OrToolsCovers.Integral(graph, Deadline.Never).Edges.Length;
        foreach (var edges in new[] { least - 1, least })
        {
            var measure = CoverMeasure<Set128>.For(graph, dense, Measure.Ghw, Threshold.AtMost(edges), Limits);
            measure.Allow(1000);
            Assert.Throws<UndecidedBagException>(() => measure.Admits(dense.All));
            measure.Allow(long.MaxValue / 2);
            Assert.Equal(edges == least, measure.Admits(dense.All));
            Assert.Equal(edges == least, OrToolsCovers.IntegralWithin(graph, edges, Deadline.Never) is not null);
        }
    }

    [Fact]
    public void CP_SAT_stops_when_its_polls_are_spent()
    {
        var graph = RandomHypergraphs.Build(RandomHypergraphs.Uniform(100, 1000, 10, seed: 1)).Incidence;
        Assert.Throws<OperationCanceledException>(() => OrToolsCovers.IntegralWithin(graph, 11, Deadline.Never.WithinPolls(20_000)));
    }

    [Fact]
    public void A_clique_with_a_hard_cover_gets_the_bound_of_its_rank()
    {
        var atom = new SingleAtom(RandomHypergraphs.Uniform(100, 1500, 12, seed: 1), Measure.Ghw);
        new Clique().Apply(atom.Bounds);
        Assert.Equal(9, atom.Bounds.Lower);
        Assert.False(atom.Bounds.IsSettled);
    }

    [Fact]
    public void The_exact_search_settles_a_clique_once_its_budget_has_doubled_often_enough()
    {
        var pairs = from u in Enumerable.Range(0, 50) from v in Enumerable.Range(0, u) select new[] { u, v };
        var graph = RandomHypergraphs.Build([.. RandomHypergraphs.Uniform(50, 70, 4, seed: 1), .. pairs]).Incidence;
        var least = OrToolsCovers.Integral(graph, Deadline.Never).Weight;
        Assert.Equal(SearchOutcome.Found, Outcomes(Threshold.AtMost(least)).First(outcome => outcome != SearchOutcome.Open));
        Assert.Equal(SearchOutcome.Open, Outcomes(Threshold.Below(least)).First());
        Assert.Equal(SearchOutcome.Refuted, Outcomes(Threshold.Below(least)).First(outcome => outcome != SearchOutcome.Open));

        IEnumerable<SearchOutcome> Outcomes(Threshold goal) => Enumerable.Range(16, 20)
            .Select(bits => Decision.For(graph, new WidthQuery().Policy, goal, Limits).NewWorker().Run(1L << bits, final: true));
    }

    [Fact]
    public void A_cover_that_meets_a_threshold_needs_no_proof_that_it_is_least()
    {
        var graph = RandomHypergraphs.Build(RandomHypergraphs.Uniform(70, 200, 5, seed: 1)).Incidence;
        var all = Numbering.Identity(graph.VertexCount);
        var cover = new CoverSolver(graph, Measure.Ghw, Deadline.Never.WithinPolls(100_000)).Meeting(all, Threshold.AtMost(18));
        Assert.InRange(cover.Edges.Length, 14, 18);
        Assert.All(all, v => Assert.Contains(cover.Edges, e => graph.Holds(e, v)));
    }

    [Fact]
    public void A_quick_fractional_cover_of_a_large_bag_is_a_cover_and_nearly_least()
    {
        var graph = RandomHypergraphs.Build(RandomHypergraphs.Uniform(80, 200, 7, seed: 1)).Incidence;
        var (solver, all) = (new CoverSolver(graph, Measure.Fhw, Deadline.Never), Numbering.Identity(graph.VertexCount));
        var (edges, weights, weight) = solver.Good(all);
        Rational Load(Func<int, bool> counts) => edges.Zip(weights).Where(e => counts(e.First)).Aggregate((Rational)0, (sum, e) => sum + e.Second);

        Assert.All(all, v => Assert.True(Load(e => graph.Holds(e, v)) >= 1));
        Assert.Equal(weight, Load(_ => true));
        Assert.InRange((weight - solver.Weight(all)).ToDouble(), 1e-15, 1e-6);
    }

    /// <summary>So many disjoint edges cover all vertices. The others are random, and hide them.</summary>
    private static int[][] PlantedClique(int parts, int rank, int others) => RandomHypergraphs.Shuffle(
        [.. Enumerable.Range(0, parts * rank).Chunk(rank), .. RandomHypergraphs.Uniform(parts * rank, others, rank, seed: 1)], seed: 1);
}
