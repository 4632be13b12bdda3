using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Solving;

public class AnytimeTests
{
    private static readonly Hypergraph Hard = RandomHypergraphs.Build(RandomHypergraphs.Uniform(150, 260, 3, seed: 1));

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    [InlineData(Measure.Hw)]
    public void A_run_that_is_cancelled_before_it_starts_still_has_a_decomposition(Measure measure)
    {
        var result = WidthSolver.Solve(Hard, new WidthQuery { Measure = measure }, null, new CancellationToken(canceled: true));
        Assert.Equal(Verdict.Bounded, result.Verdict);
        Assert.True(DecompositionVerifier.Verify(Hard, result.Decomposition!, measure).IsValid);
    }

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    [InlineData(Measure.Hw)]
    public void A_time_out_is_unknown_and_never_no(Measure measure) =>
        Assert.Equal(Verdict.Unknown, WidthSolver.Solve(Hard, new WidthQuery { Measure = measure, K = 17, TimeLimit = TimeSpan.FromSeconds(0.3) }).Verdict);

    [Fact]
    public void Progress_only_tightens_and_each_report_is_a_result()
    {
        using var stop = new CancellationTokenSource();
        var reports = new List<WidthProgress>();
        var result = WidthSolver.Solve(Hard, null, new Listener(report =>
        {
            reports.Add(report);
            if (reports.Count == 6)
            {
                stop.Cancel();
            }
        }), stop.Token);

        Assert.All(reports.Zip(reports.Skip(1)), pair => Assert.True(pair.First.LowerBound <= pair.Second.LowerBound && pair.First.UpperBound >= pair.Second.UpperBound));
        Assert.All(reports, report => Assert.Equal(report.UpperBound, report.ToResult().UpperBound));
        Assert.Equal((Verdict.Bounded, reports[^1].LowerBound), (result.Verdict, result.LowerBound));
    }

    [Fact]
    public void A_tiny_memory_budget_ends_with_bounds_and_a_warning()
    {
        var hypergraph = RandomHypergraphs.Build(RandomHypergraphs.Uniform(40, 80, 3, seed: 1));
        var result = WidthSolver.Solve(hypergraph, new WidthQuery { MemoryLimitBytes = 1000, TimeLimit = TimeSpan.FromSeconds(2) });
        Assert.Equal(Verdict.Bounded, result.Verdict);
        Assert.Contains(result.Warnings, warning => warning.Contains("memory", StringComparison.Ordinal));
    }

    [Fact]
    public void A_deep_descent_on_a_small_stack_ends_with_a_result()
    {
        var strip = RandomHypergraphs.Build(RandomHypergraphs.Grid(3, 330));
        WidthResult? result = null;
        var thread = new Thread(() => result = WidthSolver.Solve(strip, new WidthQuery { Measure = Measure.Hw, Threads = 1, TimeLimit = TimeSpan.FromSeconds(2) }), 384 << 10);
        thread.Start();
        thread.Join();
        Assert.InRange(result!.LowerBound.Floor(), 1, 2);
    }

    [Fact]
    public void A_resumed_run_keeps_the_earlier_bounds()
    {
        var earlier = WidthSolver.Solve(Hard, new WidthQuery { TimeLimit = TimeSpan.FromSeconds(0.5) });
        var later = WidthSolver.Solve(Hard, new WidthQuery { ResumeFrom = earlier }, null, new CancellationToken(canceled: true));
        Assert.Equal((earlier.LowerBound, earlier.UpperBound), (later.LowerBound, later.UpperBound));
    }

    [Fact]
    public void A_result_for_another_hypergraph_is_not_resumed() => Assert.Throws<InvalidInputException>(() =>
        WidthSolver.Solve(Hard, new WidthQuery { ResumeFrom = WidthSolver.Solve(HypergraphReader.Parse("R(a,b).")) }));

    private sealed class Listener(Action<WidthProgress> listen) : IProgress<WidthProgress>
    {
        public void Report(WidthProgress value) => listen(value);
    }
}
