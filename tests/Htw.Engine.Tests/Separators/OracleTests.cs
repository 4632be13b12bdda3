using CsCheck;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Separators;
using Htw.Engine.Separators.Branching;
using Htw.Engine.Separators.Torsos;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Separators;

public sealed class OracleTests
{
    /// <summary>Sparse enough for most terminals not to share an edge. The vertices are numbered at random, so the first few serve as terminals.</summary>
    private static readonly Gen<(Incidence Graph, int Choice)> Cases =
        from n in Gen.Int[6, 11]
        from rank in Gen.Int[2, 3]
        from edges in Gen.Int[0, n - 1].Array[2, rank].Array[n - 2, 2 * n]
        from choice in Gen.Int[0, 1 << 20]
        select (new Incidence(n, [.. edges.Select(edge => edge.Distinct().ToArray()), .. Enumerable.Range(0, n).Select(v => new[] { v })]), choice);

    public static TheoryData<SeparatorOracle, Measure> Oracles => new()
    {
        { SeparatorOracle.Auto, Measure.Ghw },
        { SeparatorOracle.Auto, Measure.Fhw },
        { SeparatorOracle.TreewidthReduction, Measure.Ghw },
        { SeparatorOracle.TreewidthReduction, Measure.Fhw },
    };

    [Theory]
    [MemberData(nameof(Oracles))]
    public void An_s_t_separator_is_found_exactly_where_one_exists(SeparatorOracle oracle, Measure measure) =>
        AgreesOnCuts(measure, choice => choice % 5 == 0 ? [[0, 2], [1]] : [[0], [1]], problem => Settle(oracle, problem));

    [Theory]
    [MemberData(nameof(Oracles))]
    public void A_three_way_cut_is_found_exactly_where_one_exists(SeparatorOracle oracle, Measure measure) =>
        AgreesOnCuts(measure, choice => choice % 5 == 0 ? [[0], [1, 3], [2]] : [[0], [1], [2]], problem => Settle(oracle, problem));

    [Theory]
    [MemberData(nameof(Oracles))]
    public void A_balanced_separator_is_found_exactly_where_one_exists(SeparatorOracle oracle, Measure measure) =>
        AgreesOnBalance(measure, problem => Settle(oracle, problem));

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    public void Branching_is_exact_without_any_shortcut(Measure measure)
    {
        AgreesOnCuts(measure, choice => choice % 5 < 2 ? [[0], [1], [2]] : [[0], [1]], Branch);
        AgreesOnBalance(measure, Branch);

        int[]? Branch(SeparatorProblem problem)
        {
            var outcome = measure == Measure.Ghw ? new EdgeBranching(problem, long.MaxValue).Run() : new VertexBranching(problem, long.MaxValue).Run();
            Assert.True(outcome.IsSettled);
            return outcome.Separator;
        }
    }

    [Fact]
    public void Branching_that_runs_out_of_work_refutes_nothing()
    {
        var grid = RandomHypergraphs.Build(RandomHypergraphs.Grid(8, 8)).Incidence;
        var problem = BalanceProblem.Half(new SeparatorSpace(grid, Measure.Fhw, 4, Deadline.Never), [.. Enumerable.Range(0, 64)]);
        Assert.False(new EdgeBranching(problem, work: 10).Run().IsSettled);
        Assert.False(new VertexBranching(problem, work: 10).Run().IsSettled);
    }

    [Fact]
    public void The_reduced_set_holds_every_minimal_separator_within_the_bound()
    {
        var (separators, leftOut) = (0, 0);
        Cases.ForAll(600, test =>
        {
            var (maxSize, force) = (1 + test.Choice % 5, new SeparatorsByForce(test.Graph, Measure.Ghw));
            int[] terminals = test.Choice % 3 == 0 ? [0, 1, 2] : [0, 1];
            var minimal = (
                from s in terminals
                from t in terminals
                where s < t
                select force.AllSets.Where(set => int.PopCount(set) <= maxSize && force.Separates(set, 1 << s, 1 << t)
                    && !BruteForce.Members(set).Any(v => force.Separates(set ^ (1 << v), 1 << s, 1 << t))).ToArray()).ToArray();

            var reduced = TreewidthReduction.Reduce(test.Graph, terminals, maxSize, Deadline.Never);
            Assert.Equal(minimal.Any(sets => sets.Length == 0), reduced is null);
            if (reduced is not null)
            {
                Assert.All(minimal.SelectMany(sets => sets), set => Assert.Equal(0, set & ~BruteForce.Mask([.. reduced, .. terminals])));
                separators += minimal.Sum(sets => sets.Length);
                leftOut += test.Graph.VertexCount - reduced.Length - terminals.Length;
            }
        });
        Assert.True(separators > 300 && leftOut > 300, $"{separators} separators, {leftOut} vertices left out");
    }

    [Fact]
    public void The_torso_joins_vertices_through_the_outside_and_its_extension_keeps_their_edges()
    {
        var path = new Incidence(5, [[0, 1], [1, 2], [2, 3], [3, 4]]);
        var torso = new ExtendedTorso(path, [0, 3, 4], long.MaxValue, Deadline.Never);
        Assert.Equal([[1], [0, 2], [1]], torso.Neighbours.Select(neighbours => neighbours.Order().ToArray()));
        Assert.Equal([[0], [1], [1, 2]], Enumerable.Range(0, torso.Traces.EdgeCount).Select(e => torso.Traces.Edge(e).ToArray()));
    }

    [Fact]
    public void Dealing_out_cover_edges_finds_a_separator_among_hundreds_of_terminals()
    {
        // A chain of five edges of rank 120 that overlap by 20.
        var chain = new Incidence(520, [.. Enumerable.Range(0, 5).Select(e => Enumerable.Range(100 * e, 120).ToArray())]);
        var space = new SeparatorSpace(chain, Measure.Ghw, 1, Deadline.Never);
        var problem = BalanceProblem.Half(space, [.. Enumerable.Range(0, 520)]);
        var separator = new CoverSides(problem, new FlowNetwork(chain, edgesCanBeCut: true, Deadline.Never), new Random(0)).Find(tries: 243);
        Assert.Equal(Enumerable.Range(200, 120), separator!.Order());
    }

    [Fact]
    public void A_diagonal_cut_of_a_grid_is_lightened_to_a_straight_one()
    {
        var grid = new Incidence(8 * 60, RandomHypergraphs.Grid(8, 60));
        var space = new SeparatorSpace(grid, Measure.Ghw, 4, Deadline.Never);
        var lighter = BandSearch.Near(space, [.. Enumerable.Range(0, 8).Select(row => 60 * row + 20 + row)])!;
        var components = new Components(grid, lighter);
        Assert.Equal(4, space.Weight(lighter));
        Assert.NotEqual(components.LabelOf(0), components.LabelOf(59));
    }

    private static int[]? Settle(SeparatorOracle oracle, SeparatorProblem problem) => Enumerable.Range(0, 30)
        .Select(round => ISeparatorOracle.Of(oracle).Find(problem, round, new Random(round))).First(outcome => outcome.IsSettled).Separator;

    private static void AgreesOnCuts(Measure measure, Func<int, int[][]> sides, Func<SeparatorProblem, int[]?> find) => Agrees(measure, find, (space, force, choice) => (
        Contraction.ToTerminals(space, sides(choice), []),
        set => force.Separates(set, [.. sides(choice).Select(BruteForce.Mask)])));

    private static void AgreesOnBalance(Measure measure, Func<SeparatorProblem, int[]?> find) => Agrees(measure, find, (space, force, choice) =>
    {
        var (set, half) = (Enumerable.Range(0, Math.Min(space.Graph.VertexCount, 2 + choice % 7)).ToArray(), choice % 5 < 3);
        return (half ? BalanceProblem.Half(space, set) : BalanceProblem.TwoThirds(space, set), separator => force.Balances(separator, BruteForce.Mask(set), half));
    });

    /// <summary>Raises k until a separator exists, so that both the last no and the first yes are tested.</summary>
    private static void Agrees(
        Measure measure, Func<SeparatorProblem, int[]?> find, Func<SeparatorSpace, SeparatorsByForce, int, (SeparatorProblem, Func<int, bool>)> pose)
    {
        Rational[] bounds = measure == Measure.Ghw ? [1, 2, 3] : [new(1, 2), 1, new(3, 2), new(5, 3), 2, new(5, 2)];
        var (found, refuted) = (0, 0);
        Cases.ForAll(300, test =>
        {
            var force = new SeparatorsByForce(test.Graph, measure);
            foreach (var k in bounds)
            {
                var (problem, passes) = pose(new SeparatorSpace(test.Graph, measure, k, Deadline.Never), force, test.Choice);
                if (find(problem) is { } separator)
                {
                    Assert.True(passes(BruteForce.Mask(separator)) && force.Cover(BruteForce.Mask(separator)) <= k, $"wrong separator at {k}");
                    found++;
                    break;
                }

                Assert.False(force.Exists(k, passes), $"wrong no at {k}");
                refuted++;
            }
        });
        Assert.True(found > 20 && refuted > 20, $"{found} found, {refuted} refuted");
    }
}
