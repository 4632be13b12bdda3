using System.Numerics;
using Htw.Engine.Budgets;

namespace Htw.Engine.Hypergraphs;

/// <summary>
/// How much vertices keep together in the bags of a decomposition. Each bag draws exponential numbers, and each vertex keeps
/// the least of its bags'. The least of several vertices then tell how many bags hold any of them (Cohen's estimate), at a cost
/// that does not grow with that number.
/// </summary>
internal sealed class BagCooccurrence
{
    private const int Draws = 32;

    private readonly float[] least;
    private readonly float[] bagCounts;
    private readonly float[] scratch = new float[Draws];

    public BagCooccurrence(BagTree tree, int vertexCount, SeededRandom random)
    {
        (least, bagCounts) = (new float[Draws * vertexCount], new float[vertexCount]);
        Array.Fill(least, float.MaxValue);
        foreach (var bag in tree.Bags)
        {
            for (var i = 0; i < Draws; i++)
            {
                scratch[i] = -MathF.Log((float)(1 - random.NextDouble()));
            }

            foreach (var v in bag)
            {
                Lower(LeastOf(v), scratch);
            }

            Steps += 300 + 10L * bag.Length;
        }

        for (var v = 0; v < vertexCount; v++)
        {
            bagCounts[v] = Estimate(LeastOf(v));
        }
    }

    public long Steps { get; private set; }

    /// <summary>About how many of the vertices are in a bag that has any: 1 for strangers, and all for those that never part.</summary>
    public double Of(ReadOnlySpan<int> vertices)
    {
        var each = 0.0;
        Array.Fill(scratch, float.MaxValue);
        foreach (var v in vertices)
        {
            Lower(scratch, LeastOf(v));
            each += bagCounts[v];
        }

        Steps += 200 + 20L * vertices.Length;
        return each / Estimate(scratch);
    }

    private static void Lower(Span<float> numbers, ReadOnlySpan<float> others)
    {
        for (var i = 0; i < Draws; i += Vector<float>.Count)
        {
            Vector.MinNative(new Vector<float>(numbers[i..]), new Vector<float>(others[i..])).CopyTo(numbers[i..]);
        }
    }

    private static float Estimate(ReadOnlySpan<float> numbers)
    {
        var sum = 1e-12f;
        foreach (var number in numbers)
        {
            sum += number;
        }

        return Draws / sum;
    }

    private Span<float> LeastOf(int vertex) => least.AsSpan(Draws * vertex, Draws);
}
