using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Solving;

/// <summary>Whole runs on inputs too large for bitsets. Each ends by its answer, not by the clock.</summary>
public class LargeInputTests
{
    private static readonly Hypergraph Mesh = RandomHypergraphs.Build(RandomHypergraphs.Shuffle(RandomHypergraphs.Grid(36, 36), 1));

    [Theory]
    [InlineData(Measure.Ghw, 9, Verdict.No)]
    [InlineData(Measure.Fhw, 9, Verdict.No)]
    [InlineData(Measure.Hw, 9, Verdict.No)]
    [InlineData(Measure.Ghw, 30, Verdict.Yes)]
    [InlineData(Measure.Fhw, 30, Verdict.Yes)]
    [InlineData(Measure.Hw, 30, Verdict.Yes)]
    public void A_mesh_is_decided_on_both_sides_of_its_width(Measure measure, int k, Verdict verdict)
    {
        var result = WidthSolver.Solve(Mesh, new WidthQuery { Measure = measure, K = k, Certify = true });
        Assert.Equal(verdict, result.Verdict);
        Assert.Equal(LowerBoundStatus.Confirmed, result.LowerBoundCheck!.Status);
    }

    [Fact]
    public void One_thread_repeats_exactly()
    {
        var query = new WidthQuery { K = 10, Threads = 1, Seed = 7 };
        string Run() => ResultJson.Serialize(WidthSolver.Solve(Mesh, query) with { Elapsed = default });
        Assert.Equal(Run(), Run());
    }

    [Fact]
    public void The_recursion_refutes_by_routing_where_its_oracle_stalls()
    {
        var result = WidthSolver.Solve(Mesh, new WidthQuery { Algorithm = Algorithm.Approx4, K = 6, Threads = 1 });
        Assert.Equal((Verdict.No, "routing"), (result.Verdict, result.Witness!.Kind));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Every_k_is_answered_and_an_answer_from_other_bounds_says_so()
    {
        var expander = RandomHypergraphs.Build(RandomHypergraphs.Uniform(300, 420, 2, seed: 1));
        var results = Enumerable.Range(5, 4)
            .Select(k => WidthSolver.Solve(expander, new WidthQuery { Algorithm = Algorithm.Approx4, K = k, Threads = 1 })).ToList();
        Assert.DoesNotContain(results, result => result.Verdict == Verdict.Unknown);
        Assert.Contains(
            results, result => result.Warnings.Any(warning => warning.StartsWith("The recursion stalled", StringComparison.Ordinal)));
    }
}
