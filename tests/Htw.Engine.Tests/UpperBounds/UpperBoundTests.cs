using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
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
        var atom = new SingleAtom(edges, measure);
        var bounds = atom.Bounds;
        atom.Run(anneal ? new Annealer<Set64>(bounds, new DenseGraph<Set64>(bounds.Graph), new SeededRandom(1)) : new WindowSearch(bounds, new SeededRandom(1)), 20);
        Assert.Equal(BruteForce.Width(atom.Hypergraph, measure), Trees.CheckedWidth(bounds.Graph, bounds.Best.Tree, measure));
    });

    [Fact]
    public void Each_elimination_decomposes_any_hypergraph_and_mostly_at_its_treewidth()
    {
        var (byDegree, byFill) = (0, 0);
        RandomHypergraphs.Edges(12, 20, 4).ForAll(300, edges =>
        {
            var graph = RandomHypergraphs.Build(edges).Incidence;
            var least = BruteForce.Width(graph, bag => int.PopCount(bag));
            int IsOptimal(BagTree tree)
            {
                Trees.CheckedWidth(graph, tree, Measure.Ghw);
                return tree.LargestBag == least ? 1 : 0;
            }

            byDegree += IsOptimal(SparseElimination.Run(graph, Deadline.Never));
            byFill += IsOptimal(GreedyElimination.Run(new DenseGraph<Set64>(graph), new SeededRandom(1)).MakeMinimal().ToTree());
        });
        Assert.InRange(byDegree, 285, 300);
        Assert.InRange(byFill, 295, 300);
    }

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
            var atom = new SingleAtom(edges, measure);
            var (bounds, random) = (atom.Bounds, new SeededRandom(1));
            atom.Run(anneal ? new SparseAnnealer(bounds, atom.StartingTrees, random) : new Restarts(bounds, atom.StartingTrees, random), 20);
            Assert.True(Trees.CheckedWidth(bounds.Graph, bounds.Best.Tree, measure) <= bounds.Upper);
            Trees.AssertCovered(bounds.Graph, bounds.Best);
            optimal += bounds.Upper == BruteForce.Width(atom.Hypergraph, measure) ? 1 : 0;
        });
        Assert.InRange(optimal, 50, 60);
    }

    [Fact]
    public void Restarts_find_the_short_way_across_a_large_mesh()
    {
        var atom = new SingleAtom(RandomHypergraphs.Shuffle(RandomHypergraphs.Grid(10, 150), 1), Measure.Ghw);
        atom.Run(new Restarts(atom.Bounds, atom.StartingTrees, new SeededRandom(1)), 1000);
        Assert.InRange(atom.Bounds.Upper.Floor(), 6, 8);
    }
}
