using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>Connected parts of an atom that are likely to be as wide as it, for the lower bounds that cannot take all of it.</summary>
internal sealed class Regions(AtomBounds bounds)
{
    private volatile double[]? density;

    public Subgraph Whole => new(bounds.Graph, Numbering.Identity(bounds.Graph.VertexCount), Numbering.Identity(bounds.Graph.EdgeCount));

    /// <summary>Takes note of where the routing finds the atom dense.</summary>
    public void SetDensity(int[] vertices, double[] weights)
    {
        var fresh = new double[bounds.Graph.VertexCount];
        for (var i = 0; i < vertices.Length; i++)
        {
            fresh[vertices[i]] = weights[i];
        }

        density = fresh;
    }

    /// <summary>So many vertices, breadth first from one.</summary>
    public Subgraph Around(int vertex, int size)
    {
        var found = 0;
        return Grow(vertex, size, (_, _) => found++);
    }

    /// <summary>So many vertices, breadth first from one of the widest bags.</summary>
    public Subgraph AroundWidest(int size, SeededRandom random)
    {
        var best = bounds.Best;
        return Around(best.Tree.Bags[best.DrawWidest(random)][0], size);
    }

    /// <summary>So many vertices, by how densely the routing found them and how closely they are tied to those before them.</summary>
    public Subgraph Densest(int size, SeededRandom random)
    {
        if (density is not { } known)
        {
            return AroundWidest(size, random);
        }

        return Grow(Array.IndexOf(known, known.Max()), size, (v, ties) => -(known[v] + 1e-12) * ties * ties * (1 + random.NextDouble()));
    }

    /// <summary>
    /// The vertex with the least key goes next. A key is asked for again with each edge that ties the vertex to the region.
    /// </summary>
    private Subgraph Grow(int start, int size, Func<int, int, double> key)
    {
        const int Taken = -1;
        var graph = bounds.Graph;
        var (ties, walked) = (new int[graph.VertexCount], new bool[graph.EdgeCount]);
        var (region, queue) = (new List<int>(), new PriorityQueue<int, double>());
        for (queue.Enqueue(start, 0); region.Count < size && queue.TryDequeue(out var next, out _);)
        {
            if (ties[next] == Taken)
            {
                continue;
            }

            ties[next] = Taken;
            region.Add(next);
            foreach (var e in graph.EdgesAt(next))
            {
                foreach (var v in walked[e] ? [] : graph.Edge(e))
                {
                    if (ties[v] != Taken)
                    {
                        queue.Enqueue(v, key(v, ++ties[v]));
                    }
                }

                walked[e] = true;
            }
        }

        return new Restrictor(graph).To([.. region]);
    }
}
