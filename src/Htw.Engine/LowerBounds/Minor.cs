using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// A connected hypergraph made from another by steps that raise neither ghw nor fhw. Given a decomposition: deleting v
/// deletes it from the bags; contracting v into w renames it there; merging the edges at v (Lanzinger's dilution) puts
/// their union in its place, which the weight that covered v now covers. Immutable; the vertices keep their numbers.
/// </summary>
internal sealed class Minor<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly NumberedStep? lastStep;

    private Minor(TSet vertices, TSet[] edges, NumberedStep? lastStep) => (Vertices, Edges, this.lastStep) = (vertices, edges, lastStep);

    public TSet Vertices { get; }

    /// <summary>None lies inside another.</summary>
    public TSet[] Edges { get; }

    public static Minor<TSet> Of(DenseGraph<TSet> graph) => new(graph.All, graph.Edges, null);

    /// <summary>The two must share an edge.</summary>
    public Minor<TSet> Contract(int vertex, int into)
    {
        var edges = (TSet[])Edges.Clone();
        var (gone, kept) = (TSet.Of(vertex), TSet.Of(into));
        for (var e = 0; e < edges.Length; e++)
        {
            edges[e] = edges[e].Intersects(gone) ? (edges[e] - gone) | kept : edges[e];
        }

        return Tidy(Vertices - gone, edges, kept, NumberedStep.Contract(vertex, into, lastStep));
    }

    public Minor<TSet> Merge(int vertex)
    {
        var edges = (TSet[])Edges.Clone();
        var gone = TSet.Of(vertex);
        var union = Around(vertex) - gone;
        for (var e = 0; e < edges.Length; e++)
        {
            edges[e] = edges[e].Intersects(gone) ? union : edges[e];
        }

        return Tidy(Vertices - gone, edges, union, NumberedStep.Merge(vertex, lastStep));
    }

    /// <summary>The vertex and all that share an edge with it.</summary>
    public TSet Around(int vertex)
    {
        TSet union = default, one = TSet.Of(vertex);
        foreach (var edge in Edges)
        {
            union = edge.Intersects(one) ? union | edge : union;
        }

        return union;
    }

    public NumberedStep[] Steps()
    {
        var steps = new List<NumberedStep>();
        for (var step = lastStep; step is not null; step = step.Previous)
        {
            steps.Add(step);
        }

        steps.Reverse();
        return [.. steps];
    }

    /// <summary>The minor with its vertices numbered from 0, in their order.</summary>
    public Incidence ToIncidence()
    {
        var numbers = new int[TSet.Capacity];
        var count = 0;
        foreach (var v in Vertices)
        {
            numbers[v] = count++;
        }

        var edges = new int[Edges.Length][];
        for (var e = 0; e < edges.Length; e++)
        {
            edges[e] = Numbering.Apply(numbers, Edges[e].ToArray());
        }

        return new Incidence(count, edges);
    }

    /// <summary>
    /// Near the <paramref name="changed"/> vertices, drops what cannot matter: edges inside others, twins, and vertices of one
    /// edge.
    /// </summary>
    private static Minor<TSet> Tidy(TSet vertices, TSet[] edges, TSet changed, NumberedStep step)
    {
        var count = edges.Length;
        while (!changed.IsEmpty && count > 1)
        {
            var near = 0;
            for (var e = 0; e < count; e++)
            {
                if (edges[e].Intersects(changed))
                {
                    (edges[e], edges[near]) = (edges[near], edges[e]);
                    near++;
                }
            }

            var suspects = changed;
            for (var e = 0; e < count; e++)
            {
                for (var host = 0; host < near; host++)
                {
                    if (host != e && edges[e].IsSubsetOf(edges[host]))
                    {
                        suspects |= edges[e];
                        edges[e] = default;
                        break;
                    }
                }
            }

            count = DropEmpty(edges, count);
            changed = default;
            foreach (var v in suspects & vertices)
            {
                if (count > 1 && IsRedundant(v, vertices, edges.AsSpan(0, count), out var around))
                {
                    step = NumberedStep.Delete(v, step);
                    vertices = vertices.Without(v);
                    changed |= around;
                    for (var e = 0; e < count; e++)
                    {
                        edges[e] &= vertices;
                    }
                }
            }

            changed &= vertices;
        }

        return new Minor<TSet>(vertices, edges[..DropEmpty(edges, count)], step);
    }

    private static int DropEmpty(TSet[] edges, int count)
    {
        var kept = 0;
        for (var e = 0; e < count; e++)
        {
            edges[kept] = edges[e];
            kept += edges[e].IsEmpty ? 0 : 1;
        }

        return kept;
    }

    private static bool IsRedundant(int vertex, TSet vertices, ReadOnlySpan<TSet> edges, out TSet around)
    {
        TSet one = TSet.Of(vertex), twins = vertices - one;
        var degree = 0;
        around = default;
        foreach (var edge in edges)
        {
            if (edge.Intersects(one))
            {
                degree++;
                twins &= edge;
                around |= edge;
            }
            else
            {
                twins -= edge;
            }
        }

        return degree <= 1 || !twins.IsEmpty;
    }
}
