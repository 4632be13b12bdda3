using Htw.Engine.Budgets;
using Htw.Engine.Checking.Decompositions;
using Htw.Engine.Reading;
using Htw.Engine.Results;

namespace Htw.Engine.Checking.Verifiers;

/// <summary>Verifies the two formats that have no covers: a treewidth solver's tree, and an elimination order.</summary>
internal static class CoverlessVerifier
{
    public static VerificationResult VerifyTree(Hypergraph hypergraph, Source source, Measure measure, Deadline deadline)
    {
        RefuseHw(source, measure, "a tree decomposition");
        var input = MeasureInput.Of(hypergraph, measure);

        // A numbering in which the tree is valid is as good as the one that was meant.
        (DecompositionFile File, VerificationResult Result)? best = null;
        foreach (var reading in TreeDecompositionReader.Readings(source, input))
        {
            var result = Widths.HasCovers(measure)
                ? new VerificationResult(measure, DecompositionCheck.Run(input, reading.Bags, null, reading.Faults), reading.Faults.Items)
                : FileCheck.RunWithoutCovers(input, reading, measure);
            best = best?.Result.Faults.Count <= result.Faults.Count ? best : (reading, result);
            if (result.IsValid)
            {
                break;
            }
        }

        return Widths.HasCovers(measure) ? TreeCovering.Verify(input, best!.Value.File, measure, deadline) : best!.Value.Result;
    }

    public static VerificationResult VerifyOrder(
        Hypergraph hypergraph, Source source, OrderReader names, Measure measure, Deadline deadline)
    {
        RefuseHw(source, measure, "an order");
        var (input, file) = (MeasureInput.Of(hypergraph, measure), new DecompositionFile());
        var order = names.Number(input, file.Faults);
        if (Widths.HasCovers(measure))
        {
            file.Bags.AddRange(OrderCheck.ToBags(input, order));
            return TreeCovering.Verify(input, file, measure, deadline);
        }

        var (vertices, entries, total) = OrderCheck.Weigh(input.Incidence, order, MeasureInput.SizesOf(input));
        var width = measure == Measure.Tw ? Widths.OfCount(vertices) : new Rational(entries, 1);
        return new VerificationResult(measure, width, file.Faults.Items)
        {
            Warnings = input.Warnings,
            Log2TotalSize = file.Faults.Items.Count == 0 ? total : null,
        };
    }

    private static void RefuseHw(Source source, Measure measure, string format)
    {
        if (measure == Measure.Hw)
        {
            throw source.Fault(source.Start, $"{format} has neither root nor covers, on which hw depends: expected ghw or fhw, tw or wtw.");
        }
    }
}
