using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.LowerBounds;
using Htw.Engine.Routing;
using Htw.Engine.Tests.Separators;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.LowerBounds;

/// <summary>The bounds for large inputs, each alone. Every result has had its witness checked in integers.</summary>
public class SparseBoundTests
{
    [Theory]
    [InlineData(Measure.Ghw, "routing", 13, 50)]
    [InlineData(Measure.Fhw, "routing", 10, 40)]
    [InlineData(Measure.Ghw, "least-neighbourhood", 12, 150)]
    [InlineData(Measure.Fhw, "least-neighbourhood", 9, 80)]
    public void A_bound_stays_within_the_width_and_its_witness_holds(Measure measure, string kind, int vertices, int cases)
    {
        var proved = 0;
        RandomHypergraphs.Connected(vertices, 24, kind == "routing" ? 2 : 3).ForAll(cases, edges =>
        {
            var result = Alone(edges, measure, kind, 30, out var hypergraph);
            Assert.True(result.LowerBound <= BruteForce.Width(hypergraph, measure));
            proved += Innermost(result.Witness!).Kind == kind ? 1 : 0;
        });
        Assert.True(proved >= cases / 10, $"{proved}");
    }

    [Fact]
    public void Routing_proves_most_of_the_width_of_a_mesh()
    {
        var result = Alone(RandomHypergraphs.Grid(16, 16), Measure.Ghw, "routing", 1000, out _);
        Assert.InRange(result.LowerBound.Floor(), 6, 9);
    }

    [Fact]
    public void Contraction_finds_the_dense_minor_of_a_subdivided_clique()
    {
        var pairs = from a in Enumerable.Range(0, 12) from b in Enumerable.Range(0, a) select (a, b, Middle: 12 + 12 * a + b);
        int[][] edges = [.. pairs.SelectMany(pair => new[] { [pair.a, pair.Middle], new[] { pair.Middle, pair.b } })];
        var result = Alone(edges, Measure.Ghw, "least-neighbourhood", 20, out _);
        Assert.Equal("minor", result.Witness!.Kind);
        Assert.Equal(6, result.LowerBound);
    }

    [Fact]
    public void Routing_refutes_only_where_no_separator_leaves_each_component_its_share()
    {
        var refuted = 0;
        RandomHypergraphs.Connected(12, 24, 2).ForAll(150, edges =>
        {
            var graph = RandomHypergraphs.Build(edges).Incidence;
            var all = Numbering.Identity(graph.VertexCount);
            if (FixedRouting.TryExceed(graph, all, spared: 0, k: 1, trees: 40, new SeededRandom(1), Deadline.Never) is { } routed)
            {
                refuted++;
                var (force, terminals) = (new SeparatorsByForce(graph, Measure.Ghw), all.Where(v => routed.Weights[v] > 0));
                Assert.False(force.Exists(1, separator => force.Balances(separator, BruteForce.Mask(terminals), half: true)));
            }
        });
        Assert.True(refuted > 10, $"{refuted}");
    }

    private static Witness Innermost(Witness witness) => witness.Inner is null ? witness : Innermost(witness.Inner);

    private static WidthResult Alone(int[][] edges, Measure measure, string kind, int slices, out Hypergraph hypergraph)
    {
        var atom = new SingleAtom(edges, measure);
        var (bounds, random) = (atom.Bounds, new SeededRandom(1));
        var regions = atom.Regions;
        atom.Run(kind == "routing" ? new RoutingSearch(bounds, regions, random) : new LeastNeighbourhood(bounds, regions, random), slices);
        hypergraph = atom.Hypergraph;
        return atom.Findings.ToResult();
    }
}
