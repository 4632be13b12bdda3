using CsCheck;
using Htw.Engine.Approximation;
using Htw.Engine.Budgets;
using Htw.Engine.Separators;
using Htw.Engine.Tests.Separators;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Approximation;

public sealed class ApproximationTests
{
    private static readonly (Algorithm Algorithm, Measure Measure)[] Kinds =
    [
        (Algorithm.Approx4, Measure.Ghw), (Algorithm.Approx4, Measure.Fhw), (Algorithm.Approx6, Measure.Ghw),
        (Algorithm.Approx3, Measure.Ghw), (Algorithm.Approx3, Measure.Fhw),
    ];

    public static IEnumerable<object[]> Variants =>
        from kind in Kinds from oracle in Enum.GetValues<SeparatorOracle>() select new object[] { kind.Algorithm, kind.Measure, oracle };

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_no_is_never_wrong_and_a_decomposition_keeps_the_guarantee(Algorithm algorithm, Measure measure, SeparatorOracle oracle)
    {
        var small = from n in Gen.Int[5, measure == Measure.Ghw ? 14 : 10]
                    from edges in Gen.Int[0, n - 1].Array[2, n % 3 == 0 ? 3 : 2].Array[n, 3 * n]
                    select edges;
        small.ForAll(80, edges =>
        {
            var hypergraph = RandomHypergraphs.Build(edges);
            var force = new SeparatorsByForce(hypergraph.Incidence, measure);
            foreach (var k in measure == Measure.Ghw ? [1, 2] : new Rational[] { 1, new(4, 3), new(3, 2) })
            {
                var result = Decide(hypergraph, algorithm, measure, oracle, k);
                if (result.Verdict == Verdict.No)
                {
                    Assert.True(BruteForce.Width(hypergraph, measure) > k);
                    Assert.Equal("no-balanced-separator", result.Witness!.Kind);
                    var set = BruteForce.Mask(result.Witness.Vertices.Select(hypergraph.FindVertex));
                    Assert.True(force.Cover(set) > Scheme.Of(algorithm).Heavy * k);
                    Assert.False(force.Exists(k, separator => force.Balances(separator, set, half: algorithm == Algorithm.Approx3)));
                }
            }
        });
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_random_tree_is_decomposed_at_k_1(Algorithm algorithm, Measure measure, SeparatorOracle oracle) =>
        Gen.Select(Gen.Int[2, oracle == SeparatorOracle.Auto ? 500 : 80], Gen.Int[0, 1000]).ForAll(25, test =>
            Assert.NotEqual(Verdict.No, Decide(Tree(test.Item1, test.Item2), algorithm, measure, oracle, 1).Verdict));

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_large_grid_is_refuted_at_k_1(Algorithm algorithm, Measure measure, SeparatorOracle oracle) =>
        Assert.Equal(Verdict.No, Decide(RandomHypergraphs.Build(RandomHypergraphs.Grid(12, 12)), algorithm, measure, oracle, 1).Verdict);

    /// <summary>Shrinking hides a wrong bag rule, so this follows the steps and weighs each bag as it is chosen.</summary>
    [Theory]
    [MemberData(nameof(Variants))]
    public void The_guarantee_holds_before_any_bag_is_shrunk(Algorithm algorithm, Measure measure, SeparatorOracle oracle) => Gen.Int[0, 1000].ForAll(12, seed =>
    {
        var k = oracle == SeparatorOracle.Auto ? 1 + seed % 2 : 1;
        var hypergraph = k == 1 ? Tree(seed % 3 == 0 && oracle == SeparatorOracle.Auto ? 600 : 60, seed) : RandomHypergraphs.Build(RandomHypergraphs.Grid(3, 150));
        var run = new SeparatorRecursion(new WidthQuery { Algorithm = algorithm, Measure = measure, Oracle = oracle }, k, Deadline.Never);
        var random = new Random(seed);
        var parts = new Stack<Part>(Split.At(Part.Whole(hypergraph.Incidence, seed), [], random, Deadline.Never).Children);
        while (parts.TryPop(out var part))
        {
            var space = new SeparatorSpace(part.Graph, measure, k, Deadline.Never);
            var bag = run.ChooseBag(part, space, random)!;
            AssertWithinGuarantee(algorithm, measure, k, space.Weight(bag));
            Array.ForEach(Split.At(part, bag, random, Deadline.Never).Children, parts.Push);
        }
    });

    [Fact]
    public void A_stalled_oracle_leads_to_a_decomposition_within_the_guarantee_or_to_no_answer()
    {
        var grid = RandomHypergraphs.Build(RandomHypergraphs.Grid(14, 14));
        var query = new WidthQuery { Algorithm = Algorithm.Approx4, Threads = 1 };
        Assert.Throws<OperationCanceledException>(() => SeparatorRecursion.Decide(grid.Incidence, query, 5, Deadline.Never, new Patience(1, MayExceedK: false)));
        Assert.Equal(Verdict.Approximate, Decide(grid, Algorithm.Approx4, Measure.Ghw, SeparatorOracle.Auto, 5).Verdict);
    }

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    public void Without_k_the_bounds_enclose_the_width(Measure measure) => RandomHypergraphs.Edges(maxVertices: 10, maxEdges: 24, maxRank: 3).ForAll(60, edges =>
    {
        var hypergraph = RandomHypergraphs.Build(edges);
        var result = WidthSolver.Solve(hypergraph, new WidthQuery { Algorithm = Algorithm.Approx3, Measure = measure });
        Assert.InRange(BruteForce.Width(hypergraph, measure), result.LowerBound, result.UpperBound!.Value, Comparer<Rational>.Default);
        Assert.True(DecompositionVerifier.Verify(hypergraph, result.Decomposition!, measure).IsValid);
        Assert.True(measure == Measure.Fhw || result.UpperBound <= 3 * result.LowerBound);
    });

    [Fact]
    public void A_run_that_is_stopped_at_once_is_unknown_with_k_and_has_a_decomposition_without()
    {
        var (grid, query) = (RandomHypergraphs.Build(RandomHypergraphs.Grid(12, 12)), new WidthQuery { Algorithm = Algorithm.Approx4 });
        Assert.Equal(Verdict.Unknown, WidthSolver.Solve(grid, query with { K = 1 }, null, new CancellationToken(true)).Verdict);
        Assert.NotNull(WidthSolver.Solve(grid, query, null, new CancellationToken(true)).Decomposition);
    }

    [Fact]
    public void The_reduction_oracle_ends_unknown_where_its_tables_do_not_fit()
    {
        var query = new WidthQuery { Algorithm = Algorithm.Approx4, K = 1, Oracle = SeparatorOracle.TreewidthReduction, MemoryLimitBytes = 100 };
        var result = WidthSolver.Solve(Tree(100, 1), query);
        Assert.Equal(Verdict.Unknown, result.Verdict);
        Assert.Contains("memory limit", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_k_below_1_is_refuted() =>
        Assert.Equal(Verdict.No, Decide(Tree(2, 0), Algorithm.Approx4, Measure.Fhw, SeparatorOracle.Auto, new(1, 2)).Verdict);

    [Fact]
    public void Threads_choose_the_same_bags_as_one_thread()
    {
        var strip = RandomHypergraphs.Build(RandomHypergraphs.Shuffle(RandomHypergraphs.Grid(3, 700), 1));
        Assert.Equal(Bags(1), Bags(4));

        string[] Bags(int threads) => [.. WidthSolver.Solve(strip, new WidthQuery { Algorithm = Algorithm.Approx4, K = 2, Threads = threads })
            .Decomposition!.Bags.Select(bag => string.Join(' ', bag.Vertices.Order())).Order()];
    }

    [Fact]
    public void Shrinking_leaves_a_long_path_with_width_1() => Assert.Equal(
        Verdict.Yes, Decide(RandomHypergraphs.Build(RandomHypergraphs.Grid(1, 5000)), Algorithm.Approx4, Measure.Ghw, SeparatorOracle.Auto, 1).Verdict);

    [Theory]
    [InlineData(SeparatorOracle.Auto, Measure.Ghw)]
    [InlineData(SeparatorOracle.Auto, Measure.Fhw)]
    [InlineData(SeparatorOracle.TreewidthReduction, Measure.Ghw)]
    public void The_walk_ends_at_a_balanced_bag_and_the_oracle_does_as_well_as_that_bag(SeparatorOracle oracle, Measure measure) =>
        Gen.Select(RandomHypergraphs.Edges(maxVertices: 12, maxEdges: 16, maxRank: 3), Gen.Int[1, 4095], Gen.Bool).ForAll(150, test =>
        {
            var (graph, half) = (RandomHypergraphs.Build(test.Item1).Incidence, test.Item3);
            int[] set = [.. BruteForce.Members(test.Item2 | 1).Where(v => v < graph.VertexCount)];
            var tree = SeparatorRecursion.Decide(graph, new WidthQuery { Algorithm = Algorithm.Approx4, Measure = measure }, 12, Deadline.Never).Tree!;
            var node = BalancedBag.Find(tree.Tree, Pose(tree.Width));
            Assert.True(new SeparatorsByForce(graph, measure).Balances(BruteForce.Mask(tree.Tree.Bags[node]), BruteForce.Mask(set), half));
            Assert.NotNull(ISeparatorOracle.Of(oracle).Find(Pose(tree.Covers[node].Weight), round: 8, new Random(0)).Separator);

            BalanceProblem Pose(Rational k) =>
                Scheme.Of(half ? Algorithm.Approx3 : Algorithm.Approx4).Balance(new SeparatorSpace(graph, measure, k, Deadline.Never), set);
        });

    /// <summary>Bushy for some seeds, stringy for others.</summary>
    private static Hypergraph Tree(int vertices, int seed)
    {
        var (random, reach) = (new Random(seed), seed % 4 == 0 ? vertices : 2 + seed % 7);
        return RandomHypergraphs.Build(RandomHypergraphs.Shuffle([.. Enumerable.Range(1, vertices - 1).Select(v => new[] { v, random.Next(Math.Max(0, v - reach), v) })], seed));
    }

    private static WidthResult Decide(Hypergraph hypergraph, Algorithm algorithm, Measure measure, SeparatorOracle oracle, Rational k)
    {
        var result = WidthSolver.Solve(hypergraph, new WidthQuery { Algorithm = algorithm, Measure = measure, Oracle = oracle, K = k, Threads = 1 });
        if (result.Verdict != Verdict.No)
        {
            Assert.Equal(result.UpperBound <= k ? Verdict.Yes : Verdict.Approximate, result.Verdict);
            Assert.True(DecompositionVerifier.Verify(hypergraph, result.Decomposition!, measure).IsValid);
            AssertWithinGuarantee(algorithm, measure, k, result.UpperBound!.Value);
        }

        return result;
    }

    private static void AssertWithinGuarantee(Algorithm algorithm, Measure measure, Rational k, Rational width) => Assert.True((algorithm, measure) switch
    {
        (Algorithm.Approx4, Measure.Ghw) => width <= 4 * k,
        (Algorithm.Approx4, _) => width < 4 * k + 1,
        (Algorithm.Approx6, _) => width <= 6 * k,
        (_, Measure.Ghw) => width <= 3 * k,
        _ => width <= 3 * k + new Rational(1, 2),
    }, $"width {width} at k = {k}");
}
