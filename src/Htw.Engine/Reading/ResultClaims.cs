namespace Htw.Engine.Reading;

/// <summary>What a result in JSON says, as it says it. Any part may be missing, false, or at odds with another.</summary>
internal sealed record ResultClaims
{
    public Measure? Measure { get; init; }

    /// <summary>As it is written. Another tool's result may name an algorithm of its own.</summary>
    public string? Algorithm { get; init; }

    public Rational? K { get; init; }

    public Verdict Verdict { get; init; }

    public StatedBound Lower { get; init; }

    public StatedBound Upper { get; init; }

    public Witness? Witness { get; init; }

    public Rational? Log2TotalSize { get; init; }

    public bool HasDecomposition { get; init; }
}

/// <summary>A bound in its two spellings: the fraction under <c>exact</c>, and the decimal that most readers look at.</summary>
internal readonly record struct StatedBound(Rational? Exact, Rational? Decimal)
{
    private const int FewestDecimals = 6;
    private const int DecimalsOfDouble = 14;

    /// <summary>How far a written logarithm may be from the true one.</summary>
    public static Rational LogTolerance { get; } = new(1, 1_000_000);

    public Rational? Value => Exact ?? Decimal;

    public bool IsConsistent => Exact is not { } exact || Decimal is null || IsRoundingOf(exact);

    /// <summary>The value; but <paramref name="width"/> if there is only a decimal, and that is this width, rounded.</summary>
    public Rational? ValueNear(Rational? width) => Exact is null && width is { } near && IsRoundingOf(near) ? near : Value;

    /// <summary>For wtw: whether the exact value is a number of entries, and the decimal its logarithm.</summary>
    public bool IsConsistentTable => Exact is not { } exact || (exact.IsInteger && exact >= 1 && (Decimal is null || IsLogarithmOf(exact)));

    /// <summary>For wtw: the number of entries. A logarithm alone is taken at the weakest that its rounding allows.</summary>
    public Rational? TableNear(Rational? width, bool isLower)
    {
        if (Exact is not null || Decimal is not { } shown)
        {
            return Exact;
        }

        return width is { } near && IsLogarithmOf(near) ? near
            : !isLower ? (shown < 0 ? 0 : Widths.LimitOf(Measure.Wtw, shown + LogTolerance))
            : shown < LogTolerance ? 1
            : Widths.LimitOf(Measure.Wtw, shown - LogTolerance) + 1;
    }

    private bool IsLogarithmOf(Rational entries) =>
        Math.Abs(Widths.ToNumber(Measure.Wtw, entries) - Decimal!.Value.ToDouble()) <= LogTolerance.ToDouble();

    /// <summary>Whether the decimal is this value to its last digit: 1.666667 is 5/3, but 1.4999999 is not 3/2.</summary>
    private bool IsRoundingOf(Rational value)
    {
        if (Decimal is not { } shown)
        {
            return false;
        }

        Rational unit = 1;
        for (var decimals = 0; decimals < FewestDecimals || (decimals < DecimalsOfDouble && !(shown / unit).IsInteger); decimals++)
        {
            unit /= 10;
        }

        // A double's own error grows with its value.
        var tolerance = Rational.Max(unit, value / 10_000_000 / 100_000_000);
        return value.IsInteger ? shown == value : shown - value < tolerance && value - shown < tolerance;
    }
}
