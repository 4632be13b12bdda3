using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Elimination;

/// <summary>A graph filled in to a chordal one, whose maximal cliques are the bags of a tree decomposition.</summary>
internal sealed class Triangulation<TSet>(DenseGraph<TSet> graph)
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly TSet[] filled = (TSet[])graph.Neighbours.Clone();

    /// <summary>The triangulation in which each bag of a decomposition is a clique.</summary>
    public static Triangulation<TSet> Of(DenseGraph<TSet> graph, BagTree tree)
    {
        var triangulation = new Triangulation<TSet>(graph);
        foreach (var bag in tree.Bags)
        {
            triangulation.Fill(BitSets.From<TSet>(bag));
        }

        return triangulation;
    }

    public TSet Neighbours(int vertex) => filled[vertex];

    public void Fill(TSet bag)
    {
        foreach (var v in bag)
        {
            filled[v] |= bag.Without(v);
        }
    }

    /// <summary>
    /// Drops fill until none can go, which only shrinks bags. A chordal graph stays chordal without an edge exactly if
    /// the common neighbours of its ends are a clique (Rose, Tarjan and Lueker).
    /// </summary>
    public Triangulation<TSet> MakeMinimal()
    {
        for (var unsettled = graph.All; !unsettled.IsEmpty;)
        {
            var pass = unsettled;
            unsettled = default;
            foreach (var u in pass)
            {
                foreach (var v in filled[u] - graph.Neighbours[u])
                {
                    if (IsClique(filled[u] & filled[v]))
                    {
                        (filled[u], filled[v]) = (filled[u].Without(v), filled[v].Without(u));
                        unsettled = unsettled.With(u).With(v);
                    }
                }
            }
        }

        return this;
    }

    /// <summary>The vertices by maximum cardinality search: the earlier neighbours of each are a clique.</summary>
    public int[] SearchOrder(int first = 0)
    {
        var order = new int[graph.VertexCount];
        var seen = new int[graph.VertexCount];
        var rest = graph.All;
        for (var i = 0; i < order.Length; i++)
        {
            var next = i == 0 ? first : rest.First;
            foreach (var v in rest)
            {
                next = seen[v] > seen[next] ? v : next;
            }

            order[i] = next;
            rest = rest.Without(next);
            foreach (var v in filled[next])
            {
                seen[v]++;
            }
        }

        return order;
    }

    /// <summary>The maximal cliques as a tree, each after its parent.</summary>
    public BagTree ToTree()
    {
        var cliques = new List<TSet>();
        var parents = new List<int>();
        var home = new int[graph.VertexCount];
        var visited = default(TSet);
        foreach (var v in SearchOrder())
        {
            var earlier = filled[v] & visited;
            if (cliques.Count == 0 || !earlier.Equals(cliques[^1]))
            {
                var parent = cliques.Count == 0 ? -1 : 0;
                foreach (var u in earlier)
                {
                    parent = Math.Max(parent, home[u]);
                }

                cliques.Add(earlier);
                parents.Add(parent);
            }

            cliques[^1] = cliques[^1].With(v);
            home[v] = cliques.Count - 1;
            visited = visited.With(v);
        }

        var bags = new int[cliques.Count][];
        for (var node = 0; node < bags.Length; node++)
        {
            bags[node] = cliques[node].ToArray();
        }

        return new BagTree(bags, [.. parents]);
    }

    private bool IsClique(TSet set)
    {
        foreach (var v in set)
        {
            if (!set.Without(v).IsSubsetOf(filled[v]))
            {
                return false;
            }
        }

        return true;
    }
}
