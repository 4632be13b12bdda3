using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>
/// Decides a bag from what the simplex found for bags like it. The part of a packing that lies in a bag is a lower bound on
/// its fractional cover. A cover, topped up at each vertex that it leaves short, is an upper bound. Both are kept as whole
/// multiples of a small unit and checked as such, so no verdict rests on floating point.
/// </summary>
internal sealed class RecentSolutions<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly DenseGraph<TSet> graph;
    private readonly LinearBounds<TSet> packings;
    private readonly LinearBounds<TSet> covers;
    private readonly ushort[] amounts;

    // The weight 1 and the threshold, rounded down, in units. The threshold is below the point at which sums saturate.
    private readonly int one;
    private readonly ushort limit;

    public RecentSolutions(DenseGraph<TSet> graph, Rational threshold)
    {
        this.graph = graph;
        (packings, covers) = (new(graph.VertexCount), new(graph.VertexCount));
        amounts = new ushort[graph.VertexCount + 1];
        one = ushort.MaxValue / (threshold.Floor() + 1);
        limit = (ushort)(threshold * one).Floor();
    }

    public long Steps => packings.Steps + covers.Steps;

    /// <summary>Whether the bag's cover is known to weigh more than the threshold.</summary>
    public bool Refuses(TSet bag) => packings.AnyAbove(bag, limit);

    /// <summary>Whether the bag's cover is known to weigh less than the threshold.</summary>
    public bool Admits(TSet bag) => covers.AnyBelow(bag, limit);

    /// <summary>Keeps the weights of <paramref name="vertices"/>, given in their order, unless they overload an edge.</summary>
    public void AddPacking(TSet vertices, ReadOnlySpan<double> weights)
    {
        Array.Clear(amounts);
        var support = default(TSet);
        var column = 0;
        foreach (var v in vertices)
        {
            amounts[v] = (ushort)(Math.Clamp(weights[column++], 0, 1) * one);
            support = amounts[v] > 0 ? support.With(v) : support;
        }

        foreach (var edge in graph.Edges)
        {
            var load = 0;
            foreach (var v in edge & support)
            {
                load += amounts[v];
            }

            if (load > one)
            {
                return;
            }
        }

        packings.Add(amounts);
    }

    /// <summary>Keeps the weights of <paramref name="traces"/>, each of which is part of an edge and counts as all of it.</summary>
    public void AddCover(ReadOnlySpan<TSet> traces, ReadOnlySpan<double> weights)
    {
        Array.Fill(amounts, (ushort)one);
        var total = 0;
        for (var row = 0; row < traces.Length; row++)
        {
            if (weights[row] > 1e-9)
            {
                var weight = (int)Math.Ceiling(Math.Min(weights[row], 1) * one);
                total += weight;
                foreach (var v in EdgeWith(traces[row]))
                {
                    amounts[v] = (ushort)Math.Max(0, amounts[v] - weight);
                }
            }
        }

        amounts[^1] = ushort.CreateSaturating(total);
        covers.Add(amounts);
    }

    private TSet EdgeWith(TSet trace)
    {
        foreach (var edge in graph.Edges)
        {
            if (trace.IsSubsetOf(edge))
            {
                return edge;
            }
        }

        return default;
    }
}
