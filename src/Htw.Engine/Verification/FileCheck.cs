using Htw.Engine.Reading;

namespace Htw.Engine.Verification;

/// <summary>Checks a decomposition with covers as a file holds it, with what the file claims of it.</summary>
internal static class FileCheck
{
    private const double ClaimTolerance = 1e-3;

    public static VerificationResult Run(Hypergraph hypergraph, string text, Measure? measure, InputLimits? limits) =>
        Run(hypergraph, DecompositionFile.Read(new Source(text, limits ?? InputLimits.Default), hypergraph, measure));

    public static VerificationResult Run(Hypergraph hypergraph, DecompositionFile file)
    {
        var faults = file.Faults;
        var width = file.HasDecimals && file.Measure == Measure.Fhw && RoundedWeights.Restore(file.Bags) is { } restored
            && DecompositionCheck.Verify(hypergraph, restored, Measure.Fhw) is { IsValid: true } valid
            ? valid.Width
            : DecompositionCheck.Run(hypergraph, file.Bags, file.Measure, faults);
        if (file.ClaimedWidth is { } claimed
            && Math.Abs((claimed - width).ToDouble()) > (file.Measure == Measure.Fhw ? ClaimTolerance : 0))
        {
            faults.Add("wrong-claim", $"The header declares width {claimed}, but the heaviest cover weighs {width}.");
        }

        return new VerificationResult(file.Measure, width, faults.Items) { Warnings = hypergraph.Warnings };
    }
}
