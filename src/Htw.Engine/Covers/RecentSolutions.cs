using Htw.Engine.Results;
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
    // Keeps a weight that is whole in units, but for the simplex's errors, from being rounded to the next unit.
    private const double Nudge = 1e-6;

    private static readonly int[] RoundNumbers = [2520, 60, 1];

    private readonly DenseGraph<TSet> graph;
    private readonly LinearBounds<TSet> packings;
    private readonly LinearBounds<TSet> covers;
    private readonly ushort[] amounts;

    // The weight 1 and the most that the threshold admits, in units. The latter is below the point at which sums saturate.
    private readonly int one;
    private readonly ushort limit;

    public RecentSolutions(DenseGraph<TSet> graph, Threshold threshold)
    {
        this.graph = graph;
        (packings, covers) = (new(graph.VertexCount), new(graph.VertexCount));
        amounts = new ushort[graph.VertexCount + 1];

        // With many divisors in 1, halves, thirds and the like are not rounded, so a bag that ties with the threshold is decided too.
        var most = ushort.MaxValue / (threshold.Value.Floor() + 1);
        one = most - most % Array.Find(RoundNumbers, number => number <= most);
        limit = (ushort)(threshold with { Value = threshold.Value * one }).Whole;
    }

    public long Steps => packings.Steps + covers.Steps;

    /// <summary>Whether the bag's cover is known to miss the threshold.</summary>
    public bool Refuses(TSet bag) => packings.AnyAbove(bag, limit);

    /// <summary>Like <see cref="Refuses"/>, but by the few packings that are likeliest to show it.</summary>
    public bool RefusesQuickly(TSet bag) => packings.AnyLikelyAbove(bag, limit);

    /// <summary>Whether the bag's cover is known to meet the threshold.</summary>
    public bool Admits(TSet bag) => covers.AnyBelow(bag, (ushort)(limit + 1));

    /// <summary>
    /// Keeps the weights of <paramref name="vertices"/>, given in their order, and a weight of 1 for each of
    /// <paramref name="whole"/>, unless they overload an edge.
    /// </summary>
    public void AddPacking(TSet vertices, ReadOnlySpan<double> weights, TSet whole = default)
    {
        Array.Clear(amounts);
        var support = whole;
        var column = 0;
        foreach (var v in vertices)
        {
            amounts[v] = (ushort)(Math.Clamp(weights[column++], 0, 1) * one + Nudge);
            support = amounts[v] > 0 ? support.With(v) : support;
        }

        foreach (var v in whole)
        {
            amounts[v] = (ushort)one;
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

    /// <summary>
    /// Keeps the weights of <paramref name="traces"/>, and a weight of 1 for each of <paramref name="whole"/>. Each is part
    /// of an edge and counts as all of it.
    /// </summary>
    public void AddCover(ReadOnlySpan<TSet> traces, ReadOnlySpan<double> weights, ReadOnlySpan<TSet> whole = default)
    {
        Array.Fill(amounts, (ushort)one);
        var total = 0;
        for (var row = 0; row < traces.Length; row++)
        {
            if (weights[row] > 1e-9)
            {
                total += Take(traces[row], (int)Math.Ceiling(Math.Min(weights[row], 1) * one - Nudge));
            }
        }

        foreach (var trace in whole)
        {
            total += Take(trace, one);
        }

        amounts[^1] = ushort.CreateSaturating(total);
        covers.Add(amounts);
    }

    /// <summary>Lowers by the weight, which it returns, what the vertices of the trace's edge still lack.</summary>
    private int Take(TSet trace, int weight)
    {
        foreach (var v in EdgeWith(trace))
        {
            amounts[v] = (ushort)Math.Max(0, amounts[v] - weight);
        }

        return weight;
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
