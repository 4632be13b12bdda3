using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Covers;

public class LocalSearchTests
{
    [Fact]
    public void A_cover_that_is_mended_from_set_to_set_covers_each_and_is_nearly_least()
    {
        int found = 0, least = 0;
        RandomHypergraphs.Connected(40, 60, 5).ForAll(60, edges =>
        {
            var (graph, random) = (RandomHypergraphs.Build(edges).Incidence, new SeededRandom(edges.Length));
            var (walk, exact) = (new CoverWalk(graph, random), new CoverSolver(graph, Measure.Ghw, Deadline.Never));
            int[] set = [], cover = [];
            for (var change = 0; change < 10; change++)
            {
                var next = Array.FindAll(Numbering.Identity(graph.VertexCount), v => v == 0 || random.Next(10) < (set.Contains(v) ? 8 : 3));
                walk.Cover(next, cover, [.. set.Except(next)]);
                walk.Polish(2);
                (set, cover) = (next, walk.Edges().ToArray());
                Assert.All(set, v => Assert.Contains(cover, e => graph.Holds(e, v)));
                Assert.Distinct(cover);
                (found, least) = (found + cover.Length, least + exact.Weight(set).Floor());
            }
        });
        Assert.InRange(found, least, 1.03 * least);
    }

    [Fact]
    public void Weights_find_a_perfect_cover_among_decoys()
    {
        int[][] edges = [.. RandomHypergraphs.Uniform(60, 150, 4, seed: 1), .. Enumerable.Range(0, 60).Chunk(5)];
        var graph = RandomHypergraphs.Build(edges).Incidence;
        var all = Numbering.Identity(60);
        int[] decoys = [.. all.Select(v => graph.EdgesAt(v)[0]).Distinct()];
        var cover = new WeightedCoverSearch(graph, new SeededRandom(1)).Improve(all, decoys, patience: 500, enough: 1);
        Assert.Equal(Enumerable.Range(150, 12), cover.Order());
    }
}
