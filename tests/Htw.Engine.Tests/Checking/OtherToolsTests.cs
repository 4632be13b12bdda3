namespace Htw.Engine.Tests.Checking;

/// <summary>Decompositions as BalancedGo and treewidth solvers write them.</summary>
public class OtherToolsTests
{
    private const string Triangle = "p tw 4 3\n1 2\n2 4\n4 1\n";

    [Theory]
    [InlineData("""{"Bag":["b","c"],"Cover":["S"],"Children":[{"Bag":["a","b"],"Cover":["R"],"Children":null},""" +
        """{"Children":[],"Bag":["c","d"],"Cover":["T"]}],"Star":false}""", "")]
    [InlineData("""{"Children":[{"Children":[{"Bag":["c","d"],"Cover":["T"]}],""" +
        """ "Bag":["b","c"],"Cover":["S"]}],"Bag":["a","b"],"Cover":["R"]}""", "")]
    [InlineData("""{"Bag":["a","b"],"Cover":["R"],"Children":[{"Bag":["b","c"],"Cover":["S"]},{"Bag":["c","d"],"Cover":["T"]}]}""",
        "vertex-not-connected")]
    public void BalancedGos_json_is_verified(string root, string faults)
    {
        var result = DecompositionVerifier.Verify(HypergraphReader.Parse("R(a,b), S(b,c), T(c,d)"), $"{{\"Root\":{root}}}");
        Assert.Equal((faults, (Rational)1), (KindsOf(result), result.Width));
    }

    [Fact]
    public void BalancedGos_json_may_be_as_deep_as_its_tree_and_have_its_names_for_pace_numbers()
    {
        const int Depth = 20_000;
        var path = string.Concat(Enumerable.Repeat("""{"Bag":["V1","V2","V4"],"Cover":["E1","E2"],"Children":[""", Depth));
        var result = DecompositionVerifier.Verify(
            HypergraphReader.Parse(Triangle), $"{{\"Root\":{path}{string.Concat(Enumerable.Repeat("]}", Depth))}}}");
        Assert.Equal(("", (Rational)2), (KindsOf(result), result.Width));
    }

    [Theory]
    [InlineData(Triangle, "s td 3 3 4\nb 1 1 2 4\nb 2 3\nb 3\n2 1\n3 1", Measure.Ghw, "2")]
    [InlineData(Triangle, "c note\ns td 1 4 4\nb 1 1 2 3 4", Measure.Fhw, "3/2")]
    [InlineData("R(a,b), S(b,c), T(c,d)", "s td 3 2 4\nb 1 1 2\nb 2 2 3\nb 3 3 4\n1 2\n3 2", Measure.Ghw, "1")]
    [InlineData("2 0\n0 1\n", "s td 2 2 3\nb 1 3 1\nb 2 1 2\n1 2", Measure.Ghw, "1")]
    [InlineData("2 0\n0 1\n", "s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2", Measure.Ghw, "1")]
    [InlineData("Big(a,b,d,e), R(a,b,c), S(d,e,f)", "s td 1 6 6\nb 1 1 2 3 4 5 6", Measure.Ghw, "2")]
    public void A_treewidth_solvers_tree_gets_its_least_covers(string hypergraph, string tree, Measure measure, string width)
    {
        var result = DecompositionVerifier.VerifyWithin(HypergraphReader.Parse(hypergraph), tree, TimeSpan.FromMinutes(1), measure);
        Assert.Equal(("", width), (KindsOf(result), result.Width.ToString()));
    }

    [Theory]
    [InlineData("s td 2 2 4\nb 1 1 2\nb 2 2 4\n1 2", "edge-in-no-bag")]
    [InlineData("s td 2 3 4\nb 1 1 2 4\nb 2 3", "not-a-tree")]
    [InlineData("s td 1 2 4\nb 1 1 2 4", "wrong-claim")]
    [InlineData("s td 1 3 5\nb 1 1 2 4", "wrong-claim")]
    public void A_faulty_tree_is_invalid(string tree, string faults) =>
        Assert.Equal(faults, KindsOf(DecompositionVerifier.Verify(HypergraphReader.Parse(Triangle), tree)));

    [Fact]
    public void Without_time_the_covers_are_valid_and_said_to_be_unproved()
    {
        var hypergraph = HypergraphReader.Parse("Big(a,b,d,e), R(a,b,c), S(d,e,f)");
        var result = DecompositionVerifier.VerifyWithin(hypergraph, "s td 1 6 6\nb 1 1 2 3 4 5 6", TimeSpan.Zero);
        Assert.True(result.IsValid);
        Assert.Contains("Time ran out", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_graph_for_treewidth_solvers_has_each_pair_once() => Assert.StartsWith(
        "p tw 4 4\n1 2\n1 3\n2 3\n3 4\nc vertex 1 a\n",
        HypergraphWriter.Write(HypergraphReader.Parse("R(a,b,c), S(b,a), T(c,d)"), "gr"),
        StringComparison.Ordinal);

    private static string KindsOf(VerificationResult result) => string.Join(" ", result.Faults.Select(fault => fault.Kind));
}
