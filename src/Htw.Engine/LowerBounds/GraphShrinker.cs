using System.Runtime.InteropServices;
using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// Contracts a connected graph step by step, so as to lose little of its width: the vertex with the lightest neighbourhood joins the
/// neighbour with which it has least in common (Bodlaender, Koster and Wolle).
/// </summary>
internal sealed class GraphShrinker
{
    // Of a vertex with more neighbours, only so many are tried. A neighbour with this many times its degree is not read.
    private const int MostTried = 24, HubFactor = 16;

    // A partner's score is what it has in common, plus LoadShare times its own neighbourhood, plus up to Noise.
    private const double LoadShare = 0.03, Noise = 0.5;

    private readonly IntList[] neighbours;

    // The weight of each vertex, which is 1 or its log2 size, and that of its closed neighbourhood.
    private readonly double[] weights;
    private readonly double[] loads;
    private readonly double[] keys;
    private readonly PriorityQueue<int, double> queue = new();
    private readonly List<(int Vertex, int Into)> contractions = [];
    private readonly Func<int, int, bool>? isBarred;
    private readonly Marks near;
    private readonly SeededRandom random;

    /// <param name="graph">Its primal graph is built.</param>
    /// <param name="random">For ties.</param>
    /// <param name="isBarred">If given, the pairs that are not contracted.</param>
    public GraphShrinker(Incidence graph, SeededRandom random, Func<int, int, bool>? isBarred = null)
    {
        var count = graph.VertexCount;
        (this.random, this.isBarred) = (random, isBarred);
        (neighbours, loads, keys, near) = (new IntList[count], new double[count], new double[count], new Marks(count));
        weights = Array.ConvertAll(Numbering.Identity(count), v => graph.Sizes is null ? 1 : Math.Log2(graph.Sizes[v]));
        for (var v = 0; v < count; v++)
        {
            graph.Neighbours(v, near, ref neighbours[v]);
            loads[v] = weights[v];
            foreach (var u in neighbours[v].Span)
            {
                loads[v] += weights[u];
            }

            Enqueue(v);
            Steps += 100 + 15 * neighbours[v].Count;
        }
    }

    public long Steps { get; private set; }

    public ReadOnlySpan<(int Vertex, int Into)> Contractions => CollectionsMarshal.AsSpan(contractions);

    /// <summary>The weight of the closed neighbourhood of the vertex that was contracted last, just before that.</summary>
    public double LastLoad { get; private set; }

    /// <summary>Makes one contraction. False if there is none left.</summary>
    public bool Contract()
    {
        while (queue.TryDequeue(out var v, out var key))
        {
            if (key == keys[v] && ChoosePartner(v) is >= 0 and var into)
            {
                LastLoad = loads[v];
                Contract(v, into);
                return true;
            }
        }

        return false;
    }

    private void Enqueue(int vertex)
    {
        const double TieBreak = 0.01;
        queue.Enqueue(vertex, keys[vertex] = loads[vertex] + TieBreak * random.NextDouble());
        Steps += 50;
    }

    private int ChoosePartner(int vertex)
    {
        var around = neighbours[vertex].Span;
        near.Clear();
        near.AddAll(around);
        var (best, least, start) = (-1, double.PositiveInfinity, random.Next(around.Length));
        for (var i = 0; i < around.Length && (i < MostTried || best < 0); i++)
        {
            var other = around[(start + i) % around.Length];
            if (isBarred?.Invoke(vertex, other) == true)
            {
                continue;
            }

            // A partner that shrinks to the vertex's size makes all its other neighbourhoods lighter.
            var loss = Common(other, around.Length) + Math.Max(0, weights[other] - weights[vertex]) * neighbours[other].Count / 2;
            loss += LoadShare * loads[other] + Noise * random.NextDouble();
            (best, least) = loss < least ? (other, loss) : (best, least);
        }

        return best;
    }

    /// <summary>The weight of the marked neighbours of a vertex.</summary>
    private double Common(int vertex, int marked)
    {
        if (neighbours[vertex].Count > HubFactor * marked)
        {
            return marked / 2.0;
        }

        var common = 0.0;
        foreach (var u in neighbours[vertex].Span)
        {
            common += near.Contains(u) ? weights[u] : 0;
        }

        Steps += 20 + 2 * neighbours[vertex].Count;
        return common;
    }

    private void Contract(int vertex, int into)
    {
        contractions.Add((vertex, into));
        if (weights[into] - weights[vertex] is > 0 and var shrinkage)
        {
            (weights[into], loads[into]) = (weights[vertex], loads[into] - shrinkage);
            foreach (var u in neighbours[into].Span)
            {
                loads[u] -= shrinkage;
                Enqueue(u);
            }
        }

        foreach (var u in neighbours[vertex].Span)
        {
            neighbours[u].Remove(vertex);
            loads[u] -= weights[vertex];
            var (shorter, sought) = neighbours[u].Count < neighbours[into].Count ? (u, into) : (into, u);
            if (u != into && !neighbours[shorter].Span.Contains(sought))
            {
                neighbours[u].Add(into);
                neighbours[into].Add(u);
                (loads[u], loads[into]) = (loads[u] + weights[into], loads[into] + weights[u]);
            }

            Steps += 30 + neighbours[u].Count / 8;
            Enqueue(u);
        }

        Enqueue(into);
        (keys[vertex], neighbours[vertex]) = (double.NaN, default);
    }
}
