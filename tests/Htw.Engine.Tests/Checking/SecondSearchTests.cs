using CsCheck;
using Htw.Engine.Budgets;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

/// <summary>Each of the checker's searches alone: it confirms what is true, and rejects all beyond that.</summary>
public class SecondSearchTests
{
    [Theory]
    [InlineData(Measure.Ghw, 11, 22, 2, 400)]
    [InlineData(Measure.Ghw, 11, 14, 4, 400)]
    [InlineData(Measure.Fhw, 8, 14, 3, 100)]
    [InlineData(Measure.Hw, 9, 10, 3, 100)]
    public void An_exhaustive_search_proves_the_width_and_no_more(Measure measure, int vertices, int edges, int rank, int cases) =>
        Gen.OneOf(RandomHypergraphs.Connected(vertices, edges, rank), RandomHypergraphs.Edges(vertices, edges, rank))
            .ForAll(cases, input => AssertExact(RandomHypergraphs.Build(input), measure, "exhaustive-search"));

    [Fact]
    public void The_rule_on_nodes_proves_the_width_of_a_dual_and_no_more() =>
        Samples.Duals(8, 12).ForAll(200, input => AssertExact(RandomHypergraphs.Build(input), Measure.Ghw, "exhaustive-search"));

    [Theory]
    [InlineData("exhaustive-search")]
    [InlineData("hypertree-search")]
    public void A_hw_above_ghw_is_confirmed(string kind)
    {
        var gaps = 0;
        Samples.Rings.ForAll(60, input =>
        {
            var hypergraph = RandomHypergraphs.Build(input);
            gaps += AssertExact(hypergraph, Measure.Hw, kind) > BruteForce.Width(hypergraph, Measure.Ghw) ? 1 : 0;
        });
        Assert.True(gaps > 10, $"{gaps} gaps");
    }

    [Theory]
    [InlineData(Measure.Ghw, false, 300)]
    [InlineData(Measure.Fhw, false, 100)]
    [InlineData(Measure.Ghw, true, 150)]
    public void Beyond_brute_force_the_checker_agrees_with_the_solver(Measure measure, bool dual, int cases) =>
        (dual ? Samples.Duals(14, 30) : RandomHypergraphs.Connected(22, 30, 3)).ForAll(cases, input =>
        {
            var hypergraph = RandomHypergraphs.Build(input);
            var result = WidthSolver.Solve(hypergraph, new WidthQuery { Measure = measure, Threads = 1 });
            AssertProves(hypergraph, measure, result.UpperBound!.Value, new Witness("exhaustive-search", hypergraph.VertexNames));
        });

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    public void A_clique_proves_its_least_cover_and_no_more(Measure measure) => Gen.Int.ForAll(30, seed =>
    {
        // So large that the branching asks for packings.
        const int Size = 20;
        var pairs = from u in Enumerable.Range(0, Size) from v in Enumerable.Range(0, u) select new[] { u, v };
        var clique = RandomHypergraphs.Build([.. pairs, .. RandomHypergraphs.Uniform(Size, 1 + (seed & 7), 3, seed)]);
        var weight = new Engine.Covers.CoverSolver(clique.Incidence, measure, Deadline.Never).Weight([.. Enumerable.Range(0, Size)]);
        AssertProves(clique, measure, weight, new Witness("clique", clique.VertexNames));
    });

    [Theory]
    [InlineData(Measure.Ghw, 300)]
    [InlineData(Measure.Fhw, 100)]
    public void Terminals_prove_the_weight_of_their_lightest_balanced_separator_and_no_more(Measure measure, int cases) =>
        Gen.Select(RandomHypergraphs.Connected(8, 16, 3), Gen.Int[1, 255]).ForAll(cases, test =>
        {
            var hypergraph = RandomHypergraphs.Build(test.Item1);
            var (force, all) = (new BruteForce(hypergraph.Incidence, measure), (1 << hypergraph.VertexCount) - 1);
            var terminals = (test.Item2 | (test.Item2 >> 1) | 1) & all;
            var edges = Enumerable.Range(0, hypergraph.EdgeCount).Select(e => BruteForce.Mask(hypergraph.VerticesOf(e).ToArray())).ToList();
            int ComponentOf(int v, int rest) => Enumerable.Repeat(edges, 8).SelectMany(round => round)
                .Aggregate(1 << v, (reached, edge) => (edge & reached) == 0 ? reached : reached | (edge & rest));
            bool IsBalanced(int rest) =>
                BruteForce.Members(rest).All(v => 2 * force.Cover(ComponentOf(v, rest) & terminals) <= force.Cover(terminals));
            var lightest = Enumerable.Range(0, all + 1).Where(IsBalanced).Min(rest => force.Cover(all - rest));
            var witness = new Witness("no-balanced-separator", hypergraph.NamesOf(BruteForce.Members(terminals)));
            AssertProves(hypergraph, measure, lightest, witness);
        });

    private static Rational AssertExact(Hypergraph hypergraph, Measure measure, string kind)
    {
        var width = Samples.Width(hypergraph, measure);
        AssertProves(hypergraph, measure, width, new Witness(kind, hypergraph.VertexNames));
        return width;
    }

    private static void AssertProves(Hypergraph hypergraph, Measure measure, Rational bound, Witness witness)
    {
        LowerBoundStatus Status(Rational claimed, bool strict) =>
            LowerBoundChecker.Check(hypergraph, measure, claimed, strict, witness).Status;
        var hair = new Rational(1, 1_000_000_007);
        Assert.Equal(LowerBoundStatus.Confirmed, Status(bound, strict: false));
        Assert.Equal(LowerBoundStatus.Confirmed, Status(bound - hair, strict: true));
        Assert.Equal(LowerBoundStatus.Rejected, Status(bound, strict: true));
        Assert.Equal(LowerBoundStatus.Rejected, Status(bound + hair, strict: false));
    }
}
