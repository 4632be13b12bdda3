using CsCheck;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Planning;

public class PlanOptimalityTests
{
    private static readonly PlanOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(1) };

    [Theory]
    [InlineData(7, 10, 4, 400, false)]
    [InlineData(7, 10, 4, 400, true)]
    [InlineData(10, 22, 3, 60, false)]
    [InlineData(10, 14, 3, 60, true)]
    public void The_largest_row_bound_is_the_brute_force_optimum(int vertices, int edges, int rank, int cases, bool withOutput) =>
        Gen.Select(RandomHypergraphs.Edges(vertices, edges, rank), Gen.Int).ForAll(cases, input => AssertOptimal(Query(input.Item1, input.Item2, withOutput)));

    [Theory]
    [InlineData(12, 22, 2)]
    [InlineData(12, 13, 3)]
    [InlineData(13, 26, 2)]
    public void Tangled_queries_get_the_brute_force_optimum(int vertices, int edges, int rank)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            AssertOptimal(Query(RandomHypergraphs.Uniform(vertices, edges, rank, seed), seed, withOutput: seed % 2 == 0));
        }
    }

    [Fact]
    public void With_equal_rows_the_bound_is_their_power_of_the_fractional_width()
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var query = RandomHypergraphs.Build(RandomHypergraphs.Uniform(18, 20, 3, seed));
            var width = WidthSolver.Solve(query, new WidthQuery { Measure = Measure.Fhw, Threads = 1 });
            var plan = JoinPlanner.Plan(query, Patient);
            Assert.Equal((Verdict.Optimal, Verdict.Optimal), (width.Verdict, plan.Verdict));
            Assert.Equal(width.LowerBound.ToDouble(), Math.Log(plan.MaxRowBound, 1000), 1e-6);
        }
    }

    [Fact]
    public void Among_equal_largest_bounds_the_smaller_sum_wins()
    {
        // Big sets the largest bound. The square is cut along a-c for 1,000 + 1,000 rows, or along b-d for 100 + 1,000.
        var rows = new Dictionary<string, double> { ["Big"] = 1e9, ["R"] = 10, ["S"] = 100, ["T"] = 100, ["U"] = 10 };
        foreach (var square in new[] { "R(a,b), S(b,c), T(c,d), U(d,a)", "S(b,c), T(c,d), U(d,a), R(a,b)" })
        {
            var plan = JoinPlanner.Plan(HypergraphReader.Parse($"{square}, Big(x,y)."), Patient with { Rows = rows });
            Assert.Equal([1e2, 1e3, 1e9], plan.Bags.Select(bag => bag.RowBound).Order());
        }
    }

    [Theory]
    [InlineData(300, 400, 3)]
    [InlineData(1500, 1600, 3)]
    public void A_query_too_hard_for_its_time_gets_a_sound_plan_called_bounded(int vertices, int edges, int rank)
    {
        var query = Query(RandomHypergraphs.Uniform(vertices, edges, rank, 1), 1, withOutput: false);
        var plan = JoinPlanner.Plan(query, new PlanOptions { TimeLimit = TimeSpan.FromMilliseconds(100) });
        Assert.Equal(Verdict.Bounded, plan.Verdict);
        AssertSound(query, plan);
    }

    [Fact]
    public void A_cancelled_search_claims_no_more_than_it_has_proved() =>
        Gen.Select(RandomHypergraphs.Edges(8, 14, 3), Gen.Int, Gen.Bool).ForAll(150, input =>
        {
            var query = Query(input.Item1, input.Item2, input.Item3);
            var plan = JoinPlanner.Plan(query, Patient, new CancellationToken(canceled: true));
            AssertSound(query, plan);
            Assert.True(plan.Verdict == Verdict.Bounded || plan.MaxRowBound <= JoinPlanner.Plan(query, Patient).MaxRowBound * (1 + 1e-6));
        });

    private static Hypergraph Query(int[][] edges, int seed, bool withOutput)
    {
        var random = new Random(seed);
        var spread = random.Next(3);
        double Rows() => spread == 0 ? Math.Pow(10, random.Next(4)) : spread == 1 ? random.Next(500, 2000) : Math.Round(Math.Pow(10, 7 * random.NextDouble()));
        var query = RandomHypergraphs.Build(edges);
        query = query.WithRows(query.EdgeNames.ToDictionary(name => name, _ => Rows()));
        return withOutput ? query.WithOutput(query.VertexNames.Where(_ => random.Next(5) < 2)) : query;
    }

    private static void AssertOptimal(Hypergraph query)
    {
        var plan = JoinPlanner.Plan(query, Patient);
        var reference = new BruteForcePlans(query);
        AssertSound(query, plan);
        Assert.Equal(Verdict.Optimal, plan.Verdict);
        Assert.Equal(reference.Log2Optimum(), Math.Log2(plan.MaxRowBound), 1e-6);
        Assert.All(plan.Bags, bag => Assert.Equal(reference.Log2Bound(BruteForce.Mask(bag.Vertices.Select(query.FindVertex))), Math.Log2(bag.RowBound), 1e-6));
    }

    private static void AssertSound(Hypergraph query, JoinPlan plan)
    {
        var tree = new Decomposition([.. plan.Bags.Select(bag => new Bag(bag.Id, bag.Parent, bag.Vertices, bag.Cover))]);
        Assert.Empty(DecompositionVerifier.Verify(query, tree, Measure.Fhw).Faults);
        Assert.Equal((query.Output ?? query.VertexNames).Order(), plan.Bags.Where(bag => bag.IsOutput).SelectMany(bag => bag.Vertices).Distinct().Order());
        foreach (var bag in plan.Bags)
        {
            var proved = bag.Cover.Sum(share => share.Weight.ToDouble() * Math.Log2(query.RowsOf(query.FindEdge(share.Edge))!.Value));
            Assert.Equal(Math.Min(proved, 1024), Math.Log2(bag.RowBound), 1e-6);
            Assert.True(!bag.IsOutput || bag.Parent is null || plan.Bags[bag.Parent.Value].IsOutput);
            Assert.Equal(bag.Vertices.Order(), bag.VariableOrder.Order());
            Assert.Subset(bag.Relations.ToHashSet(), bag.Cover.Select(share => share.Edge).ToHashSet());
        }
    }
}
