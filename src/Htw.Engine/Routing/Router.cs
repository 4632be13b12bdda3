using System.Numerics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Routing;

/// <summary>
/// Spreads trees over a hypergraph by multiplicative weights: each takes the shortest paths, and makes the edges that it
/// loads longer (after Garg and Könemann). The lengths last from one <see cref="RoutedTrees"/> to the next.
/// </summary>
internal sealed class Router
{
    // No edge is shorter than this share of the mean, so that paths stay short, and a forgotten edge is soon priced again.
    private const float Shortest = 0.25f;
    private const float Memory = 0.5f;

    private readonly Incidence graph;
    private readonly int loaded;
    private readonly float[] lengths;
    private readonly float[] sums;
    private long steps;

    /// <summary>Only the first <paramref name="loadedEdges"/> have a length.</summary>
    public Router(Incidence graph, int loadedEdges = int.MaxValue)
    {
        (this.graph, loaded) = (graph, Math.Min(loadedEdges, graph.EdgeCount));
        Tree = new PathTree(graph);
        lengths = new float[graph.EdgeCount];
        sums = new float[loaded];
        Array.Fill(lengths, 1f / loaded, 0, loaded);
    }

    /// <summary>The last tree. Its distances are in lengths that sum to about 1.</summary>
    public PathTree Tree { get; }

    public long Steps => steps + Tree.Steps;

    /// <summary>The length of the edges at a vertex.</summary>
    public float VertexLength(int vertex)
    {
        var length = 0f;
        foreach (var e in graph.EdgesAt(vertex))
        {
            length += lengths[e];
        }

        return length;
    }

    /// <summary>Adds a tree. An edge that all of its paths touch gets longer by about e to the power of <paramref name="rate"/>.</summary>
    public void Route(RoutedTrees routed, int root, double rate)
    {
        var before = routed.Visits;
        Tree.Grow(root, lengths, routed.Weights, routed.TwiceSpared / 2.0, routed.Total);
        routed.Add(Tree);
        var perLoad = (float)(rate / routed.Total);
        foreach (var e in routed.Touched)
        {
            var x = perLoad * routed.LatestLoad(e);
            lengths[e] *= 1 + x + x * x / 2;
        }

        Normalize();
        steps += 12 * (routed.Visits - before) + 15L * Tree.Reached.Length + loaded / 2;
    }

    /// <summary>Makes the lengths a power of their mean since the last call. That keeps the bottlenecks, and forgets the roots.</summary>
    public void Relax()
    {
        for (var e = 0; e < loaded; e++)
        {
            (lengths[e], sums[e]) = (MathF.Pow(sums[e], Memory), 0);
        }

        Normalize();
    }

    /// <summary>Scales the lengths to a sum of 1, and adds them to their running sums.</summary>
    private void Normalize()
    {
        var whole = loaded - loaded % Vector<float>.Count;
        var totals = Vector<float>.Zero;
        for (var e = 0; e < whole; e += Vector<float>.Count)
        {
            totals += new Vector<float>(lengths, e);
        }

        var sum = Vector.Sum(totals);
        foreach (var length in lengths.AsSpan(whole..loaded))
        {
            sum += length;
        }

        var (scale, least) = (1 / sum, Shortest / loaded);
        for (var e = 0; e < whole; e += Vector<float>.Count)
        {
            var scaled = Vector.MaxNative(new Vector<float>(lengths, e) * scale, new Vector<float>(least));
            scaled.CopyTo(lengths, e);
            (new Vector<float>(sums, e) + scaled).CopyTo(sums, e);
        }

        for (var e = whole; e < loaded; e++)
        {
            sums[e] += lengths[e] = Math.Max(lengths[e] * scale, least);
        }
    }
}
