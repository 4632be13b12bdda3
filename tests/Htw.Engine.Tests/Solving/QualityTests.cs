using Htw.Engine.Search;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Solving;

/// <summary>
/// How good the bounds are after a fixed number of steps, which are the same on every machine. Worse tuning fails here.
/// The limits leave a little room around today's figures; tighten them when the solver gets better.
/// </summary>
public class QualityTests
{
    private const long Steps = 250_000_000;
    private const int MeshLower = 12, MeshUpper = 31;

    private static readonly Dictionary<string, int[][]> Families = new()
    {
        ["mesh"] = RandomHypergraphs.Shuffle(RandomHypergraphs.Grid(36, 36), 1),
        ["wide random"] = RandomHypergraphs.Uniform(400, 500, 3, seed: 1),
        ["small random"] = RandomHypergraphs.Uniform(60, 70, 3, seed: 1),
        ["crossword"] = RandomHypergraphs.Shuffle(RandomHypergraphs.Dual(RandomHypergraphs.Grid(7, 7)), 1),
    };

    [Theory]
    [InlineData("mesh", Measure.Ghw, MeshLower, MeshUpper)]
    [InlineData("wide random", Measure.Ghw, 12, 56)]
    [InlineData("small random", Measure.Fhw, 5, 8.75)]
    [InlineData("crossword", Measure.Hw, 7, 7)]
    public void The_bounds_are_as_good_as_they_have_been(string family, Measure measure, double lower, double upper)
    {
        var result = Solve(family, measure);
        Assert.True(
            result.LowerBound.ToDouble() >= lower && result.UpperBound?.ToDouble() <= upper,
            $"The bounds are {result.LowerBound} and {result.UpperBound}.");
    }

    [Fact]
    public void Without_routing_the_mesh_misses_its_lower_bound() => Assert.True(Solve("mesh", Measure.Ghw, Phases.Routing).LowerBound < MeshLower);

    [Fact]
    public void Without_restarts_the_mesh_misses_its_upper_bound() => Assert.True(Solve("mesh", Measure.Ghw, Phases.Restarts).UpperBound > MeshUpper);

    private static WidthResult Solve(string family, Measure measure, string? tacticOff = null) => WidthSolver.Solve(
        RandomHypergraphs.Build(Families[family]),
        new WidthQuery { Measure = measure, Threads = 1, StepLimit = Steps, TacticOff = tacticOff, TimeLimit = TimeSpan.FromMinutes(10) });
}
