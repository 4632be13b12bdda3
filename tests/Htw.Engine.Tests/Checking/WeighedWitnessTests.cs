using System.Text;
using System.Text.Json;
using CsCheck;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

public class WeighedWitnessTests
{
    private static readonly Hypergraph Path = HypergraphReader.Parse("A(a,b), B(b,c).");

    [Theory]
    [InlineData("routing")]
    [InlineData("least-neighbourhood")]
    public void A_witness_proves_exactly_its_value_which_is_at_most_the_width(string kind) =>
        Gen.Select(RandomHypergraphs.Edges(8, 24, 3), Gen.Int).ForAll(300, test =>
        {
            var (hypergraph, random) = (RandomHypergraphs.Build(test.Item1), new Random(test.Item2));
            var (witness, value) = kind == "routing"
                ? RandomWitnesses.Routing(hypergraph, random)
                : RandomWitnesses.LeastNeighbourhood(hypergraph, random);
            LowerBoundStatus Status(Measure measure, Rational bound, bool strict) =>
                LowerBoundChecker.Check(hypergraph, measure, bound, strict, witness).Status;

            Assert.True(value <= BruteForce.Width(hypergraph, Measure.Fhw));
            Assert.Equal(LowerBoundStatus.Confirmed, Status(Measure.Fhw, value, strict: false));
            Assert.Equal(LowerBoundStatus.Rejected, Status(Measure.Fhw, value, strict: true));
            Assert.Equal(LowerBoundStatus.Confirmed, Status(Measure.Hw, value.Ceiling(), strict: false));
            Assert.Equal(LowerBoundStatus.Rejected, Status(Measure.Ghw, value.Ceiling(), strict: true));
        });

    [Fact]
    public void Stars_in_a_clique_of_twenty_prove_a_width_of_three()
    {
        // An edge meets all 20 paths of two stars, and 2 paths of the other 18: 20 × 20 / (2 × 76) = 50/19.
        int[] all = [.. Enumerable.Range(0, 20)], ones = [.. all.Select(_ => 1)];
        var clique = RandomHypergraphs.Build(from u in all from v in all where u < v select new[] { u, v });
        int[][] stars = [.. all.Select(root => all.Except([root]).SelectMany(v => new[] { v, -1 }).Prepend(root).ToArray())];
        var witness = new Witness("routing", clique.VertexNames) { Weights = ones, Trees = stars, Shares = ones };
        Assert.Equal(LowerBoundStatus.Confirmed, LowerBoundChecker.Check(clique, Measure.Ghw, 3, strict: false, witness).Status);
        Assert.Contains("50/19", LowerBoundChecker.Check(clique, Measure.Fhw, 3, strict: false, witness).Reason);
    }

    [Theory]
    [InlineData(new[] { 0, 2 }, "shares no edge")]
    [InlineData(new[] { 0, 1, -1, 2 }, "shares no edge")]
    [InlineData(new[] { 0, 1, 0 }, "trees[0][2]")]
    [InlineData(new[] { 0, -1, 1 }, "trees[0][1]")]
    [InlineData(new[] { 0, int.MinValue }, "trees[0][1]")]
    [InlineData(new[] { 3 }, "trees[0][0]")]
    [InlineData(new int[0], "no root")]
    public void A_walk_that_is_no_tree_is_rejected_at_its_position(int[] walk, string reason) =>
        AssertRejected(new Witness("routing", ["a", "b", "c"]) { Weights = [1, 1, 1], Trees = [walk], Shares = [1] }, reason);

    [Theory]
    [InlineData(new[] { 2, 1 })]
    [InlineData(new[] { 1, 1, 1, 1 })]
    [InlineData(new[] { 1, 0 })]
    [InlineData(new[] { 0, 2, 1, -1 })]
    [InlineData(new[] { 7, 1 })]
    [InlineData(new[] { 1 })]
    public void A_packing_needs_distinct_neighbours_with_weights_above_zero(int[] packing) =>
        AssertRejected(new Witness("least-neighbourhood", ["a", "b", "c"]) { Packings = [packing, [1, 1], [2, 1]] }, "packings[0]");

    [Fact]
    public void Lists_of_numbers_come_back_from_JSON_and_stay_on_one_line()
    {
        var witness = new Witness("routing", ["a"]) { Weights = [4, 5], Trees = [[0, 1, -1], [2]], Shares = [6, 7], Packings = [[8, 9]] };
        var result = WidthSolver.Solve(Path) with { Witness = witness };
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true }))
        {
            ResultJson.Write(writer, result);
        }

        var json = Encoding.UTF8.GetString(stream.ToArray());
        Assert.All(["[4,5]", "[0,1,-1]", "[6,7]", "[8,9]"], list => Assert.Contains(list, json));
        Assert.Equal(ResultJson.Serialize(result), ResultJson.Serialize(ResultJson.Parse(json)));
    }

    private static void AssertRejected(Witness witness, string reason)
    {
        var check = LowerBoundChecker.Check(Path, Measure.Fhw, 0, strict: false, witness);
        Assert.Equal(LowerBoundStatus.Rejected, check.Status);
        Assert.Contains(reason, check.Reason);
    }
}
