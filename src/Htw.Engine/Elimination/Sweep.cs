using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Elimination;

/// <summary>
/// An order that crosses a hypergraph in one straight front. Greedy elimination leaves ragged separators in meshes, and
/// local moves are slow to smooth them. Random heights, averaged over the edges again and again, tend to the slowest
/// mode of diffusion (Fiedler's vector), whose level sets are short cuts.
/// </summary>
internal static class Sweep
{
    public static int[] Order(Incidence graph, int passes, Dice dice, Deadline deadline)
    {
        var heights = new double[graph.VertexCount];
        var means = new double[graph.EdgeCount];
        for (var v = 0; v < heights.Length; v++)
        {
            heights[v] = dice.NextDouble();
        }

        for (var pass = 0; pass < passes; pass++)
        {
            deadline.ThrowIfPassed();
            for (var e = 0; e < means.Length; e++)
            {
                means[e] = Mean(heights, graph.Edge(e));
            }

            // Stretched back to the unit range, so that the differences do not vanish in rounding.
            double low = 1, high = 0;
            for (var v = 0; v < heights.Length; v++)
            {
                heights[v] = Mean(means, graph.EdgesAt(v));
                (low, high) = (Math.Min(low, heights[v]), Math.Max(high, heights[v]));
            }

            for (var v = 0; v < heights.Length && high > low; v++)
            {
                heights[v] = (heights[v] - low) / (high - low);
            }
        }

        var order = Numbering.Identity(heights.Length);
        Array.Sort(order, (a, b) => heights[a].CompareTo(heights[b]));
        return order;
    }

    private static double Mean(double[] values, ReadOnlySpan<int> places)
    {
        var sum = 0.0;
        foreach (var place in places)
        {
            sum += values[place];
        }

        return sum / places.Length;
    }
}
