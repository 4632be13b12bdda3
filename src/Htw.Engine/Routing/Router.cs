using System.Numerics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Routing;

/// <summary>
/// Spreads trees over a hypergraph by multiplicative weights: each takes the shortest paths, and makes the edges that it
/// loads longer (after Garg and Könemann). The lengths last from one <see cref="Traffic"/> to the next.
/// </summary>
internal sealed class Router
{
    // No edge is shorter than this share of the mean, so that paths stay short, and a forgotten edge is soon priced again.
    private const float Shortest = 0.25f;
    private const float Memory = 0.5f;

    private readonly Incidence graph;
    private readonly float[] lengths;
    private readonly float[] sums;
    private long steps;

    public Router(Incidence graph)
    {
        this.graph = graph;
        Tree = new PathTree(graph);
        lengths = new float[graph.EdgeCount];
        sums = new float[graph.EdgeCount];
        Array.Fill(lengths, 1f / lengths.Length);
    }

    /// <summary>The last tree. Its distances are in lengths that sum to about 1.</summary>
    public PathTree Tree { get; }

    public long Steps => steps + Tree.Steps;

    /// <summary>The length of the edges at a vertex.</summary>
    public float Toll(int vertex)
    {
        var toll = 0f;
        foreach (var e in graph.EdgesAt(vertex))
        {
            toll += lengths[e];
        }

        return toll;
    }

    /// <summary>Adds a tree. An edge that all of its paths touch gets longer by about e to the power of <paramref name="rate"/>.</summary>
    public void Route(Traffic traffic, int root, double rate)
    {
        var before = traffic.Visits;
        Tree.Grow(root, lengths, traffic.Weights, traffic.TwiceSpared / 2.0, traffic.Total);
        traffic.Add(Tree);
        var perLoad = (float)(rate / traffic.Total);
        foreach (var e in traffic.Touched)
        {
            var x = perLoad * traffic.LatestLoad(e);
            lengths[e] *= 1 + x + x * x / 2;
        }

        Normalize();
        steps += 12 * (traffic.Visits - before) + 15L * Tree.Reached.Length + lengths.Length / 2;
    }

    /// <summary>Makes the lengths a power of their mean since the last call. That keeps the bottlenecks, and forgets the roots.</summary>
    public void Relax()
    {
        for (var e = 0; e < lengths.Length; e++)
        {
            (lengths[e], sums[e]) = (MathF.Pow(sums[e], Memory), 0);
        }

        Normalize();
    }

    /// <summary>Scales the lengths to a sum of 1, and adds them to their running sums.</summary>
    private void Normalize()
    {
        var whole = lengths.Length - lengths.Length % Vector<float>.Count;
        var totals = Vector<float>.Zero;
        for (var e = 0; e < whole; e += Vector<float>.Count)
        {
            totals += new Vector<float>(lengths, e);
        }

        var sum = Vector.Sum(totals);
        foreach (var length in lengths.AsSpan(whole))
        {
            sum += length;
        }

        var (scale, least) = (1 / sum, Shortest / lengths.Length);
        for (var e = 0; e < whole; e += Vector<float>.Count)
        {
            var scaled = Vector.MaxNative(new Vector<float>(lengths, e) * scale, new Vector<float>(least));
            scaled.CopyTo(lengths, e);
            (new Vector<float>(sums, e) + scaled).CopyTo(sums, e);
        }

        for (var e = whole; e < lengths.Length; e++)
        {
            sums[e] += lengths[e] = Math.Max(lengths[e] * scale, least);
        }
    }
}
