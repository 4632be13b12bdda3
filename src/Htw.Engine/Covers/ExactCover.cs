using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Covers;

/// <summary>
/// Turns a floating-point optimum into an exact one. A cover and a packing of equal weight prove each other optimal,
/// so the fractions are guessed and both are checked in integers. Where no guess holds, the exact simplex starts from
/// the edges and vertices that the floating-point solution uses.
/// </summary>
internal static class ExactCover
{
    private const double LargestDenominator = 1e12;

    /// <summary>The least fractional cover of all of <paramref name="problem"/>'s vertices.</summary>
    public static Cover From(Incidence problem, double[] cover, double[] packing, double determinant, Deadline deadline) =>
        Scaled(problem, cover, packing, Math.Round(determinant))
        ?? Scaled(problem, cover, packing, CommonDenominator(packing, CommonDenominator(cover, 1)))
        ?? ExactSimplex.Solve(problem, Array.ConvertAll(cover, w => w > 1e-9), Array.ConvertAll(packing, w => w > 1e-9), deadline);

    private static Cover? Scaled(Incidence problem, double[] cover, double[] packing, double denominator)
    {
        if (!(denominator is >= 1 and <= LargestDenominator))
        {
            return null;
        }

        long Scale(double weight) => (long)Math.Round(Math.Clamp(weight, 0, 1) * denominator);
        var one = (long)denominator;
        long packed = 0, covered = 0;
        for (var v = 0; v < problem.VertexCount; v++)
        {
            long load = 0;
            foreach (var e in problem.EdgesAt(v))
            {
                load += Scale(cover[e]);
            }

            if (load < one)
            {
                return null;
            }

            packed += Scale(packing[v]);
        }

        var edges = new List<int>();
        for (var e = 0; e < problem.EdgeCount; e++)
        {
            long load = 0;
            foreach (var v in problem.Edge(e))
            {
                load += Scale(packing[v]);
            }

            if (load > one)
            {
                return null;
            }

            if (Scale(cover[e]) is > 0 and var share)
            {
                covered += share;
                edges.Add(e);
            }
        }

        if (packed != covered)
        {
            return null;
        }

        var weights = new Rational[edges.Count];
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = new Rational(Scale(cover[edges[i]]), one);
        }

        return new Cover([.. edges], weights, new Rational(covered, one));
    }

    /// <summary>A multiple of <paramref name="denominator"/> that makes each value an integer, by continued fractions.</summary>
    private static double CommonDenominator(double[] values, double denominator)
    {
        foreach (var value in values)
        {
            var scaled = value * denominator;
            double rest = scaled, before = 0, factor = 1;
            while (Math.Abs(scaled * factor - Math.Round(scaled * factor)) > 1e-6 && factor * denominator <= LargestDenominator)
            {
                rest = 1 / (rest - Math.Floor(rest));
                (before, factor) = (factor, Math.Floor(rest) * factor + before);
            }

            denominator *= factor;
        }

        return denominator;
    }
}
