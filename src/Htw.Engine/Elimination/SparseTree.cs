using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Elimination;

/// <summary>
/// An <see cref="EliminationTree{TSet}"/> for inputs of any size, on lists, with an integral cover for each bag. A rotation
/// costs the size of its two bags, whose covers it mends from the parent's.
/// </summary>
internal sealed class SparseTree
{
    private readonly Incidence graph;
    private readonly CoverWalk walk;
    private readonly Marks reached;
    private readonly VertexNode[] nodes;

    // The planned rotation.
    private int child;
    private IntList moved;
    private IntList lowerBag;
    private IntList lowerCover;
    private IntList departed;
    private long visits;

    /// <summary>It is empty until <see cref="Build"/> has run.</summary>
    public SparseTree(Incidence graph, CoverWalk walk)
    {
        (this.graph, this.walk) = (graph, walk);
        reached = new Marks(graph.VertexCount);
        nodes = new VertexNode[graph.VertexCount];
    }

    /// <summary>The list entries read so far, apart from those of covers.</summary>
    public long Visits => visits;

    /// <summary>How many vertices of its old bag the parent would lose in the planned rotation. It gains the child.</summary>
    public int Departing => departed.Count;

    public int Parent(int vertex) => nodes[vertex].Parent;

    public ReadOnlySpan<int> Children(int vertex) => nodes[vertex].Children.Span;

    /// <summary>The vertex itself comes first.</summary>
    public ReadOnlySpan<int> Bag(int vertex) => nodes[vertex].Bag.Span;

    public int CoverSize(int vertex) => nodes[vertex].Cover.Count;

    /// <summary>
    /// Eliminates the bags of a decomposition from its leaves towards a random one of them. Yields each vertex that is done.
    /// </summary>
    public IEnumerable<int> Build(CoveredTree from, SeededRandom random)
    {
        var (order, homes) = TopDown(from.Tree.RootedAt(random.Next(from.Covers.Length)), random);
        var ranks = new int[order.Length];
        for (var rank = 0; rank < order.Length; rank++)
        {
            ranks[order[rank]] = rank;
        }

        Array.Clear(nodes);
        for (var rank = order.Length - 1; rank >= 0; rank--)
        {
            var v = order[rank];
            Eliminate(v, ranks);
            walk.Cover(Bag(v), from.Covers[homes[v]].Edges);
            nodes[v].Cover = new IntList(walk.Edges().ToArray());
            yield return v;
        }
    }

    /// <summary>Works out the bag that the parent would have if <paramref name="vertex"/> were lifted over it.</summary>
    public void Plan(int vertex)
    {
        child = vertex;
        var parent = nodes[child].Parent;
        var bag = Bag(parent);
        reached.Clear();
        moved.Count = lowerBag.Count = departed.Count = 0;
        foreach (var grandchild in Children(child))
        {
            if (Bag(grandchild).Contains(parent))
            {
                moved.Add(grandchild);
            }
        }

        visits += 4 * Children(child).Length + bag.Length;
        if (ReachAll(moved.Span, bag.Length + 2) || ReachAll(Children(parent), bag.Length + 1))
        {
            lowerBag.Set(bag);
        }
        else
        {
            foreach (var e in graph.EdgesAt(parent))
            {
                reached.AddAll(graph.Edge(e));
                visits += 2 + graph.Edge(e).Length;
            }

            foreach (var v in bag)
            {
                (reached.Contains(v) ? ref lowerBag : ref departed).Add(v);
            }
        }

        lowerBag.Add(child);
    }

    /// <summary>The size of a cover of the parent's planned bag.</summary>
    public int CoverLower()
    {
        walk.Cover(lowerBag.Span, nodes[Parent(child)].Cover.Span, departed.Span);
        lowerCover.Set(walk.Edges());
        return lowerCover.Count;
    }

    /// <summary>The size of a cover of the child's planned bag: the parent's old one, with the child in the parent's place.</summary>
    public int CoverUpper()
    {
        var parent = Parent(child);
        var bag = nodes[parent].Bag.Span;
        bag[0] = child;
        walk.Cover(bag, nodes[parent].Cover.Span, [parent]);
        bag[0] = parent;
        return walk.Size;
    }

    /// <summary>Makes the planned rotation, right after <see cref="CoverLower"/> and <see cref="CoverUpper"/>.</summary>
    public void Apply()
    {
        var parent = Parent(child);
        ref var rising = ref nodes[child];
        ref var sinking = ref nodes[parent];
        if (sinking.Parent >= 0)
        {
            var siblings = nodes[sinking.Parent].Children.Span;
            siblings[siblings.IndexOf(parent)] = child;
        }

        sinking.Children.Remove(child);
        foreach (var grandchild in moved.Span)
        {
            rising.Children.Remove(grandchild);
            sinking.Children.Add(grandchild);
            nodes[grandchild].Parent = parent;
        }

        rising.Children.Add(parent);
        (rising.Parent, sinking.Parent) = (sinking.Parent, child);
        (rising.Bag, sinking.Bag, rising.Cover, sinking.Cover) = (sinking.Bag, rising.Bag, sinking.Cover, rising.Cover);
        rising.Bag.Span[0] = child;
        rising.Cover.Set(walk.Edges());
        sinking.Bag.Set(lowerBag.Span);
        sinking.Cover.Set(lowerCover.Span);
    }

    /// <summary>Searches for a cover of one bag that has only so many edges, from its own and from its parent's.</summary>
    public void Polish(int vertex, TreeCovers covers, int enough)
    {
        ref var cover = ref nodes[vertex].Cover;
        if (Parent(vertex) >= 0 && walk.Cover(Bag(vertex), nodes[Parent(vertex)].Cover.Span) < cover.Count)
        {
            cover.Set(walk.Edges());
        }

        cover.Set(covers.Polish(Bag(vertex), cover.Span, enough));
    }

    /// <summary>The bags that are inside no other.</summary>
    public CoveredTree ToTree()
    {
        var (bags, parents, covers) = (new List<int[]>(), new List<int>(), new List<Cover>());
        var tops = new List<(int Vertex, int Above)>();
        for (var v = 0; v < nodes.Length; v++)
        {
            if (Parent(v) < 0)
            {
                tops.Add((v, tops.Count == 0 ? -1 : 0));
            }
        }

        for (var index = 0; index < tops.Count; index++)
        {
            var last = -1;
            for (var next = tops[index].Vertex; next >= 0;)
            {
                (last, next) = (next, -1);
                foreach (var below in Children(last))
                {
                    if (next < 0 && Bag(below).Length > Bag(last).Length)
                    {
                        next = below;
                    }
                    else
                    {
                        tops.Add((below, index));
                    }
                }
            }

            bags.Add(Bag(last).ToArray());
            parents.Add(tops[index].Above);
            covers.Add(Cover.Integral(nodes[last].Cover.Span.ToArray()));
            visits += 60 + bags[^1].Length;
        }

        return new CoveredTree(new BagTree([.. bags], [.. parents]), [.. covers]);
    }

    /// <summary>The vertices as they first appear from the root down, shuffled within a bag, and that bag for each.</summary>
    private (int[] Order, int[] Homes) TopDown(BagTree tree, SeededRandom random)
    {
        var (order, homes, count) = (new int[nodes.Length], Numbering.Unset(nodes.Length), 0);
        foreach (var node in tree.TopDown())
        {
            var first = count;
            foreach (var v in tree.Bags[node])
            {
                if (homes[v] < 0)
                {
                    (homes[v], order[count++]) = (node, v);
                }
            }

            random.Shuffle(order.AsSpan(first..count));
        }

        return (order, homes);
    }

    private void Eliminate(int vertex, int[] ranks)
    {
        reached.Clear();
        lowerBag.Set([vertex]);
        foreach (var e in graph.EdgesAt(vertex))
        {
            TakeEarlier(graph.Edge(e), ranks[vertex], ranks);
        }

        foreach (var below in Children(vertex))
        {
            TakeEarlier(Bag(below), ranks[vertex], ranks);
        }

        var parent = -1;
        foreach (var v in lowerBag.Span[1..])
        {
            parent = parent < 0 || ranks[v] > ranks[parent] ? v : parent;
        }

        (nodes[vertex].Bag, nodes[vertex].Parent) = (new IntList(lowerBag.Span.ToArray()), parent);
        if (parent >= 0)
        {
            nodes[parent].Children.Add(vertex);
        }

        visits += 100;
    }

    private void TakeEarlier(ReadOnlySpan<int> vertices, int rank, int[] ranks)
    {
        foreach (var v in vertices)
        {
            if (ranks[v] < rank && reached.Add(v))
            {
                lowerBag.Add(v);
            }
        }

        visits += 2 * vertices.Length;
    }

    /// <summary>
    /// Marks the bags of those that would hang below the parent. True if one is so large that it holds the parent's whole bag.
    /// </summary>
    private bool ReachAll(ReadOnlySpan<int> below, int wholeSize)
    {
        foreach (var v in below)
        {
            if (v != child)
            {
                if (Bag(v).Length == wholeSize)
                {
                    return true;
                }

                reached.AddAll(Bag(v));
                visits += 4 + Bag(v).Length;
            }
        }

        return false;
    }

    private struct VertexNode
    {
        public int Parent;
        public IntList Children;
        public IntList Bag;
        public IntList Cover;
    }
}
