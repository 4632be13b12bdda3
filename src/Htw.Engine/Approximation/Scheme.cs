using Htw.Engine.Separators;

namespace Htw.Engine.Approximation;

/// <summary>The constants of one approximation, as multiples of k. docs/proofs.md derives the guarantees from them.</summary>
/// <param name="Heavy">A set is padded until it weighs more than this.</param>
/// <param name="Side">What a component may hold of its parent's boundary. A boundary weighs 1 more, and a bag 2 more.</param>
/// <param name="Balance">The separator that is asked for.</param>
internal sealed record Scheme(int Heavy, int Side, Func<SeparatorSpace, int[], BalanceProblem> Balance)
{
    /// <summary>The guarantee, without the additive term of fhw.</summary>
    public int Ratio => Side + 2;

    public static Scheme Of(Algorithm algorithm) => algorithm switch
    {
        Algorithm.Approx4 => new(Heavy: 3, Side: 2, BalanceProblem.TwoThirds),
        Algorithm.Approx6 => new(Heavy: 6, Side: 4, BalanceProblem.TwoThirds),
        Algorithm.Approx3 => new(Heavy: 2, Side: 1, BalanceProblem.Half),
        _ => throw new ArgumentOutOfRangeException(nameof(algorithm), algorithm, "Not an approximation."),
    };
}
