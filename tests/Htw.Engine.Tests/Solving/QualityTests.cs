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
        ["eight meshes"] = RandomHypergraphs.Shuffle(Copies(8, RandomHypergraphs.Grid(28, 28)), 1),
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

    [Fact]
    public void The_region_annealer_narrows_a_wide_tree()
    {
        var (with, without) = (Solve("wide random", Measure.Ghw, steps: 4 * Steps), Solve("wide random", Measure.Ghw, Phases.RegionAnnealer, 4 * Steps));
        Assert.True(with.UpperBound < without.UpperBound, $"{with.UpperBound} is not below {without.UpperBound}.");
    }

    [Fact]
    public void Hard_atoms_do_not_keep_the_others_from_their_turn()
    {
        var first = Solve("eight meshes", Measure.Ghw, steps: 0).UpperBound!.Value.ToDouble();
        Assert.InRange(Solve("eight meshes", Measure.Ghw, steps: 6 * Steps).UpperBound!.Value.ToDouble(), 1, 0.7 * first);
    }

    private static int[][] Copies(int count, int[][] edges) =>
        [.. Enumerable.Range(0, count).SelectMany(copy => edges.Select(edge => Array.ConvertAll(edge, v => v + copy * 10_000)))];

    private static WidthResult Solve(string family, Measure measure, string? tacticOff = null, long steps = Steps) => WidthSolver.Solve(
        RandomHypergraphs.Build(Families[family]),
        new WidthQuery { Measure = measure, Threads = 1, StepLimit = steps, TacticOff = tacticOff, TimeLimit = TimeSpan.FromMinutes(10) });
}
