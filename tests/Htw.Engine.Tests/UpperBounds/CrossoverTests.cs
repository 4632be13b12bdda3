using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Tests.Support;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Tests.UpperBounds;

public class CrossoverTests
{
    [Fact]
    public void The_result_is_a_decomposition_that_costs_no_more_than_either_and_often_less()
    {
        var (random, gains) = (new SeededRandom(1), 0);
        RandomHypergraphs.Edges(30, 30, 3).ForAll(500, edges =>
        {
            var graph = RandomHypergraphs.Build(edges).Incidence;
            var (first, second) = (RandomTree(graph, random), RandomTree(graph, random));
            var crossed = Crossover.Of(graph, first, second, Cost, random);
            Trees.CheckedWidth(graph, crossed.Tree, Measure.Ghw);
            Trees.AssertCovered(graph, crossed);
            var least = Math.Min(first.Covers.Sum(Cost), second.Covers.Sum(Cost));
            Assert.InRange(crossed.Covers.Sum(Cost), 0, least);
            gains += crossed.Covers.Sum(Cost) < least ? 1 : 0;
        });
        Assert.InRange(gains, 10, 500);
    }

    [Fact]
    public void Two_trees_that_fail_at_opposite_ends_give_one_that_fails_nowhere()
    {
        var graph = new Incidence(9, [.. Enumerable.Range(0, 8).Select(v => new[] { v, v + 1 })]);
        var left = Path(graph, [[0, 1, 2, 3, 4], [4, 5], [5, 6], [6, 7], [7, 8]]);
        var right = Path(graph, [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5, 6, 7, 8]]);
        Assert.Equal((3, 3), (left.Width.Floor(), right.Width.Floor()));
        Assert.All(Enumerable.Range(0, 20), seed => Assert.Equal(1, Crossover.Of(graph, left, right, Cost, new SeededRandom(seed)).Width));
    }

    private static double Cost(Cover cover) => Math.Pow(4, cover.Edges.Length);

    private static CoveredTree Path(Incidence graph, int[][] bags) =>
        new TreeCovers(graph, Deadline.Never, new SeededRandom(1)).Cover(new BagTree(bags, [.. Enumerable.Range(-1, bags.Length)]));

    private static CoveredTree RandomTree(Incidence graph, SeededRandom random)
    {
        var (order, elimination) = (Numbering.Identity(graph.VertexCount), new SparseElimination(graph));
        random.Shuffle(order);
        Array.ForEach(order[..(order.Length / 4)], elimination.Take);
        while (!elimination.IsDone)
        {
            elimination.Advance(1000);
        }

        return new TreeCovers(graph, Deadline.Never, random).Cover(elimination.ToTree());
    }
}
