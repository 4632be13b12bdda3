using Htw.Engine.Verification;

namespace Htw.Engine;

/// <summary>
/// Checks anybody's decomposition, in exact arithmetic and near-linear time. It shares no code with the search, and is
/// safe to call from many threads.
/// </summary>
public static class DecompositionVerifier
{
    /// <summary>
    /// Finds every fault: the bags form a tree, each edge is inside a bag, each vertex's bags are connected, each bag is
    /// covered, and for hw the special condition holds.
    /// </summary>
    public static VerificationResult Verify(Hypergraph hypergraph, Decomposition decomposition, Measure measure)
    {
        var faults = new FaultList();
        return new VerificationResult(measure, DecompositionCheck.Run(hypergraph, decomposition, measure, faults), faults.Items);
    }

    /// <summary>The gate for the engine's own results, whose weights must also lie above 0 and be at most 1.</summary>
    internal static void Require(Hypergraph hypergraph, Decomposition decomposition, Measure measure, Rational width)
    {
        var result = Verify(hypergraph, decomposition, measure);
        var fault = !result.IsValid ? result.Faults[0].Message : result.Width != width ? $"Its width is {result.Width}, not {width}." : null;
        foreach (var bag in decomposition.Bags)
        {
            for (var i = 0; i < bag.Cover.Count; i++)
            {
                var (edge, weight) = bag.Cover[i];
                fault ??= weight.Numerator.Sign > 0 && weight.Numerator <= weight.Denominator ? null : $"Edge {edge} has weight {weight} in bag {bag.Id}.";
            }
        }

        if (fault is not null)
        {
            throw new InvalidOperationException($"The engine built an invalid decomposition. {fault}");
        }
    }
}
