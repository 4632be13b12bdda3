using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Sets;
using Htw.Engine.Tests.Support;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Tests.UpperBounds;

/// <summary>Each heuristic alone, from the single bag.</summary>
public class UpperBoundTests
{
    [Theory]
    [InlineData(Measure.Ghw, true)]
    [InlineData(Measure.Ghw, false)]
    [InlineData(Measure.Fhw, true)]
    [InlineData(Measure.Fhw, false)]
    public void Annealing_and_windows_reach_the_optimum_of_small_inputs(Measure measure, bool anneal) => RandomHypergraphs.Connected(9, 14, 3).ForAll(50, edges =>
    {
        var lone = new Lone(edges, measure);
        var bounds = lone.Bounds;
        lone.Run(anneal ? new Annealer<Set64>(bounds, new DenseGraph<Set64>(bounds.Graph), new Dice(1)) : new WindowSearch(bounds, new Dice(1)), 20);
        Assert.Equal(BruteForce.Width(lone.Hypergraph, measure), Trees.CheckedWidth(bounds.Graph, bounds.Best.Tree, measure));
    });

    [Fact]
    public void Every_elimination_decomposes_any_hypergraph() => RandomHypergraphs.Edges(12, 20, 4).ForAll(300, edges =>
    {
        var graph = RandomHypergraphs.Build(edges).Incidence;
        var width = BruteForce.Width(graph, Measure.Ghw);
        Assert.True(Trees.CheckedWidth(graph, SparseElimination.Run(graph, Deadline.Never), Measure.Ghw) >= width);
        Assert.True(Trees.CheckedWidth(graph, SparseElimination.InOrder(graph, Sweep.Order(graph, 3, new Dice(1), Deadline.Never), 12, Deadline.Never)!, Measure.Ghw) >= width);
        Assert.True(Trees.CheckedWidth(graph, GreedyElimination.Run(new DenseGraph<Set64>(graph), new Dice(1), noise: 3).MakeMinimal().ToTree(), Measure.Ghw) >= width);
    });

    [Fact]
    public void Sweeps_narrow_the_first_tree_of_a_large_mesh()
    {
        var lone = new Lone(RandomHypergraphs.Grid(30, 50), Measure.Ghw);
        var first = lone.Bounds.Upper;
        lone.Run(new SweepTactic(lone.Bounds, new Dice(1)), 6);
        Assert.True(lone.Bounds.Upper < first);
        Assert.InRange(lone.Bounds.Best.Tree.Bags.Max(bag => bag.Length), 31, 34);
    }
}
