using Htw.Engine.Sets;

namespace Htw.Engine.Elimination;

/// <summary>
/// A decomposition of a connected graph with a node for each vertex. A vertex's subtree is connected, its children's
/// subtrees are the components without it, and its bag is the vertex and the subtree's neighbours. Lifting a vertex over
/// its parent changes only those two bags, and such rotations lead from any tree to any other.
/// </summary>
internal sealed class EliminationTree<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly DenseGraph<TSet> graph;
    private readonly int[] parents;
    private readonly TSet[] children;
    private readonly TSet[] subtrees;
    private readonly TSet[] separators;

    /// <summary>Eliminates the vertices from the last in <paramref name="order"/> to the first.</summary>
    public EliminationTree(DenseGraph<TSet> graph, int[] order)
    {
        this.graph = graph;
        parents = new int[order.Length];
        children = new TSet[order.Length];
        subtrees = new TSet[order.Length];
        separators = new TSet[order.Length];
        var roots = default(TSet);
        for (var i = order.Length - 1; i >= 0; i--)
        {
            var v = order[i];
            (parents[v], subtrees[v], separators[v]) = (-1, TSet.Of(v), graph.Neighbours[v]);
            foreach (var root in roots)
            {
                if (separators[root].Contains(v))
                {
                    parents[root] = v;
                    children[v] = children[v].With(root);
                    subtrees[v] |= subtrees[root];
                    separators[v] |= separators[root];
                }
            }

            separators[v] -= subtrees[v];
            roots = (roots - children[v]).With(v);
        }
    }

    public int Parent(int vertex) => parents[vertex];

    public TSet Bag(int vertex) => separators[vertex].With(vertex);

    /// <summary>What lifting <paramref name="child"/> over its parent would do.</summary>
    public Rotation Plan(int child)
    {
        var parent = parents[child];
        var one = TSet.Of(parent);
        var kept = children[parent].Without(child);
        var subtree = subtrees[parent] - subtrees[child];
        var reach = graph.Neighbours[parent];
        foreach (var grandchild in children[child])
        {
            if (separators[grandchild].Intersects(one))
            {
                kept = kept.With(grandchild);
                subtree |= subtrees[grandchild];
            }
        }

        foreach (var below in kept)
        {
            reach |= separators[below];
        }

        return new Rotation(child, parent, separators[parent].With(child), (reach - subtree) | one, kept, subtree);
    }

    public void Apply(in Rotation rotation)
    {
        var (child, parent) = (rotation.Child, rotation.Parent);
        var above = parents[parent];
        if (above >= 0)
        {
            children[above] = children[above].Without(parent).With(child);
        }

        foreach (var moved in rotation.ParentsChildren & children[child])
        {
            parents[moved] = parent;
        }

        (parents[child], parents[parent]) = (above, child);
        (children[child], children[parent]) = ((children[child] - rotation.ParentsChildren).With(parent), rotation.ParentsChildren);
        (subtrees[child], subtrees[parent]) = (subtrees[parent], rotation.ParentsSubtree);
        (separators[child], separators[parent]) = (separators[parent], rotation.ParentsBag.Without(parent));
    }

    public Triangulation<TSet> ToTriangulation()
    {
        var triangulation = new Triangulation<TSet>(graph);
        for (var v = 0; v < parents.Length; v++)
        {
            triangulation.Fill(Bag(v));
        }

        return triangulation;
    }

    /// <summary>The two vertices by their old roles, and their new state.</summary>
    internal readonly record struct Rotation(
        int Child, int Parent, TSet ChildsBag, TSet ParentsBag, TSet ParentsChildren, TSet ParentsSubtree);
}
