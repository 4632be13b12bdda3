using Htw.Engine.Search;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Solving;

public class StatisticsTests
{
    private static readonly Hypergraph Grid = RandomHypergraphs.Build(RandomHypergraphs.Grid(6, 6));
    private static readonly WidthQuery Query = new() { Statistics = true, Threads = 1 };

    [Fact]
    public void There_are_none_unless_they_are_asked_for() => Assert.Null(WidthSolver.Solve(Grid).Statistics);

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    [InlineData(Measure.Hw)]
    public void They_change_no_result_and_name_each_phase_once(Measure measure)
    {
        var query = Query with { Measure = measure, Certify = true };
        var (plain, counted) = (WidthSolver.Solve(Grid, query with { Statistics = false }), WidthSolver.Solve(Grid, query));
        Assert.Equal(ResultJson.Serialize(plain), ResultJson.Serialize(counted with { Statistics = null, Elapsed = plain.Elapsed }));
        var names = counted.Statistics!.Select(phase => phase.Name).ToList();
        Assert.Distinct(names);
        Assert.Subset(names.ToHashSet(), new HashSet<string> { Phases.Reduce, Phases.Split, Phases.ExactSearch, Phases.Result, Phases.Certify });
    }

    [Fact]
    public void The_phase_that_proves_a_bound_gets_the_improvement()
    {
        var phases = WidthSolver.Solve(HypergraphReader.Parse("R(a,b), S(b,c), T(c,a)."), Query).Statistics!;
        Assert.Equal([(Phases.SetUp, 1)], phases.Where(phase => phase.Improvements > 0).Select(phase => (phase.Name, phase.Improvements)));
    }

    [Fact]
    public void An_approximation_lists_its_recursion() => Assert.Contains(
        WidthSolver.Solve(Grid, Query with { Algorithm = Algorithm.Approx4, K = 4 }).Statistics!,
        phase => phase is { Name: Phases.Recursion, Improvements: > 0 });

    [Fact]
    public void A_tactic_that_is_switched_off_does_not_run() => Assert.DoesNotContain(
        WidthSolver.Solve(Grid, Query with { TacticOff = Phases.ExactSearch, StepLimit = 3_000_000 }).Statistics!,
        phase => phase.Name == Phases.ExactSearch);
}
