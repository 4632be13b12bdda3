using Htw.Engine;

namespace Htw.Bench.Corpus;

/// <summary>Checks a result between timed runs: by the verifier, which uses no search code, and against the published width.</summary>
internal static class Checker
{
    /// <summary>The first fault, or null.</summary>
    public static string? FaultOf(Instance instance, Hypergraph hypergraph, WidthResult result)
    {
        if (result.Decomposition is not { } decomposition)
        {
            return "there is no decomposition";
        }

        var verified = DecompositionVerifier.Verify(hypergraph, decomposition, result.Measure);
        return !verified.IsValid ? verified.Faults[0].Message
            : verified.Width != result.UpperBound ? $"the decomposition has width {verified.Width}, not {result.UpperBound}"
            : result.Verdict == Verdict.Optimal && result.LowerBound != verified.Width ? "it is called optimal, but the bounds differ"
            : instance.CompareWithPublished(result.LowerBound) > 0 ? "the lower bound is above the published width"
            : instance.CompareWithPublished(verified.Width) < 0 ? "the upper bound is below the published width"
            : null;
    }
}
