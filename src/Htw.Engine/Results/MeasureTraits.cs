namespace Htw.Engine.Results;

/// <summary>
/// What a measure is, for the code that reads, writes and checks results. How to search for it is in its policy, which the
/// checkers do not share.
/// </summary>
/// <param name="HasCovers">Whether a bag weighs what its cover by edges does. Otherwise it weighs what its vertices do.</param>
/// <param name="HasFractions">Whether a cover may take fractions of edges.</param>
/// <param name="UsesSizes">Whether a bag weighs the product of its vertices' sizes, which is shown as a logarithm.</param>
internal readonly record struct MeasureTraits(bool HasCovers, bool HasFractions = false, bool UsesSizes = false)
{
    /// <exception cref="InvalidInputException">There is no such measure.</exception>
    public static MeasureTraits Of(Measure measure) => measure switch
    {
        Measure.Ghw or Measure.Hw => new(HasCovers: true),
        Measure.Fhw => new(HasCovers: true, HasFractions: true),
        Measure.Tw => new(HasCovers: false),
        Measure.Wtw => new(HasCovers: false, UsesSizes: true),
        _ => throw new InvalidInputException("measure must be ghw, fhw, hw, tw or wtw."),
    };
}
