using Htw.Engine.Reading;
using Htw.Engine.Results;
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

    /// <summary>Reads a decomposition in JSON (a whole result too), PACE or GML, and finds every fault, those of its header included.</summary>
    /// <param name="hypergraph">What is said to be decomposed.</param>
    /// <param name="text">The decomposition.</param>
    /// <param name="measure">By default the one that the text names; else fhw if it has fractions, and otherwise ghw.</param>
    /// <param name="limits">Limits on the text.</param>
    /// <exception cref="InvalidInputException">The text cannot be read; the message names the place and the cause.</exception>
    public static VerificationResult Verify(Hypergraph hypergraph, string text, Measure? measure = null, InputLimits? limits = null)
    {
        var file = DecompositionFile.Read(new Source(text, limits ?? InputLimits.Default), hypergraph, measure);
        var faults = file.Faults;
        var width = file.HasDecimals && file.Measure == Measure.Fhw && RoundedWeights.Restore(file.Bags) is { } restored
            && Verify(hypergraph, restored, Measure.Fhw) is { IsValid: true } valid
            ? valid.Width
            : DecompositionCheck.Run(hypergraph, new Decomposition(file.Bags), file.Measure, faults);
        if (file.ClaimedWidth is { } claimed && Math.Abs((claimed - width).ToDouble()) > (file.Measure == Measure.Fhw ? 1e-3 : 0))
        {
            faults.Add("wrong-claim", $"The header declares width {claimed}, but the heaviest cover weighs {width}.");
        }

        return new VerificationResult(file.Measure, width, faults.Items);
    }

    /// <summary>As for a text, but from a file's content: UTF-8, UTF-16 or Windows-1252, plain or packed with gzip.</summary>
    /// <exception cref="InvalidInputException">The content cannot be read; the message names the place and the cause.</exception>
    public static VerificationResult VerifyFile(Hypergraph hypergraph, ReadOnlySpan<byte> content, Measure? measure = null, InputLimits? limits = null) =>
        Verify(hypergraph, TextDecoder.Decode(content, limits ?? InputLimits.Default, out _), measure, limits);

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
