using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Results;

/// <summary>The elimination order that stands for a tree: the one that is written, and whose tables a result adds up.</summary>
internal static class TreeOrder
{
    /// <summary>The output of a tensor network goes last, because contraction never sums it out.</summary>
    /// <param name="input">What <see cref="MeasureInput"/> gave.</param>
    /// <param name="tree">A valid decomposition of it.</param>
    public static int[] Of(Hypergraph input, BagTree tree)
    {
        var sizes = input.Incidence.Sizes;
        if (sizes is null || !input.KeepsOutputTogether)
        {
            return EliminationOrder.Of(tree, input.VertexCount, sizes);
        }

        var output = input.Output!.Select(input.FindVertex).ToHashSet();
        var order = EliminationOrder.Of(tree.RootedAt([.. output]), input.VertexCount, sizes);
        return [.. order.Where(v => !output.Contains(v)), .. order.Where(output.Contains)];
    }

    /// <summary>log2 of the sum of the tables along <see cref="Of"/>.</summary>
    public static double Log2Total(Hypergraph input, BagTree tree) =>
        EliminationOrder.Log2Total(input.Incidence, Of(input, tree), input.Incidence.Sizes ?? MeasureInput.SizesOf(input));

    /// <summary>A valid decomposition in the vertices' numbers. Names that the hypergraph lacks are passed over.</summary>
    public static BagTree Number(Hypergraph input, IReadOnlyList<Bag> bags) =>
        new([.. bags.Select(bag => bag.Vertices.Select(input.FindVertex).Where(v => v >= 0).ToArray())], ParentIndexes(bags));

    /// <summary>For each bag, the index of its parent in the list; -1 at the root.</summary>
    public static int[] ParentIndexes(IReadOnlyList<Bag> bags)
    {
        var indexOfId = Enumerable.Range(0, bags.Count).ToDictionary(i => bags[i].Id);
        return [.. bags.Select(bag => bag.Parent is { } id ? indexOfId[id] : -1)];
    }
}
