using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Elimination;

/// <summary>
/// Minimum-degree elimination for inputs too large for bitsets. No fill is stored: eliminating a vertex replaces the
/// cliques at it by their union (the quotient graph of sparse matrix ordering). Degrees in the queue are lower bounds,
/// and are counted only when their vertex comes up.
/// </summary>
internal sealed class SparseElimination
{
    // What is left then goes into one bag, as a decomposition that wide is of no use and would fill the memory.
    private const int LargestDegree = 2000;

    private readonly List<int[]?> cliques = [];
    private readonly List<int>[] cliquesAt;
    private readonly int[] cliqueCount;
    private readonly int[] degrees;
    private readonly int[] stamps;
    private readonly int[] lastBag;
    private readonly PriorityQueue<int, long> queue = new();
    private readonly List<int> union = [];
    private readonly List<int[]> bags = [];
    private int stamp;

    private SparseElimination(Incidence graph)
    {
        cliquesAt = new List<int>[graph.VertexCount];
        cliqueCount = new int[graph.VertexCount];
        degrees = new int[graph.VertexCount];
        stamps = new int[graph.VertexCount];
        lastBag = Numbering.Unset(graph.VertexCount);
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            cliques.Add(graph.Edge(e).ToArray());
        }

        for (var v = 0; v < graph.VertexCount; v++)
        {
            cliquesAt[v] = [.. graph.EdgesAt(v)];
            cliqueCount[v] = graph.Degree(v);
        }
    }

    public static BagTree Run(Incidence graph, Deadline deadline)
    {
        var elimination = new SparseElimination(graph);
        elimination.EliminateAll(deadline);
        return elimination.ToTree();
    }

    /// <summary>Eliminates in a given order instead. Null as soon as a bag has more than <paramref name="largestBag"/> vertices.</summary>
    public static BagTree? InOrder(Incidence graph, int[] order, int largestBag, Deadline deadline)
    {
        var elimination = new SparseElimination(graph);
        foreach (var v in order.Where(v => elimination.lastBag[v] < 0))
        {
            deadline.ThrowIfPassed();
            elimination.Unite(v);
            if (elimination.union.Count > largestBag)
            {
                return null;
            }

            elimination.Eliminate(v);
        }

        return elimination.ToTree();
    }

    private void Enqueue(int vertex, int degree) => queue.Enqueue(vertex, ((long)(degrees[vertex] = degree) << 32) + vertex);

    private void EliminateAll(Deadline deadline)
    {
        for (var v = 0; v < degrees.Length; v++)
        {
            Enqueue(v, 0);
        }

        while (queue.TryDequeue(out var v, out var key))
        {
            if (lastBag[v] >= 0 || key >> 32 != degrees[v])
            {
                continue;
            }

            deadline.ThrowIfPassed();
            if (degrees[v] > LargestDegree)
            {
                int[] rest = [.. Enumerable.Range(0, lastBag.Length).Where(u => lastBag[u] < 0)];
                Array.ForEach(rest, u => lastBag[u] = bags.Count);
                bags.Add(rest);
                return;
            }

            Unite(v);
            if (union.Count - 1 > degrees[v])
            {
                Enqueue(v, union.Count - 1);
            }
            else
            {
                var staying = Eliminate(v);
                foreach (var u in staying)
                {
                    Enqueue(u, Math.Max(staying.Length - 1, degrees[u] - (union.Count - staying.Length)));
                }
            }
        }
    }

    private void Unite(int vertex)
    {
        union.Clear();
        stamp++;
        cliquesAt[vertex].RemoveAll(clique => cliques[clique] is null);
        foreach (var clique in cliquesAt[vertex])
        {
            foreach (var u in cliques[clique]!)
            {
                if (stamps[u] != stamp)
                {
                    stamps[u] = stamp;
                    union.Add(u);
                }
            }
        }
    }

    /// <summary>Makes the union a bag. Each vertex that is in no other clique goes with it. Returns those that stay.</summary>
    private int[] Eliminate(int vertex)
    {
        foreach (var clique in cliquesAt[vertex])
        {
            foreach (var u in cliques[clique]!)
            {
                cliqueCount[u]--;
            }

            cliques[clique] = null;
        }

        int[] staying = [.. union.Where(u => cliqueCount[u] > 0)];
        foreach (var u in union)
        {
            if (cliqueCount[u] == 0)
            {
                lastBag[u] = bags.Count;
                continue;
            }

            cliqueCount[u]++;
            cliquesAt[u].Add(cliques.Count);
        }

        cliques.Add(staying);
        bags.Add([.. union]);
        return staying;
    }

    /// <summary>A bag's parent is the one in which the first of its remaining vertices goes.</summary>
    private BagTree ToTree()
    {
        var parents = new int[bags.Count];
        for (var node = 0; node < parents.Length; node++)
        {
            parents[node] = bags.Count - 1;
            foreach (var v in bags[node])
            {
                parents[node] = lastBag[v] > node ? Math.Min(parents[node], lastBag[v]) : parents[node];
            }
        }

        parents[^1] = -1;
        return new BagTree([.. bags], parents);
    }
}
