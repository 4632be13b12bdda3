using Htw.Engine.Exact;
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
    public void A_run_that_is_stopped_is_unknown_and_never_no(Measure measure)
    {
        var query = new WidthQuery { Measure = measure, Threads = 1, StepLimit = 20_000_000 };
        var reached = WidthSolver.Solve(Hard, query).UpperBound!.Value.Ceiling();

        // The width is at most this k, so a no would be wrong however soon the run ends.
        Assert.Equal(Verdict.Unknown, WidthSolver.Solve(Hard, query with { K = reached, TimeLimit = TimeSpan.FromTicks(1) }).Verdict);
        foreach (var steps in (long[])[0, 300_000, 3_000_000])
        {
            var result = WidthSolver.Solve(Hard, query with { K = reached, StepLimit = steps });
            Assert.Equal(result.UpperBound <= reached ? Verdict.Yes : Verdict.Unknown, result.Verdict);
        }
    }

    [Fact]
    public void Progress_only_tightens_and_each_report_is_a_result()
    {
        using var stop = new CancellationTokenSource();
        var reports = new List<WidthProgress>();
        var result = WidthSolver.Solve(Hard, new WidthQuery { StepLimit = 100_000_000 }, new Listener(report =>
        {
            reports.Add(report);
            if (reports.Count == 6)
            {
                stop.Cancel();
            }
        }), stop.Token);

        Assert.All(reports.Zip(reports.Skip(1)), pair => Assert.True(pair.First.LowerBound <= pair.Second.LowerBound && pair.First.UpperBound >= pair.Second.UpperBound));
        Assert.All(reports, report => Assert.Equal(report.UpperBound, report.ToResult().UpperBound));
        Assert.Equal((reports[^1].LowerBound, reports[^1].UpperBound), (result.LowerBound, result.UpperBound));
    }

    [Fact]
    public void An_exact_search_without_memory_warns_and_proves_nothing()
    {
        var atom = new SingleAtom(RandomHypergraphs.Grid(6, 6), Measure.Ghw, tableBytes: 500);
        atom.Run(new ExactTactic(atom.Bounds), 10);
        Assert.Equal(1, atom.Findings.Best.Lower);
        Assert.Contains(atom.Findings.Best.Warnings, warning => warning.Contains("memory", StringComparison.Ordinal));
    }

    [Fact]
    public void A_tiny_memory_budget_still_gives_true_bounds()
    {
        var grid = RandomHypergraphs.Build(RandomHypergraphs.Grid(6, 6));
        var result = WidthSolver.Solve(grid, new WidthQuery { MemoryLimitBytes = 1000, StepLimit = 20_000_000 });
        Assert.InRange(WidthSolver.Solve(grid).LowerBound.Floor(), result.LowerBound.Floor(), result.UpperBound!.Value.Floor());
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
        var earlier = WidthSolver.Solve(Hard, new WidthQuery { StepLimit = 20_000_000 });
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
