using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Tests.Support;

internal static class Trees
{
    /// <summary>Asserts that the tree decomposes the graph, and returns its width under optimal covers.</summary>
    public static Rational CheckedWidth(Incidence graph, BagTree tree, Measure measure)
    {
        Assert.Single(tree.Parents, parent => parent < 0);
        Assert.Equal(tree.Bags.Length, tree.TopDown().Length);
        var tops = tree.Bags.SelectMany((bag, node) => tree.Parents[node] < 0 ? bag : bag.Except(tree.Bags[tree.Parents[node]]));
        Assert.Equal(Enumerable.Range(0, graph.VertexCount), tops.Order());
        Assert.All(
            Enumerable.Range(0, graph.EdgeCount), e => Assert.Contains(tree.Bags, bag => !graph.Edge(e).ToArray().Except(bag).Any()));
        var covers = new CoverSolver(graph, measure, Deadline.Never);
        return tree.Bags.Max(bag => covers.Weight(bag));
    }

    public static void AssertCovered(Incidence graph, CoveredTree covered) => Assert.All(covered.Covers.Index(), node =>
        Assert.All(covered.Tree.Bags[node.Index], v => Assert.True(1 <= node.Item.Edges.Zip(node.Item.Weights)
            .Where(share => graph.Holds(share.First, v)).Aggregate(default(Rational), (sum, share) => sum + share.Second))));
}
