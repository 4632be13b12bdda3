using Htw.Engine.Budgets;
using Htw.Engine.Cuts;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Separators;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Cuts;

public class CutterTests
{
    [Fact]
    public void A_strip_is_cut_across_near_its_middle()
    {
        var graph = RandomHypergraphs.Build(RandomHypergraphs.Shuffle(RandomHypergraphs.Grid(12, 100), 1)).Incidence;
        var cut = Separate(graph);
        Assert.InRange(cut.Length, 12, 14);
        Assert.InRange(new Components(graph, cut).Largest, 1, 720);
    }

    [Fact]
    public void One_large_edge_is_cut_rather_than_fewer_vertices()
    {
        var halves = Enumerable.Range(0, 2).SelectMany(half => RandomHypergraphs.Uniform(200, 1200, 2, half)
            .Select(edge => Array.ConvertAll(edge, v => v + 200 * half)));
        int[] bridge = [.. Enumerable.Range(180, 40)];
        var hypergraph = RandomHypergraphs.Build([.. halves, bridge]);
        var cut = hypergraph.NamesOf(Separate(hypergraph.Incidence));
        Assert.Equal(20, cut.Length);
        Assert.Subset(bridge.Select(v => $"v{v}").ToHashSet(), cut.ToHashSet());
    }

    private static int[] Separate(Incidence graph) =>
        new Cutter(new SeededRandom(1), Deadline.Never).Separate(graph, [.. Enumerable.Repeat(1, graph.VertexCount)], share: 0.6);
}
