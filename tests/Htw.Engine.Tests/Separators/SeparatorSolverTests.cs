using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Separators;

public sealed class SeparatorSolverTests
{
    // s and t are each joined to all of the triangle a, b, c.
    private static readonly Hypergraph Bipyramid = HypergraphReader.Parse("R(a,b), S(b,c), T(c,a), A(s,a), B(s,b), C(s,c), D(t,a), E(t,b), F(t,c).");

    public static TheoryData<SeparatorOracle> Oracles => [SeparatorOracle.Auto, SeparatorOracle.TreewidthReduction];

    [Theory]
    [MemberData(nameof(Oracles))]
    public void A_triangle_separates_at_three_halves_and_not_below(SeparatorOracle oracle)
    {
        var query = new SeparatorQuery { Terminals = [["s"], ["t"]], Measure = Measure.Fhw, K = new(3, 2), Oracle = oracle };
        var result = SeparatorSolver.Solve(Bipyramid, query);
        Assert.Equal(["a", "b", "c"], result.Separator);
        Assert.Equal([new("R", new(1, 2)), new("S", new(1, 2)), new CoverEdge("T", new(1, 2))], result.Cover!.OrderBy(share => share.Edge));
        Assert.Equal(Verdict.No, SeparatorSolver.Solve(Bipyramid, query with { K = new(149, 100) }).Verdict);
        Assert.Equal(Verdict.No, SeparatorSolver.Solve(Bipyramid, query with { Measure = Measure.Ghw, K = 1 }).Verdict);
    }

    [Theory]
    [MemberData(nameof(Oracles))]
    public void Terminals_that_share_an_edge_have_no_separator(SeparatorOracle oracle) =>
        Assert.Equal(Verdict.No, SeparatorSolver.Solve(Bipyramid, new() { Terminals = [["s"], ["t", "a"]], K = 100, Oracle = oracle }).Verdict);

    [Theory]
    [MemberData(nameof(Oracles))]
    public void Terminals_that_are_apart_already_have_the_empty_separator(SeparatorOracle oracle)
    {
        var result = SeparatorSolver.Solve(HypergraphReader.Parse("R(a,b), S(c,d), T(e)."), new() { Terminals = [["a"], ["c"], ["e"]], K = 1, Oracle = oracle });
        Assert.Equal((Verdict.Yes, 0, 0), (result.Verdict, result.Separator!.Count, result.Cover!.Count));
    }

    [Theory]
    [MemberData(nameof(Oracles))]
    public void The_centre_of_a_spider_balances_its_feet(SeparatorOracle oracle)
    {
        var spider = HypergraphReader.Parse("A(o,a), B(o,b), C(o,c), X(a,x), Y(b,y), Z(c,z).");
        Assert.Equal(["o"], SeparatorSolver.Solve(spider, new() { Balance = ["x", "y", "z"], K = 1, Oracle = oracle }).Separator);
    }

    [Fact]
    public void A_cancelled_search_is_unknown_and_not_no() => Assert.Equal(
        Verdict.Unknown, SeparatorSolver.Solve(Bipyramid, new() { Terminals = [["s"], ["t"]], K = 1 }, new CancellationToken(true)).Verdict);

    [Fact]
    public void The_ends_of_a_long_strip_need_half_of_its_height()
    {
        var strip = RandomHypergraphs.Build(RandomHypergraphs.Grid(6, 500));
        var query = new SeparatorQuery { Terminals = [.. new[] { 0, 499 }.Select(column => Enumerable.Range(0, 6).Select(row => $"v{500 * row + column}").ToArray())], K = 3 };
        Assert.Equal(Verdict.Yes, SeparatorSolver.Solve(strip, query).Verdict);
        Assert.Equal(Verdict.No, SeparatorSolver.Solve(strip, query with { K = 2 }).Verdict);
    }

    [Fact]
    public void A_faulty_query_is_refused_with_its_cause()
    {
        var valid = new SeparatorQuery { Terminals = [["s"], ["t"]], K = 1 };
        (SeparatorQuery Query, string Cause)[] faults =
        [
            (valid with { Terminals = [["s", "a"], ["t", "a"]] }, "overlap: both hold the vertex a"),
            (valid with { Terminals = [["s"], []] }, "terminals[1] is empty"),
            (valid with { Terminals = [["s"], ["q"]] }, "unknown vertex q"),
            (valid with { Terminals = [["s"]] }, "two or three lists"),
            (valid with { Terminals = null }, "either terminals"),
            (valid with { Balance = ["a"] }, "not both"),
            (valid with { Terminals = null, Balance = [] }, "balance is empty"),
            (valid with { K = 0 }, "k must be above 0"),
            (valid with { K = new(3, 2) }, "k must be an integer"),
            (valid with { Measure = Measure.Hw }, "measure must be ghw"),
        ];
        Assert.All(faults, fault => Assert.Contains(fault.Cause, Assert.Throws<InvalidInputException>(() => fault.Query.Validate(Bipyramid)).Message));
    }
}
