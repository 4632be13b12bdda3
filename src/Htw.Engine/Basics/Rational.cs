using System.Globalization;
using System.Numerics;

namespace Htw.Engine;

/// <summary>An exact fraction in lowest terms. Every width and cover weight that the engine reports is one.</summary>
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    private const int LongestText = 2000;

    // Stored less one, so that default(Rational) is 0/1.
    private readonly BigInteger denominatorLessOne;

    /// <summary>The fraction <paramref name="numerator"/> / <paramref name="denominator"/>.</summary>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        if (denominator.IsOne)
        {
            Numerator = numerator;
            return;
        }

        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = numerator / divisor;
        denominatorLessOne = denominator / divisor - BigInteger.One;
    }

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, always positive.</summary>
    public BigInteger Denominator => denominatorLessOne + BigInteger.One;

    /// <summary>Whether the denominator is 1.</summary>
    public bool IsInteger => denominatorLessOne.IsZero;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(int value) => new(value, BigInteger.One);

    /// <summary>The sum.</summary>
    public static Rational operator +(Rational a, Rational b) => a.denominatorLessOne == b.denominatorLessOne
        ? new(a.Numerator + b.Numerator, a.Denominator)
        : new(a.Numerator * b.Denominator + b.Numerator * a.Denominator, a.Denominator * b.Denominator);

    /// <summary>The difference.</summary>
    public static Rational operator -(Rational a, Rational b) => a + new Rational(-b.Numerator, b.Denominator);

    /// <summary>The product.</summary>
    public static Rational operator *(Rational a, Rational b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    /// <summary>The quotient.</summary>
    public static Rational operator /(Rational a, Rational b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    /// <summary>Exact equality.</summary>
    public static bool operator ==(Rational a, Rational b) => a.Equals(b);

    /// <summary>Exact inequality.</summary>
    public static bool operator !=(Rational a, Rational b) => !a.Equals(b);

    /// <summary>Exact comparison.</summary>
    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    /// <summary>Exact comparison.</summary>
    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    /// <summary>Exact comparison.</summary>
    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    /// <summary>Exact comparison.</summary>
    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>Reads an integer, a decimal such as <c>1.5</c> or <c>15e-1</c>, or a fraction such as <c>3/2</c>.</summary>
    public static bool TryParse(string? text, out Rational value)
    {
        value = default;
        if (text is null || text.Length > LongestText)
        {
            return false;
        }

        var rest = text.AsSpan().Trim();
        if (rest.IndexOf('/') is >= 0 and var slash)
        {
            if (!TryParseInteger(rest[..slash].Trim(), out var above) || !TryParseInteger(rest[(slash + 1)..].Trim(), out var below) || below.IsZero)
            {
                return false;
            }

            value = new Rational(above, below);
            return true;
        }

        var exponent = 0;
        if (rest.IndexOfAny('e', 'E') is >= 0 and var mark)
        {
            if (!TryParseInteger(rest[(mark + 1)..], out var power) || BigInteger.Abs(power) > LongestText)
            {
                return false;
            }

            exponent = (int)power;
            rest = rest[..mark];
        }

        if (rest.IndexOf('.') is >= 0 and var point)
        {
            var decimals = rest[(point + 1)..];
            if (decimals.ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }

            exponent -= decimals.Length;
            rest = string.Concat(rest[..point], decimals);
        }

        if (!TryParseInteger(rest, out var digits))
        {
            return false;
        }

        var scale = BigInteger.Pow(10, Math.Abs(exponent));
        value = exponent < 0 ? new Rational(digits, scale) : new Rational(digits * scale, BigInteger.One);
        return true;
    }

    /// <summary>The nearest double, near enough.</summary>
    public double ToDouble()
    {
        var (above, below) = (Numerator, Denominator);
        var excess = (int)Math.Max(0, below.GetBitLength() - 900);
        return excess == 0 ? (double)above / (double)below : (double)(above >> excess) / (double)(below >> excess);
    }

    /// <inheritdoc/>
    public int CompareTo(Rational other) => denominatorLessOne == other.denominatorLessOne
        ? Numerator.CompareTo(other.Numerator)
        : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && denominatorLessOne == other.denominatorLessOne;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Numerator.GetHashCode() * 31 + denominatorLessOne.GetHashCode();

    /// <summary>The form <c>3/2</c>, or <c>3</c> for an integer.</summary>
    public override string ToString() => IsInteger
        ? Numerator.ToString(CultureInfo.InvariantCulture)
        : Numerator.ToString(CultureInfo.InvariantCulture) + "/" + Denominator.ToString(CultureInfo.InvariantCulture);

    internal static Rational Max(Rational a, Rational b) => a >= b ? a : b;

    internal static Rational Min(Rational a, Rational b) => a <= b ? a : b;

    /// <summary>Of a non-negative value; saturates at a quarter of the range, so that small multiples do not overflow.</summary>
    internal int Floor() => (int)BigInteger.Min(Numerator / Denominator, int.MaxValue / 4);

    /// <summary>Of a non-negative value; saturates as <see cref="Floor"/> does.</summary>
    internal int Ceiling() => IsInteger ? Floor() : Floor() + 1;

    private static bool TryParseInteger(ReadOnlySpan<char> text, out BigInteger value) =>
        BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);
}
