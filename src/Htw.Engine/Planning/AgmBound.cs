namespace Htw.Engine.Planning;

/// <summary>
/// A fractional cover of a bag, and what it proves (Atserias, Grohe and Marx): the bag has at most the product of the
/// edges' row counts, each to the power of its weight.
/// </summary>
internal sealed class AgmBound
{
    /// <summary>Two logarithms this close count as equal: their bounds differ by less than one part in a billion.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>Each edge's weight is its share over <paramref name="denominator"/>.</summary>
    public AgmBound(List<(int Edge, long Share)> shares, long denominator, double[] rows)
    {
        shares.Sort();
        Edges = new int[shares.Count];
        Weights = new Rational[shares.Count];
        var product = 1.0;
        var isIntegral = true;
        for (var i = 0; i < Edges.Length; i++)
        {
            var (edge, share) = shares[i];
            var weight = (double)share / denominator;
            (Edges[i], Weights[i]) = (edge, share == denominator ? 1 : new Rational(share, denominator));
            isIntegral &= share == denominator;
            product *= Math.Pow(rows[edge], weight);
            Log2Rows += weight * Math.Log2(rows[edge]);
        }

        // Roots round: 4^(3/2) must come out as 8, never as a hair less than the 8 rows that such a bag can have.
        var whole = Math.Round(product);
        Rows = Math.Min(double.MaxValue, isIntegral || Math.Abs(product - whole) > 1e-13 * product ? product : whole);
    }

    /// <summary>Ascending.</summary>
    public int[] Edges { get; }

    public Rational[] Weights { get; }

    public double Rows { get; }

    public double Log2Rows { get; }
}
