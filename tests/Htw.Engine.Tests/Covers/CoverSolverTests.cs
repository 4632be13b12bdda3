using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Covers;

public class CoverSolverTests
{
    private static readonly Rational Hair = new(1, 1_000_000_000_000);

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    public void In_process_covers_equal_those_of_OrTools(Measure measure) => RandomHypergraphs.Edges(30, 40, 7).ForAll(200, edges =>
    {
        var graph = RandomHypergraphs.Build(edges).Incidence;
        var expected = Reference(graph, measure).Weight;
        var solver = new CoverSolver(graph, measure, Deadline.Never);
        var all = Enumerable.Range(0, graph.VertexCount).ToArray();

        AssertCovers(graph, all, solver.Optimal(all), expected);
        Assert.True(solver.AtMost(all, expected));
        Assert.False(solver.AtMost(all, expected - Hair));
        Assert.False(solver.Below(all, expected));
        Assert.True(solver.Below(all, expected + Hair));
    });

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    public void One_solver_covers_every_subset_as_brute_force_does(Measure measure) => RandomHypergraphs.Edges(8, 12, 4).ForAll(40, edges =>
    {
        var graph = RandomHypergraphs.Build(edges).Incidence;
        var solver = new CoverSolver(graph, measure, Deadline.Never);
        var brute = new BruteForce(graph, measure);
        for (var set = 0; set < 1 << graph.VertexCount; set++)
        {
            var vertices = BruteForce.Members(set);
            var greedy = solver.Greedy(vertices);
            AssertCovers(graph, vertices, solver.Optimal(vertices), brute.Cover(set));
            AssertCovers(graph, vertices, greedy, greedy.Edges.Length);
        }
    });

    [Theory]
    [InlineData(Measure.Ghw, 100, "50")]
    [InlineData(Measure.Ghw, 201, "101")]
    [InlineData(Measure.Ghw, 401, "201")]
    [InlineData(Measure.Ghw, 801, "401")]
    [InlineData(Measure.Ghw, 1501, "751")]
    [InlineData(Measure.Fhw, 201, "201/2")]
    [InlineData(Measure.Fhw, 1501, "1501/2")]
    public void A_cycle_of_any_length_is_covered_by_half_its_edges(Measure measure, int length, string weight)
    {
        var graph = new Incidence(length, [.. Enumerable.Range(0, length).Select(v => new[] { v, (v + 1) % length })]);
        var all = Enumerable.Range(0, length).ToArray();
        Assert.True(Rational.TryParse(weight, out var expected));
        AssertCovers(graph, all, new CoverSolver(graph, measure, Deadline.Never).Optimal(all), expected);
    }

    [Fact]
    public void Sets_with_hubs_are_covered_as_brute_force_does() => RandomHypergraphs.Edges(7, 10, 4).ForAll(30, edges =>
    {
        var small = RandomHypergraphs.Build(edges).Incidence;
        var n = small.VertexCount;
        var spokes = Enumerable.Range(0, 900).Select(i => new[] { i % Math.Min(3, n), n + i });
        var solver = new CoverSolver(new Incidence(n + 900, [.. spokes, .. Enumerable.Range(0, small.EdgeCount).Select(e => small.Edge(e).ToArray())]), Measure.Ghw, Deadline.Never);
        var brute = new BruteForce(small, Measure.Ghw);
        Assert.All(Enumerable.Range(0, 1 << n), set => Assert.Equal(brute.Cover(set), solver.Weight(BruteForce.Members(set))));
    });

    [Fact]
    public void A_cover_with_a_huge_denominator_is_exact()
    {
        var graph = RandomHypergraphs.Build(RandomHypergraphs.Uniform(80, 90, 24, seed: 1)).Incidence;
        var all = Enumerable.Range(0, graph.VertexCount).ToArray();
        var cover = new CoverSolver(graph, Measure.Fhw, Deadline.Never).Optimal(all);

        Assert.True(cover.Weight.Denominator > 1_000_000_000_000);
        AssertCovers(graph, all, cover, Reference(graph, Measure.Fhw).Weight);
    }

    [Fact]
    public void A_hard_cover_stops_at_the_deadline()
    {
        var graph = RandomHypergraphs.Build(RandomHypergraphs.Uniform(400, 900, 9, seed: 2)).Incidence;
        var solver = new CoverSolver(graph, Measure.Ghw, new Deadline(TimeSpan.FromSeconds(0.5)));
        Assert.Throws<OperationCanceledException>(() => solver.Optimal([.. Enumerable.Range(0, graph.VertexCount)]));
    }

    private static Cover Reference(Incidence graph, Measure measure) =>
        measure == Measure.Fhw ? OrToolsCovers.Fractional(graph, Deadline.Never) : OrToolsCovers.Integral(graph, Deadline.Never);

    private static void AssertCovers(Incidence graph, int[] vertices, Cover cover, Rational weight)
    {
        var shares = cover.Edges.Zip(cover.Weights).ToDictionary();
        Assert.Equal(weight, cover.Weight);
        Assert.Equal(weight, shares.Values.Aggregate(default(Rational), (a, b) => a + b));
        Assert.All(vertices, v => Assert.True(graph.EdgesAt(v).ToArray().Aggregate(default(Rational), (sum, e) => sum + shares.GetValueOrDefault(e)) >= 1));
    }
}
