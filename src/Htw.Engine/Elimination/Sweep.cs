using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Elimination;

/// <summary>
/// An order that crosses a hypergraph in one straight front. Greedy elimination leaves ragged separators in meshes, and
/// local moves are slow to smooth them. Random heights, averaged over the edges again and again, tend to the slowest
/// mode of diffusion (Fiedler's vector), whose level sets are short cuts.
/// </summary>
internal sealed class Sweep
{
    private readonly Incidence graph;
    private readonly double[] heights;
    private readonly double[] means;

    /// <summary>
    /// On a long strip diffusion is too slow, so the heights may start as the distances <paramref name="fromEnd"/> of it.
    /// </summary>
    public Sweep(Incidence graph, SeededRandom random, bool fromEnd = false)
    {
        this.graph = graph;
        heights = new double[graph.VertexCount];
        means = new double[graph.EdgeCount];
        for (var v = 0; v < heights.Length; v++)
        {
            heights[v] = random.NextDouble();
        }

        if (fromEnd)
        {
            SetDistances(SetDistances(random.Next(heights.Length)));
        }
    }

    public void Smooth(int passes, Deadline deadline)
    {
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
    }

    public int[] Order()
    {
        var order = Numbering.Identity(heights.Length);
        Array.Sort(order, (a, b) => heights[a].CompareTo(heights[b]));
        return order;
    }

    /// <summary>Returns a farthest vertex.</summary>
    private int SetDistances(int start)
    {
        var (seen, walked) = (new bool[heights.Length], new bool[means.Length]);
        var queue = new List<int> { start };
        (seen[start], heights[start]) = (true, 0);
        for (var next = 0; next < queue.Count; next++)
        {
            foreach (var e in graph.EdgesAt(queue[next]))
            {
                foreach (var v in walked[e] ? [] : graph.Edge(e))
                {
                    if (!seen[v])
                    {
                        (seen[v], heights[v]) = (true, heights[queue[next]] + 1);
                        queue.Add(v);
                    }
                }

                walked[e] = true;
            }
        }

        return queue[^1];
    }

    private static double Mean(double[] values, ReadOnlySpan<int> indices)
    {
        var sum = 0.0;
        foreach (var index in indices)
        {
            sum += values[index];
        }

        return sum / indices.Length;
    }
}
