namespace Htw.Engine.Checking.LowerBounds;

/// <summary>
/// A claim that the width is at least <see cref="Bound"/>, or above it if strict. Except for fhw it is rounded up to a whole bound.
/// For wtw the bound is a number of entries, and not its logarithm.
/// </summary>
internal sealed class Claim
{
    public Claim(Measure measure, Rational bound, bool isStrict)
    {
        (Measure, Bound, IsStrict) = (measure, Rational.Max(bound, 0), isStrict);
        if (measure != Measure.Fhw && (isStrict || !Bound.IsInteger))
        {
            (Bound, IsStrict) = (new Rational(Bound.Numerator / Bound.Denominator + 1, 1), false);
        }
    }

    public Measure Measure { get; }

    public Rational Bound { get; }

    public bool IsStrict { get; }

    /// <summary>The most whole edges that may cover a bag of a decomposition that would disprove the claim.</summary>
    public int MostEdges => MostAdmitted(1);

    /// <summary>An exact width for a message.</summary>
    public static string Spell(Measure measure, Rational width) =>
        measure == Measure.Wtw && width >= 1 ? Widths.Describe(measure, width) : width.ToString();

    /// <summary>The largest numerator over <paramref name="denominator"/> from which the claim does not follow.</summary>
    public int MostAdmitted(int denominator) => Measure != Measure.Fhw ? ((Bound - 1) * denominator).Floor()
        : IsStrict ? (Bound * denominator).Floor()
        : (Bound * denominator).Ceiling() - 1;

    /// <summary>The same bound on ghw, which is at most hw.</summary>
    public Claim OnGhw() => new(Measure.Ghw, Bound, IsStrict);

    /// <summary>Whether it holds if the width is at least <paramref name="value"/>. Whole widths round that up.</summary>
    public bool FollowsFrom(Rational value) => Measure != Measure.Fhw ? value > Bound - 1 : IsStrict ? value > Bound : value >= Bound;

    /// <summary>Rejects the witness unless the claim follows from its <paramref name="value"/>.</summary>
    public void Require(Rational value)
    {
        if (!FollowsFrom(value))
        {
            throw new RejectionException($"it proves a width of {Spell(Measure, value)}, and not {this}.");
        }
    }

    public override string ToString() => $"{Spelling.Of(Measure)} {(IsStrict ? ">" : ">=")} {Spell(Measure, Bound)}";
}
