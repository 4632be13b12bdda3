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
    public void Annealing_and_windows_reach_the_optimum_of_small_inputs(Measure measure, bool anneal) =>
        RandomHypergraphs.Connected(9, 14, 3).ForAll(50, edges =>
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
        Assert.True(
            Trees.CheckedWidth(graph, GreedyElimination.Run(new DenseGraph<Set64>(graph), new Dice(1), noise: 3).MakeMinimal().ToTree(), Measure.Ghw) >= width);
    });

    [Theory]
    [InlineData(Measure.Ghw, true)]
    [InlineData(Measure.Ghw, false)]
    [InlineData(Measure.Fhw, true)]
    [InlineData(Measure.Fhw, false)]
    public void Restarts_and_sparse_annealing_give_true_covers_and_mostly_the_optimum(Measure measure, bool anneal)
    {
        var optimal = 0;
        RandomHypergraphs.Connected(9, 14, 3).ForAll(60, edges =>
        {
            var lone = new Lone(edges, measure);
            var (bounds, dice) = (lone.Bounds, new Dice(1));
            lone.Run(anneal ? new SparseAnnealer(bounds, lone.Seeds, dice) : new Restarts(bounds, lone.Seeds, dice), 20);
            Assert.True(Trees.CheckedWidth(bounds.Graph, bounds.Best.Tree, measure) <= bounds.Upper);
            Trees.AssertCovered(bounds.Graph, bounds.Best);
            optimal += bounds.Upper == BruteForce.Width(lone.Hypergraph, measure) ? 1 : 0;
        });
        Assert.InRange(optimal, 50, 60);
    }

    [Fact]
    public void Restarts_find_the_short_way_across_a_large_mesh()
    {
        var lone = new Lone(RandomHypergraphs.Shuffle(RandomHypergraphs.Grid(10, 150), 1), Measure.Ghw);
        lone.Run(new Restarts(lone.Bounds, lone.Seeds, new Dice(1)), 1000);
        Assert.InRange(lone.Bounds.Upper.Floor(), 6, 8);
    }
}
