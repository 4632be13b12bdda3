using CsCheck;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Solving;

public class AutoTests
{
    [Theory]
    [InlineData(Measure.Ghw, 12, 600)]
    [InlineData(Measure.Fhw, 9, 200)]
    public void Auto_is_exact_with_and_without_k(Measure measure, int vertices, int cases) =>
        Gen.OneOf(RandomHypergraphs.Edges(vertices, 22, 4), RandomHypergraphs.Connected(vertices, 20, 3)).ForAll(cases, edges =>
        {
            var hypergraph = RandomHypergraphs.Build(edges);
            var width = BruteForce.Width(hypergraph, measure);
            var query = new WidthQuery { Measure = measure };

            var result = WidthSolver.Solve(hypergraph, query);
            Assert.Equal((Verdict.Optimal, width, width), (result.Verdict, result.LowerBound, result.UpperBound));
            Assert.Equal(Verdict.Yes, WidthSolver.Solve(hypergraph, query with { K = width }).Verdict);
            if (width - (measure == Measure.Fhw ? new Rational(1, 1_000_000_000) : 1) is var less && less > 0)
            {
                Assert.Equal(Verdict.No, WidthSolver.Solve(hypergraph, query with { K = less }).Verdict);
            }
        });

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    [InlineData(Measure.Hw)]
    public void Renaming_reordering_and_threads_change_no_width(Measure measure) => RandomHypergraphs.Connected(30, 26, 4).ForAll(40, edges =>
    {
        var plain = WidthSolver.Solve(RandomHypergraphs.Build(edges), new WidthQuery { Measure = measure, Threads = 1 });
        var shuffled = WidthSolver.Solve(RandomHypergraphs.Build(RandomHypergraphs.Shuffle(edges, 1)), new WidthQuery { Measure = measure, Threads = 2, Seed = 7 });
        Assert.Equal((Verdict.Optimal, Verdict.Optimal, plain.UpperBound), (plain.Verdict, shuffled.Verdict, shuffled.UpperBound));
    });

    [Fact]
    public void Triangle_has_fractional_width_three_halves()
    {
        var result = WidthSolver.Solve(HypergraphReader.Parse("R(a,b), S(b,c), T(c,a)."), new WidthQuery { Measure = Measure.Fhw });
        Assert.Equal((Verdict.Optimal, new Rational(3, 2), "clique"), (result.Verdict, result.LowerBound, result.Witness!.Kind));
    }

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    [InlineData(Measure.Hw)]
    public void One_thread_repeats_a_run_exactly(Measure measure)
    {
        var hypergraph = RandomHypergraphs.Build(RandomHypergraphs.Uniform(34, 44, 3, seed: 3));
        string Run() => ResultJson.Serialize(WidthSolver.Solve(hypergraph, new WidthQuery { Measure = measure, Threads = 1, Seed = 5 }) with { Elapsed = default });
        Assert.Equal(Run(), Run());
    }

    [Theory]
    [InlineData(Measure.Ghw, 3, 1500, 2)]
    [InlineData(Measure.Fhw, 2, 1500, 2)]
    [InlineData(Measure.Ghw, 5, 300, 3)]
    public void A_strip_too_long_for_bitsets_is_solved(Measure measure, int rows, int columns, int width)
    {
        var strip = RandomHypergraphs.Build(RandomHypergraphs.Shuffle(RandomHypergraphs.Grid(rows, columns), 1));
        var result = WidthSolver.Solve(strip, new WidthQuery { Measure = measure });
        Assert.Equal((Verdict.Optimal, (Rational)width), (result.Verdict, result.LowerBound));
    }

    [Theory]
    [InlineData(false, "2")]
    [InlineData(true, "3/2")]
    public void Two_hubs_with_thousands_of_common_neighbours_are_solved(bool linked, string width)
    {
        var edges = Enumerable.Range(2, 5000).SelectMany(v => new int[][] { [0, v], [1, v] }).Concat(linked ? [[0, 1]] : []);
        var result = WidthSolver.Solve(RandomHypergraphs.Build(edges), new WidthQuery { Measure = Measure.Fhw });
        Assert.Equal((Verdict.Optimal, width), (result.Verdict, result.LowerBound.ToString()));
    }

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Hw)]
    public void Thousands_of_atoms_on_one_hub_are_glued(Measure measure)
    {
        var petals = Enumerable.Range(0, 2000).SelectMany(i => new int[][] { [0, 3 * i + 1], [3 * i + 1, 3 * i + 2], [3 * i + 2, 3 * i + 3], [3 * i + 3, 0] });
        var result = WidthSolver.Solve(RandomHypergraphs.Build(petals), new WidthQuery { Measure = measure, K = 3 });
        Assert.Equal(Verdict.Yes, result.Verdict);
    }
}
