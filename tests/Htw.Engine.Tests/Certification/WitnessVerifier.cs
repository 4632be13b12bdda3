using Htw.Engine.Certification;

namespace Htw.Engine.Verification;

/// <summary>The checks that need no search, for a bound on ghw.</summary>
internal static class WitnessVerifier
{
    public static string? FaultOf(Hypergraph hypergraph, Witness witness, Rational bound) =>
        WitnessCheck.FaultOf(hypergraph, new Claim(Measure.Ghw, bound, isStrict: false), witness);
}
