using System.Numerics;
using Htw.Engine.Results;
using static System.FormattableString;

namespace Htw.Engine;

/// <summary>
/// The units of widths. A <see cref="Rational"/> bound on wtw is the exact product of a bag's sizes, but <c>k</c> and the
/// numbers in JSON are its logarithm to base 2. For every other measure the two are the same.
/// </summary>
public static class Widths
{
    /// <summary>The largest <c>k</c> for wtw.</summary>
    internal const int LargestExponent = 10_000;

    private const int MostBitsSpelled = 64;

    /// <summary>An exact bound as the number that is shown, and that compares with <c>k</c>.</summary>
    public static double ToNumber(Measure measure, Rational width) => UsesSizes(measure) ? Log2(width.Numerator) : width.ToDouble();

    /// <summary>The exact width that "at most <paramref name="k"/>" allows: k itself, or for wtw 2^k rounded down.</summary>
    /// <exception cref="InvalidInputException">For wtw, k is below 0 or above 10,000.</exception>
    public static Rational LimitOf(Measure measure, Rational k) =>
        !UsesSizes(measure) ? k
        : k >= 0 && k <= LargestExponent ? new Rational(FloorOfPowerOfTwo(k), 1)
        : throw new InvalidInputException($"For wtw, k is log2 of the largest table, and must be from 0 to {LargestExponent}, but is {k}.");

    /// <summary>A width in words: <c>3</c>, <c>3/2 (1.5)</c>, or for wtw <c>3.585 (12 entries)</c>.</summary>
    public static string Describe(Measure measure, Rational width) =>
        !UsesSizes(measure) ? (width.IsInteger ? width.ToString() : Invariant($"{width} ({width.ToDouble():0.###})"))
        : width.Numerator.GetBitLength() > MostBitsSpelled ? Invariant($"{ToNumber(measure, width):0.###}")
        : Invariant($"{ToNumber(measure, width):0.###} ({width} {(width == 1 ? "entry" : "entries")})");

    /// <summary>Whether a bag weighs what its cover does. For tw and wtw it weighs what its vertices do.</summary>
    public static bool HasCovers(Measure measure) => MeasureTraits.Of(measure).HasCovers;

    /// <summary>Whether a bag weighs the product of its vertices' sizes, as for wtw.</summary>
    public static bool UsesSizes(Measure measure) => MeasureTraits.Of(measure).UsesSizes;

    /// <summary>The tw of a bag of this many vertices.</summary>
    internal static Rational OfCount(int vertices) => Math.Max(0, vertices - 1);

    /// <summary>The wtw of a bag.</summary>
    internal static Rational OfTable(long[] sizes, ReadOnlySpan<int> bag)
    {
        // Sizes are multiplied in a machine word for as long as they fit.
        var (product, word) = (BigInteger.One, 1UL);
        foreach (var v in bag)
        {
            var overflows = Math.BigMul(word, (ulong)sizes[v], out var low) != 0;
            (product, word) = overflows ? (product * word, (ulong)sizes[v]) : (product, low);
        }

        return new Rational(product * word, 1);
    }

    /// <summary>Whole for a power of two.</summary>
    internal static double Log2(BigInteger product)
    {
        const int BitsKept = 64;
        var dropped = (int)Math.Max(0, product.GetBitLength() - BitsKept);
        return dropped + Math.Log2((double)(product >> dropped));
    }

    /// <summary>2^k is irrational unless k is whole, so enough further bits always settle how it rounds.</summary>
    private static BigInteger FloorOfPowerOfTwo(Rational k)
    {
        var whole = k.Floor();
        for (var guardBits = 64; !k.IsInteger; guardBits *= 2)
        {
            var bits = whole + guardBits;
            var fromBelow = Exp(Ln2(bits) * (k - whole).Numerator / k.Denominator, bits);

            // Each of the series' terms, fewer than `bits` each, is rounded down by a few units.
            var fromAbove = fromBelow + 16L * bits;
            if (fromBelow >> guardBits == fromAbove >> guardBits)
            {
                return fromBelow >> guardBits;
            }
        }

        return BigInteger.One << whole;
    }

    /// <summary>ln 2 = Σ 1 / (i × 2^i), times 2^bits.</summary>
    private static BigInteger Ln2(int bits)
    {
        var sum = BigInteger.Zero;
        for (var i = 1; i <= bits; i++)
        {
            sum += (BigInteger.One << (bits - i)) / i;
        }

        return sum;
    }

    /// <summary>e^x for x from 0 to 1. Both are scaled by 2^bits.</summary>
    private static BigInteger Exp(BigInteger x, int bits)
    {
        var (sum, term) = (BigInteger.Zero, BigInteger.One << bits);
        for (var i = 1; !term.IsZero; i++)
        {
            sum += term;
            term = ((term * x) >> bits) / i;
        }

        return sum;
    }
}
