using Htw.Engine.Reading;
using Htw.Engine.Results;

namespace Htw.Engine.Checking.Decompositions;

/// <summary>Checks a decomposition as a file holds it, with what the file claims of it.</summary>
internal static class FileCheck
{
    private const double ClaimTolerance = 1e-3;

    public static VerificationResult Run(Hypergraph hypergraph, string text, Measure? measure, InputLimits? limits) =>
        Run(hypergraph, DecompositionFile.Read(new Source(text, limits ?? InputLimits.Default), hypergraph, measure));

    public static VerificationResult Run(Hypergraph hypergraph, DecompositionFile file)
    {
        if (!Widths.HasCovers(file.Measure))
        {
            return RunWithoutCovers(MeasureInput.Of(hypergraph, file.Measure), file, file.Measure);
        }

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

    /// <summary>For tw or wtw, whose <see cref="MeasureInput"/> is <paramref name="input"/>.</summary>
    public static VerificationResult RunWithoutCovers(Hypergraph input, DecompositionFile file, Measure measure)
    {
        var width = DecompositionCheck.Run(input, file.Bags, measure, file.Faults);
        return new VerificationResult(measure, width, file.Faults.Items)
        {
            Warnings = input.Warnings,
            Log2TotalSize = file.Faults.Items.Count == 0 ? TreeOrder.Log2Total(input, TreeOrder.Number(input, file.Bags)) : null,
        };
    }
}
