using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Elimination;

/// <summary>
/// Minimum-degree elimination for inputs too large for bitsets. No fill is stored: eliminating a vertex replaces the
/// cliques at it by their union (the quotient graph of sparse matrix ordering). Degrees in the queue are lower bounds,
/// and are counted only when their vertex comes up. A clique that is found to lie inside another is dropped.
/// </summary>
internal sealed class SparseElimination
{
    // Counting the degrees again after each step would cost the square of a large clique. One within this part of the least will do.
    private const int Tolerance = 32;

    // A tree in proportion to its input is always allowed.
    private const long LeastMembersPerIncidence = 16;

    private readonly Incidence graph;
    private readonly int[]? stages;
    private readonly long mostMembers;
    private readonly List<int[]> cliques = [];
    private readonly List<bool> isGone;
    private readonly IntList[] cliquesAt;
    private readonly int[] cliqueCount;
    private readonly int[] degrees;
    private readonly int[] queuedDegrees;
    private readonly int[] lastBag;
    private readonly Marks united;
    private readonly PriorityQueue<int, long> queue = new();
    private readonly List<int[]> bags = [];
    private IntList union;
    private IntList staying;
    private long members;
    private int left;

    /// <param name="graph">Any hypergraph.</param>
    /// <param name="mostMembers">Once the bags hold so many vertices in all, what is left goes into one.</param>
    /// <param name="stages">If given, a vertex waits for all those of lower stages.</param>
    public SparseElimination(Incidence graph, long mostMembers = long.MaxValue, int[]? stages = null)
    {
        var n = left = graph.VertexCount;
        (this.graph, this.mostMembers, this.stages) = (graph, Math.Max(mostMembers, LeastMembersPerIncidence * graph.Size), stages);
        (cliquesAt, cliqueCount, degrees, lastBag, united) = (new IntList[n], new int[n], new int[n], Numbering.Unset(n), new Marks(n));
        queuedDegrees = new int[n];
        isGone = [.. new bool[graph.EdgeCount]];
        for (var v = 0; v < n; v++)
        {
            cliquesAt[v].Set(graph.EdgesAt(v));
            cliqueCount[v] = graph.Degree(v);
        }

        Steps = 60L * n + graph.Size;
    }

    public long Steps { get; private set; }

    public bool IsDone => left == 0;

    public int LargestBag { get; private set; }

    public static BagTree Run(Incidence graph, Deadline deadline, long mostMembers = long.MaxValue)
    {
        const long StepsPerPoll = 100_000;
        var elimination = new SparseElimination(graph, mostMembers);
        while (!elimination.IsDone)
        {
            deadline.ThrowIfPassed();
            elimination.Advance(StepsPerPoll);
        }

        return elimination.ToTree();
    }

    /// <summary>Eliminates a vertex of the caller's choice, unless it has gone with another. Not after <see cref="Advance"/>.</summary>
    public void Take(int vertex)
    {
        if (lastBag[vertex] < 0)
        {
            Unite(vertex);
            Eliminate(vertex);
        }
    }

    /// <summary>Eliminates by degree for about so many steps.</summary>
    public void Advance(long steps)
    {
        for (var v = queue.Count == 0 ? 0 : degrees.Length; v < degrees.Length; v++)
        {
            Enqueue(v);
        }

        for (var end = Steps + steps; Steps < end && !IsDone; Steps += 100)
        {
            queue.TryDequeue(out var v, out var key);
            if (lastBag[v] >= 0 || (int)key != queuedDegrees[v])
            {
                continue;
            }

            var queued = (int)key;
            if (degrees[v] <= queued + queued / Tolerance)
            {
                degrees[v] = Unite(v) - 1;
            }

            if (degrees[v] > queued + queued / Tolerance)
            {
                Enqueue(v);
                continue;
            }

            Eliminate(v);
            foreach (var u in staying.Span)
            {
                degrees[u] = Math.Max(staying.Count - 1, degrees[u] - (union.Count - staying.Count));
                if (degrees[u] < queuedDegrees[u] - queuedDegrees[u] / Tolerance)
                {
                    Enqueue(u);
                }
            }
        }
    }

    /// <summary>A bag's parent is the one in which the first of its remaining vertices goes.</summary>
    public BagTree ToTree()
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

    private ReadOnlySpan<int> Clique(int clique) => clique < graph.EdgeCount ? graph.Edge(clique) : cliques[clique - graph.EdgeCount];

    private void Enqueue(int vertex)
    {
        queue.Enqueue(vertex, ((long)(stages?[vertex] ?? 0) << 32) + (queuedDegrees[vertex] = degrees[vertex]));
        Steps += 20;
    }

    /// <summary>
    /// The size of the vertex's bag. The newest clique is read first, and absorbs the older ones that add nothing to it.
    /// </summary>
    private int Unite(int vertex)
    {
        united.Clear();
        union.Count = 0;
        var own = cliquesAt[vertex].Span;
        var (kept, newestSize) = (0, 0);
        for (var i = own.Length - 1; i >= 0; i--)
        {
            if (isGone[own[i]])
            {
                continue;
            }

            var clique = Clique(own[i]);
            foreach (var u in clique)
            {
                if (united.Add(u))
                {
                    union.Add(u);
                }
            }

            Steps += 15 + 2 * clique.Length;
            if (union.Count == newestSize)
            {
                Drop(own[i]);
            }

            newestSize = newestSize == 0 ? union.Count : newestSize;
        }

        foreach (var clique in own)
        {
            own[kept] = clique;
            kept += isGone[clique] ? 0 : 1;
        }

        cliquesAt[vertex].Count = kept;
        return union.Count;
    }

    private void Drop(int clique)
    {
        foreach (var u in Clique(clique))
        {
            cliqueCount[u]--;
        }

        isGone[clique] = true;
        if (clique >= graph.EdgeCount)
        {
            cliques[clique - graph.EdgeCount] = [];
        }
    }

    /// <summary>Makes the union a bag. Each vertex that is in no other clique goes with it.</summary>
    private void Eliminate(int vertex)
    {
        staying.Count = 0;
        if ((members += union.Count) > mostMembers)
        {
            EliminateRest();
            return;
        }

        foreach (var clique in cliquesAt[vertex].Span)
        {
            Drop(clique);
        }

        foreach (var u in union.Span)
        {
            if (cliqueCount[u] == 0)
            {
                (lastBag[u], cliquesAt[u]) = (bags.Count, default);
                left--;
                continue;
            }

            staying.Add(u);
            cliqueCount[u]++;
            cliquesAt[u].Add(isGone.Count);
        }

        cliques.Add(staying.Span.ToArray());
        isGone.Add(false);
        AddBag();
    }

    private void EliminateRest()
    {
        union.Count = left = 0;
        for (var v = 0; v < lastBag.Length; v++)
        {
            if (lastBag[v] < 0)
            {
                lastBag[v] = bags.Count;
                union.Add(v);
            }
        }

        AddBag();
    }

    private void AddBag()
    {
        bags.Add(union.Span.ToArray());
        LargestBag = Math.Max(LargestBag, union.Count);
        Steps += 150 + 12 * union.Count;
    }
}
