namespace Htw.Engine.Covers;

/// <summary>Edges with their non-zero weights, and the sum of those.</summary>
internal sealed record Cover(int[] Edges, Rational[] Weights, Rational Weight)
{
    public static Cover Integral(int[] edges)
    {
        var weights = new Rational[edges.Length];
        Rational one = 1;
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = one;
        }

        return new Cover(edges, weights, edges.Length);
    }
}
