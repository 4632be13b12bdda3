using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Elimination;

public class SparseEliminationTests
{
    [Fact]
    public void Least_fill_takes_a_vertex_whose_neighbours_lack_the_fewest_edges() =>
        RandomHypergraphs.Edges(14, 25, 4).ForAll(150, edges =>
    {
        var graph = RandomHypergraphs.Build(edges).Incidence;
        var fill = new MinimumFill(graph, null, noise: 0, degreePower: 0, new SeededRandom(1));
        fill.Advance(int.MaxValue);
        var left = Numbering.Identity(graph.VertexCount).ToHashSet();
        var joined = (from u in left from v in left where u < v && graph.AreAdjacent(u, v) select (u, v)).ToHashSet();
        List<(int, int)> Missing(int vertex)
        {
            var around = left.Where(u => joined.Contains((Math.Min(u, vertex), Math.Max(u, vertex)))).ToList();
            return [.. from u in around from v in around where u < v && !joined.Contains((u, v)) select (u, v)];
        }

        foreach (var vertex in fill.Order)
        {
            Assert.Equal(left.Min(v => Missing(v).Count), Missing(vertex).Count);
            joined.UnionWith(Missing(vertex));
            left.Remove(vertex);
        }

        Assert.Empty(left);
    });

    [Fact]
    public void Any_beginning_and_any_stages_end_in_a_decomposition() => RandomHypergraphs.Edges(30, 50, 5).ForAll(200, edges =>
    {
        var (graph, random) = (RandomHypergraphs.Build(edges).Incidence, new SeededRandom(edges.Length));
        var elimination = new SparseElimination(graph, stages: [.. Enumerable.Range(0, graph.VertexCount).Select(_ => random.Next(3))]);
        for (var i = random.Next(5); i > 0; i--)
        {
            elimination.Take(random.Next(graph.VertexCount));
        }

        elimination.Advance(int.MaxValue);
        Assert.True(Trees.CheckedWidth(graph, elimination.ToTree(), Measure.Fhw) >= 1);
    });

    [Fact]
    public void Rotations_keep_a_sparse_tree_a_covered_decomposition() => RandomHypergraphs.Connected(25, 30, 4).ForAll(100, edges =>
    {
        var (graph, random) = (RandomHypergraphs.Build(edges).Incidence, new SeededRandom(edges.Length));
        var tree = new SparseTree(graph, new CoverWalk(graph, random));
        var first = new TreeCovers(graph, Deadline.Never, random).Cover(SparseElimination.Run(graph, Deadline.Never));
        Assert.Equal(graph.VertexCount, tree.Build(first, random).Count());
        for (var move = 0; move < 200; move++)
        {
            if (random.Next(graph.VertexCount) is var child && tree.Parent(child) >= 0)
            {
                tree.Plan(child);
                tree.CoverLower();
                tree.CoverUpper();
                tree.Apply();
            }
        }

        var rotated = tree.ToTree();
        Assert.True(Trees.CheckedWidth(graph, rotated.Tree, Measure.Ghw) <= rotated.Width);
        Trees.AssertCovered(graph, rotated);
    });

    [Fact]
    public void A_huge_tree_is_compacted_within_its_width()
    {
        var graph = RandomHypergraphs.Build(RandomHypergraphs.Grid(50, 80)).Incidence;
        var hypergraph = RandomHypergraphs.Build(RandomHypergraphs.Grid(50, 80));
        var elimination = new SparseElimination(graph);
        Array.ForEach(Numbering.Identity(4000), v => elimination.Take(hypergraph.FindVertex($"v{v}")));
        var rows = new TreeCovers(graph, Deadline.Never, new SeededRandom(1)).Cover(elimination.ToTree());
        rows.Covers[0] = Cover.Integral([.. rows.Covers[0].Edges.Union(Numbering.Identity(50))]);
        var compact = Compaction.Apply(graph, rows);
        Assert.InRange(compact.Covers.Length, 1, rows.Covers.Length / 3);
        var verified = DecompositionVerifier.Verify(hypergraph, Engine.Search.ResultAssembler.Name(hypergraph, compact), Measure.Ghw);
        Assert.True(verified.IsValid && verified.Width <= rows.Width);
    }
}
