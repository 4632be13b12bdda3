using CsCheck;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.LowerBounds;
using Htw.Engine.Sets;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.LowerBounds;

/// <summary>Each rule alone against brute force, and often enough in force to be tested.</summary>
public class LowerBoundTests
{
    [Theory]
    [InlineData(Measure.Ghw, 11, 300)]
    [InlineData(Measure.Fhw, 8, 100)]
    public void No_step_to_a_minor_raises_the_width(Measure measure, int vertices, int cases) =>
        RandomHypergraphs.Connected(vertices, 16, 3).ForAll(cases, edges =>
    {
        var graph = new SingleAtom(edges, measure).Bounds.Graph;
        var minor = Minor<Set64>.Of(new DenseGraph<Set64>(graph));
        var random = new SeededRandom(edges.Length);
        for (var width = BruteForce.Width(graph, measure); minor.Edges.Length > 1;)
        {
            var v = minor.Vertices.Nth(random.Next(minor.Vertices.Count));
            minor = random.Next(2) == 0 ? minor.Merge(v) : minor.Contract(v, minor.Around(v).Without(v).First);
            var smaller = BruteForce.Width(minor.ToIncidence(), measure);
            Assert.True(smaller <= width);
            width = smaller;
        }
    });

    [Theory]
    [InlineData(Measure.Ghw, 12, 150)]
    [InlineData(Measure.Fhw, 9, 60)]
    public void The_minor_search_stays_within_the_width_and_its_witnesses_hold(Measure measure, int vertices, int cases)
    {
        var minors = 0;
        RandomHypergraphs.Connected(vertices, 20, 3).ForAll(cases, edges =>
        {
            var atom = new SingleAtom(edges, measure);
            atom.Run(new MinorSearch<Set64>(atom.Bounds, atom.Regions, new SeededRandom(1)), 5);
            var result = atom.Findings.ToResult();
            Assert.True(result.LowerBound <= BruteForce.Width(atom.Hypergraph, measure));
            minors += result.Witness!.Kind == "minor" ? 1 : 0;
        });
        Assert.True(minors > cases / 4);
    }

    [Fact]
    public void Connectivity_is_claimed_exactly_where_no_cut_of_k_edges_exists()
    {
        var claims = 0;
        RandomHypergraphs.Connected(9, 40, 2).ForAll(400, links =>
        {
            var graph = RandomHypergraphs.Build(RandomHypergraphs.Dual(links)).Incidence;
            var nodes = graph.EdgeCount;
            var smallestCut = Enumerable.Range(0, 1 << nodes).Where(cut => Disconnects(links, nodes, cut)).Select(int.PopCount)
                .DefaultIfEmpty(nodes - 1).Min();
            for (var k = 1; k <= 4; k++)
            {
                var claimed = Connectivity.ProvesAbove(graph, k, Deadline.Never);
                Assert.Equal(smallestCut > k && nodes > 2 * k, claimed);
                claims += claimed ? 1 : 0;
            }
        });
        Assert.True(claims > 200);
    }

    [Fact]
    public void Connectivity_stays_within_the_width() => RandomHypergraphs.Connected(6, 30, 2).ForAll(60, links =>
    {
        var graph = RandomHypergraphs.Build(RandomHypergraphs.Dual([.. links.DistinctBy(link => (link.Min(), link.Max()))])).Incidence;
        Assert.False(Connectivity.ProvesAbove(graph, BruteForce.Width(graph, Measure.Ghw).Floor(), Deadline.Never));
    });

    [Fact]
    public void A_chordless_cycle_means_fhw_at_least_two()
    {
        var cycles = 0;
        RandomHypergraphs.Connected(8, 8, 3).ForAll(200, edges =>
        {
            var hypergraph = RandomHypergraphs.Build(edges);
            if (ChordlessCycle.Find(hypergraph.Incidence) is { } cycle)
            {
                cycles++;
                Assert.True(BruteForce.Width(hypergraph, Measure.Fhw) >= 2);
                var witness = new Witness("chordless-cycle", hypergraph.NamesOf(cycle));
                Assert.Equal(LowerBoundStatus.Confirmed, LowerBoundChecker.Check(hypergraph, Measure.Fhw, 2, false, witness).Status);
            }
        });
        Assert.True(cycles > 10);
    }

    [Fact]
    public void Where_covers_are_called_integral_every_set_has_one()
    {
        var claims = 0;
        Gen.OneOf(RandomHypergraphs.Connected(7, 3, 2), RandomHypergraphs.Connected(6, 3, 2).Select(RandomHypergraphs.Dual))
            .ForAll(100, edges =>
        {
            var graph = RandomHypergraphs.Build(edges).Incidence;
            if (Bipartite.HasIntegralCovers(graph))
            {
                claims++;
                var (whole, fractional) = (new BruteForce(graph, Measure.Ghw), new BruteForce(graph, Measure.Fhw));
                Assert.All(Enumerable.Range(0, 1 << graph.VertexCount), set => Assert.Equal(whole.Cover(set), fractional.Cover(set)));
            }
        });
        Assert.InRange(claims, 20, 90);
    }

    private static bool Disconnects(int[][] links, int nodes, int cut)
    {
        var rest = ((1 << nodes) - 1) & ~cut;
        var reached = rest & -rest;
        for (var round = 0; round < nodes; round++)
        {
            reached = links.Select(BruteForce.Mask)
                .Aggregate(reached, (sofar, link) => (link & sofar) != 0 ? sofar | (link & rest) : sofar);
        }

        return reached != rest;
    }
}
