using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Tests.Support;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Tests.UpperBounds;

public class RegionAnnealerTests
{
    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    public void A_round_on_a_region_of_any_size_gives_a_covered_decomposition(Measure measure) =>
        RandomHypergraphs.Connected(24, 40, 4).ForAll(150, edges =>
        {
            var (bounds, random) = (new SingleAtom(edges, measure).Bounds, new SeededRandom(edges.Length));
            var weigher = bounds.NewWeigher(random);
            var (round, tree) = (new RegionRound(bounds, weigher, random), weigher.Weigh(SparseElimination.Run(bounds.Graph, Deadline.Never), null));
            foreach (var size in (int[])[1, 6, 12, 100])
            {
                Assert.True(round.Run(tree, size, new RegionCooling.Schedule(20, 2, 0.2, 0.5)).Sum() > 0);
                tree = round.Result!;
                Assert.True(Trees.CheckedWidth(bounds.Graph, tree.Tree, measure) <= tree.Width);
                Trees.AssertCovered(bounds.Graph, tree);
            }
        });

    [Fact]
    public void Fitted_groups_count_nearly_what_the_covers_weigh_and_random_ones_do_not()
    {
        var (graph, random) = (RandomHypergraphs.Build(RandomHypergraphs.Shuffle(RandomHypergraphs.Grid(30, 30), 1)).Incidence, new SeededRandom(1));
        var tree = new TreeCovers(graph, Deadline.Never, random).Cover(SparseElimination.Run(graph, Deadline.Never));
        var widths = Array.ConvertAll(tree.Covers, cover => cover.Weight.ToDouble());
        var region = new TreeRegion(tree.Tree, widths, tree.DrawWidest(random), graph.VertexCount, graph.VertexCount, random);
        int Widest(Grouping grouping) => tree.Tree.Bags.Max(bag => grouping.CoverOf(bag).Length);

        Assert.InRange(Widest(new GroupFitting(region.Traces(graph), random).Fit(graph, tree, region)), 1, widths.Max() + 1);
        Assert.True(Widest(new Grouping(graph, [], random)) > widths.Max() + 3);
    }

    [Fact]
    public void A_fresh_tree_gets_its_rounds_and_then_gives_way_to_a_narrower_one()
    {
        static CoveredTree OfWidth(int width) => new(new BagTree([[0]], [-1]), [Cover.Integral(Numbering.Identity(width))]);
        var (population, narrow, fresh) = (new Population(), OfWidth(100), OfWidth(104));
        CoveredTree Round()
        {
            var member = population.Choose(narrow);
            population.Report(member, OfWidth(200));
            return member.Tree;
        }

        Assert.All(Enumerable.Range(0, 5), _ => Assert.Same(narrow, Round()));
        population.Add(fresh);
        Assert.Same(fresh, Round());
        Assert.Contains(narrow, Enumerable.Range(0, 4).Select(_ => Round()));
    }
}
