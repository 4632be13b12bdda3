using Htw.Engine.Checking.LowerBounds;
using Htw.Engine.Reading;

namespace Htw.Engine.Checking.Verifiers;

/// <summary>
/// Boils all that a result claims down to two statements: the strongest upper bound, which its decomposition must meet, and the
/// strongest lower bound, which its witness must prove. Whatever else the result says follows from these two, or is a contradiction.
/// </summary>
/// <param name="claims">What the result says.</param>
/// <param name="measure">The measure that is checked.</param>
/// <param name="width">The width of its decomposition. Null if it has none, or an invalid one.</param>
internal sealed class ClaimCheck(ResultClaims claims, Measure measure, Rational? width)
{
    // All three are in the units of the exact width.
    private readonly Rational? lower = ValueOf(claims.Lower, measure, width, isLower: true);
    private readonly Rational? upper = ValueOf(claims.Upper, measure, width, isLower: false);
    private readonly Rational? limit = claims.K is { } given ? Widths.LimitOf(measure, given) : null;

    /// <summary>The least width that the result says its decomposition stays within, or null.</summary>
    public Rational? StrongestUpperBound => claims.Verdict switch
    {
        Verdict.Yes => Least(upper, limit),
        Verdict.Approximate => Least(upper, Guarantee),
        _ => upper,
    };

    /// <summary>The strongest lower bound that the result states or its verdict implies, or null.</summary>
    public Claim? StrongestLowerBound => claims switch
    {
        { Verdict: Verdict.No } when limit is { } k && !(k < lower) => new Claim(measure, k, isStrict: true),
        { Verdict: Verdict.Optimal } => AtLeast(Greatest(lower, Greatest(upper, width))),
        _ => AtLeast(lower),
    };

    /// <summary>
    /// The width that the named algorithm promises for k, or null if it promises none. The solver has its own copy, which is not trusted.
    /// </summary>
    private Rational? Guarantee => (claims.Algorithm?.ToLowerInvariant(), measure) switch
    {
        ("approx3", Measure.Ghw) => 3 * claims.K,
        ("approx3", Measure.Fhw) => 3 * claims.K + new Rational(1, 2),
        ("approx4", Measure.Ghw) => 4 * claims.K,
        ("approx4", Measure.Fhw) => 4 * claims.K + 1,
        ("approx6", Measure.Ghw) => 6 * claims.K,
        _ => null,
    };

    /// <summary>Why the result cannot be right, whatever its witness may prove; or null.</summary>
    public string? FindContradiction()
    {
        var verdict = Spelling.Of(claims.Verdict);
        var least = Least(width, StrongestUpperBound);
        return claims switch
        {
            _ when !IsConsistent(claims.Lower) => TwoSpellings("lowerBound", claims.Lower),
            _ when !IsConsistent(claims.Upper) => TwoSpellings("upperBound", claims.Upper),
            { Verdict: Verdict.Yes or Verdict.No or Verdict.Approximate, K: null } => $"The verdict {verdict} needs a k.",
            { HasDecomposition: false } when upper is not null => $"It claims the upper bound {upper}, but holds no decomposition.",
            { Verdict: Verdict.Approximate } when Guarantee is null =>
                $"The verdict {verdict} needs an algorithm with a guarantee for {Spelling.Of(measure)}, but it names none.",
            { Verdict: Verdict.Approximate } when width <= claims.K => $"The verdict {verdict} says that the width {width} exceeds k.",
            { Verdict: Verdict.Bounded } when lower is not null && lower == (upper ?? width) =>
                $"The verdict {verdict} says that the bounds differ, but both are {lower}.",
            _ when least is { } most && StrongestLowerBound is { } claim && (claim.IsStrict ? most <= claim.Bound : most < claim.Bound) =>
                $"It claims {claim}, but also a width of at most {Claim.Spell(measure, most)}.",
            _ => null,
        };
    }

    private static Rational? ValueOf(StatedBound bound, Measure measure, Rational? width, bool isLower) =>
        measure == Measure.Wtw ? bound.TableNear(width, isLower) : bound.ValueNear(width);

    private static string TwoSpellings(string field, StatedBound bound) =>
        FormattableString.Invariant($"Its {field} is {bound.Decimal?.ToDouble()}, but its exact.{field} is {bound.Exact}.");

    private static Rational? Least(Rational? first, Rational? second) => first is null || second < first ? second : first;

    private static Rational? Greatest(Rational? first, Rational? second) => first is null || second > first ? second : first;

    private bool IsConsistent(StatedBound bound) => measure == Measure.Wtw ? bound.IsConsistentTable : bound.IsConsistent;

    private Claim? AtLeast(Rational? bound) => bound is { } value ? new Claim(measure, value, isStrict: false) : null;
}
