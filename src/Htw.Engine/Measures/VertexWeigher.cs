using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;

namespace Htw.Engine.Measures;

/// <summary>Weighs bags by their vertices. Every weight is exact, and a bag's <see cref="Cover"/> has no edges.</summary>
internal sealed class VertexWeigher(Incidence graph, VertexPolicy policy) : Weigher
{
    private long steps;

    public override long Steps => steps;

    public override Rational Least(int[] bag) => policy.WidthOf(graph, bag);

    public override Rational Good(int[] bag) => Least(bag);

    public override Cover OfEdge(int edge) => Weighed(graph.Edge(edge));

    public override CoveredTree Weigh(BagTree tree, Threshold? met) => WeighQuickly(tree, null);

    public override CoveredTree WeighQuickly(BagTree tree, Grouping? grouping)
    {
        steps += (graph.Sizes is null ? 30L : 400L) * tree.Bags.Length;
        return new CoveredTree(tree, Array.ConvertAll(tree.Bags, bag => Weighed(bag)));
    }

    public override CoveredTree Compact(CoveredTree tree) => Compaction.Apply(graph, tree, (union, _, _, _) => Weighed(union));

    public override CoveredTree SingleBag() => Weigh(new BagTree([Numbering.Identity(graph.VertexCount)], [-1]), null);

    private Cover Weighed(ReadOnlySpan<int> bag) => new([], [], policy.WidthOf(graph, bag));
}
