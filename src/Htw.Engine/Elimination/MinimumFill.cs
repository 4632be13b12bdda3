using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Elimination;

/// <summary>
/// <see cref="GreedyElimination"/> for inputs of any size: on lists of neighbours, with the counts of missing edges kept up
/// to date. Each new edge costs a degree, so it goes a vertex at a time, and a caller may leave the dense end to
/// <see cref="SparseElimination"/>.
/// </summary>
internal sealed class MinimumFill
{
    private const double StageWorth = 1e9;

    private readonly IntList[] neighbours;
    private readonly long[] missing;
    private readonly double[] keys;
    private readonly float[] noiseFactors;
    private readonly int[]? stages;
    private readonly double degreePower;
    private readonly Marks near;
    private readonly Marks changed;
    private readonly PriorityQueue<int, double> queue = new();
    private readonly List<double> factors = [];
    private IntList changes;
    private int counted;
    private long joins;

    /// <param name="graph">Its primal graph is built, so <see cref="Pairs"/> must fit the memory.</param>
    /// <param name="stages">If given, a vertex waits for all those of lower stages.</param>
    /// <param name="noise">Each vertex's score is raised by up to this share.</param>
    /// <param name="degreePower">The missing edges are divided by this power of the degree. At 1, Tamaki's average fill, fronts move on
    /// before new ones start.</param>
    /// <param name="random">For the noise, and for ties.</param>
    public MinimumFill(Incidence graph, int[]? stages, double noise, double degreePower, SeededRandom random)
    {
        var n = graph.VertexCount;
        (this.stages, this.degreePower) = (stages, degreePower);
        (neighbours, missing, keys, noiseFactors) = (new IntList[n], new long[n], new double[n], new float[n]);
        (near, changed) = (new Marks(n), new Marks(n));
        for (var v = 0; v < n; v++)
        {
            graph.Neighbours(v, near, ref changes);
            neighbours[v].Set(changes.Span);
            noiseFactors[v] = (float)(1 + noise * random.NextDouble());
        }

        Steps = 4 * Pairs(graph) + 100L * n;
    }

    /// <summary>The vertices eliminated so far.</summary>
    public List<int> Order { get; } = [];

    public long Steps { get; private set; }

    /// <summary>About what its lists and its queue have taken.</summary>
    public long Bytes => 12 * joins + 32L * queue.Count;

    public int LargestBag { get; private set; }

    public bool IsDone => Order.Count == neighbours.Length;

    /// <summary>The ordered pairs of vertices in an edge, over all edges.</summary>
    public static long Pairs(Incidence graph)
    {
        long pairs = 0;
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            pairs += (long)graph.Edge(e).Length * graph.Edge(e).Length;
        }

        return pairs;
    }

    /// <summary>Works for about so many steps.</summary>
    public void Advance(long steps)
    {
        for (var end = Steps + steps; Steps < end && !IsDone;)
        {
            if (counted < neighbours.Length)
            {
                Count(counted++);
            }
            else if (queue.TryDequeue(out var v, out var key) && key == keys[v])
            {
                Eliminate(v);
            }

            Steps += 100;
        }
    }

    private void Count(int vertex)
    {
        var around = neighbours[vertex].Span;
        near.Clear();
        near.AddAll(around);
        var ends = (long)around.Length * (around.Length - 1);
        foreach (var u in around)
        {
            foreach (var w in neighbours[u].Span)
            {
                ends -= near.Contains(w) ? 1 : 0;
            }

            Steps += 10 + neighbours[u].Count;
        }

        missing[vertex] = ends / 2;
        Enqueue(vertex);
    }

    private void Enqueue(int vertex)
    {
        var score = (missing[vertex] + 0.1) * PerDegree(neighbours[vertex].Count) * noiseFactors[vertex];
        queue.Enqueue(vertex, keys[vertex] = score + StageWorth * (stages?[vertex] ?? 0));
        Steps += 40;
    }

    private double PerDegree(int degree)
    {
        while (factors.Count <= degree)
        {
            factors.Add(Math.Pow(factors.Count + 1, -degreePower));
        }

        return factors[degree];
    }

    private void Eliminate(int vertex)
    {
        var around = neighbours[vertex].Span;
        LargestBag = Math.Max(LargestBag, around.Length + 1);
        changed.Clear();
        changed.Add(vertex);
        changed.AddAll(around);
        changes.Set(around);
        for (var i = 0; i < around.Length && missing[vertex] > 0; i++)
        {
            near.Clear();
            near.AddAll(neighbours[around[i]].Span);
            Steps += neighbours[around[i]].Count + around.Length;
            foreach (var other in around[(i + 1)..])
            {
                if (!near.Contains(other))
                {
                    Join(around[i], other);
                }
            }
        }

        // The neighbours are a clique now, so each loses the pairs of the vertex with those outside it.
        foreach (var u in around)
        {
            missing[u] -= neighbours[u].Count - around.Length;
            neighbours[u].Remove(vertex);
            Steps += neighbours[u].Count / 8;
        }

        foreach (var u in changes.Span)
        {
            Enqueue(u);
        }

        (keys[vertex], neighbours[vertex]) = (double.NaN, default);
        Order.Add(vertex);
    }

    /// <summary>The neighbours of <paramref name="first"/> are marked.</summary>
    private void Join(int first, int second)
    {
        var common = 0;
        foreach (var w in neighbours[second].Span)
        {
            if (near.Contains(w))
            {
                common++;
                missing[w]--;
                if (changed.Add(w))
                {
                    changes.Add(w);
                }
            }
        }

        Steps += 20 + 3 * neighbours[second].Count;
        missing[first] += neighbours[first].Count - common;
        missing[second] += neighbours[second].Count - common;
        neighbours[first].Add(second);
        neighbours[second].Add(first);
        near.Add(second);
        joins++;
    }
}
