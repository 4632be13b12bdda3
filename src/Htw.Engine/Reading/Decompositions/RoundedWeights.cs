namespace Htw.Engine.Reading;

/// <summary>A decimal cannot hold 1/3, so files have 0.333333. This finds the fractions that such weights stand for.</summary>
internal static class RoundedWeights
{
    private const int LargestDenominator = 1000;
    private const double Tolerance = 1e-6;

    /// <summary>The bags with those fractions, or null if there is none.</summary>
    public static Decomposition? Restore(List<Bag> bags)
    {
        var restored = bags.ConvertAll(
            bag => bag with { Cover = [.. bag.Cover.Select(part => part with { Weight = Restore(part.Weight) })] });
        return bags.Zip(restored).All(pair => pair.First.Cover.SequenceEqual(pair.Second.Cover)) ? null : new Decomposition(restored);
    }

    private static Rational Restore(Rational weight)
    {
        var value = weight.ToDouble();
        var mayBeRounded = weight.Denominator > LargestDenominator && value is > 0 and < 1;
        for (var below = 1; mayBeRounded && below <= LargestDenominator; below++)
        {
            var above = (int)Math.Round(value * below);
            if (Math.Abs(value - (double)above / below) <= Tolerance)
            {
                // A fraction such as 1/2 could have been written exactly, so 0.4999999 means what it says.
                return 1000 % below == 0 && value < (double)above / below ? weight : new Rational(above, below);
            }
        }

        return weight;
    }
}
