using System.Runtime.CompilerServices;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Sets;

/// <summary>A hypergraph as bitsets: its edges, and who shares an edge with whom. Immutable.</summary>
internal sealed class DenseGraph<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    public DenseGraph(Incidence incidence)
        : this(incidence.VertexCount, EdgesOf(incidence))
    {
    }

    public DenseGraph(int vertexCount, TSet[] edges)
    {
        Edges = edges;
        All = BitSets.Range<TSet>(vertexCount);
        Neighbours = new TSet[vertexCount];
        foreach (var edge in edges)
        {
            foreach (var v in edge)
            {
                Neighbours[v] |= edge.Without(v);
            }
        }
    }

    public int VertexCount => Neighbours.Length;

    public TSet All { get; }

    public TSet[] Edges { get; }

    /// <summary>For each vertex, the others that share an edge with it.</summary>
    public TSet[] Neighbours { get; }

    /// <summary>The vertices outside <paramref name="set"/> that share an edge with one inside.</summary>
    public TSet Boundary(TSet set) => Reach(set) - set;

    /// <summary>The component of <paramref name="within"/> that holds <paramref name="start"/>.</summary>
    public TSet Component(int start, TSet within, out TSet boundary)
    {
        var component = TSet.Of(start);
        var reached = Neighbours[start];
        for (var frontier = reached & within; !frontier.IsEmpty; frontier = (reached & within) - component)
        {
            component |= frontier;
            reached |= Reach(frontier);
        }

        boundary = reached - component;
        return component;
    }

    public bool IsClique(TSet set)
    {
        foreach (var v in set)
        {
            if (!set.Without(v).IsSubsetOf(Neighbours[v]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The tree in which the whole graph, and below it each component that a bag leaves, has the given top bag.</summary>
    public BagTree Unfold(Func<TSet, TSet> topBag)
    {
        var blocks = new List<TSet> { All };
        var bags = new List<int[]>();
        var parents = new List<int> { -1 };
        for (var node = 0; node < blocks.Count; node++)
        {
            var bag = topBag(blocks[node]);
            bags.Add(bag.ToArray());
            for (var rest = blocks[node] - bag; !rest.IsEmpty; rest -= blocks[^1])
            {
                blocks.Add(Component(rest.First, rest, out _));
                parents.Add(node);
            }
        }

        return new BagTree([.. bags], [.. parents]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TSet Reach(TSet set)
    {
        var neighbours = Neighbours;
        var reached = default(TSet);
        foreach (var v in set)
        {
            reached |= neighbours[v];
        }

        return reached;
    }

    private static TSet[] EdgesOf(Incidence incidence)
    {
        var edges = new TSet[incidence.EdgeCount];
        for (var e = 0; e < edges.Length; e++)
        {
            edges[e] = BitSets.From<TSet>(incidence.Edge(e));
        }

        return edges;
    }
}
