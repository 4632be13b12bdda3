using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.UpperBounds;

public class GroupingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_group_lies_in_the_edge_that_covers_it(bool byCompany) => RandomHypergraphs.Edges(30, 40, 6).ForAll(100, edges =>
    {
        var (graph, random) = (RandomHypergraphs.Build(edges).Incidence, new SeededRandom(1));
        var grouping = byCompany
            ? new Grouping(graph, new BagCooccurrence(SparseElimination.Run(graph, Deadline.Never), graph.VertexCount, random), random)
            : new Grouping(graph, [0], random);
        var groups = Numbering.Identity(graph.VertexCount).GroupBy(v => grouping.Groups[v]).Select(group => group.ToArray()).ToList();
        Assert.Equal(grouping.Contracted.VertexCount, groups.Count);
        Assert.All(groups, group => Assert.True(graph.Holds(Assert.Single(grouping.CoverOf(group)), group)));
    });

    [Fact]
    public void Vertices_that_share_their_bags_are_grouped_before_those_that_only_meet()
    {
        // A path of pairs, each tied to the next by an edge of the same size.
        int[][] pairs = [.. Enumerable.Range(0, 100).Chunk(2)];
        var graph = new Incidence(100, [.. pairs.Skip(1).Select(pair => new[] { pair[0] - 1, pair[0] }), .. pairs]);
        var tree = new BagTree([.. pairs.Zip(pairs.Skip(1), (a, b) => a.Concat(b).ToArray())], [.. Enumerable.Range(-1, 49)]);
        var cooccurrence = new BagCooccurrence(tree, 100, new SeededRandom(1));
        Assert.Equal(2, cooccurrence.Of([10, 11]), precision: 4);
        Assert.InRange(cooccurrence.Of([10, 50]), 0.7, 1.4);
        var groups = new Grouping(graph, cooccurrence, new SeededRandom(1)).Groups;
        Assert.All(pairs, pair => Assert.Equal(groups[pair[0]], groups[pair[1]]));
    }
}
