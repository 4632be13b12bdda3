using Htw.Engine.Checking.Decompositions;
using Htw.Engine.Reading;
using Htw.Engine.Results;

namespace Htw.Engine;

/// <summary>Reads anybody's decomposition, for <see cref="WidthQuery.Start"/>.</summary>
public static class DecompositionReader
{
    /// <summary>
    /// Reads a whole result or a decomposition, in any format that <see cref="DecompositionVerifier"/> reads. The bags are checked.
    /// Covers are kept as they are written, if the format has any, and nothing that the text claims is taken over.
    /// </summary>
    /// <param name="hypergraph">What is decomposed.</param>
    /// <param name="text">The decomposition.</param>
    /// <param name="measure">The measure that it is to serve. For tw and wtw, the vertices in no edge need bags too.</param>
    /// <exception cref="InvalidInputException">The text cannot be read, or its bags do not decompose the hypergraph.</exception>
    public static Decomposition Parse(Hypergraph hypergraph, string text, Measure measure)
    {
        var (input, source) = (MeasureInput.Of(hypergraph, measure), new Source(text, InputLimits.Default));
        string? firstFault = null;
        foreach (var file in Readings(source, input))
        {
            DecompositionCheck.Run(input, file.Bags, null, file.Faults);
            if (file.Faults.Items.FirstOrDefault(fault => fault.Kind != "wrong-claim") is not { } fault)
            {
                return new Decomposition(file.Bags);
            }

            firstFault ??= fault.Message;
        }

        throw new InvalidInputException($"This is no decomposition of the hypergraph. {firstFault}");
    }

    /// <summary>A treewidth solver's file may number the vertices in more than one way.</summary>
    private static IEnumerable<DecompositionFile> Readings(Source source, Hypergraph input)
    {
        if (OrderReader.TryRead(source, input) is { } order)
        {
            var file = new DecompositionFile();
            file.Bags.AddRange(OrderCheck.ToBags(input, order.Number(input, file.Faults)));
            return [file];
        }

        return TreeDecompositionReader.Fits(source)
            ? TreeDecompositionReader.Readings(source, input)
            : [DecompositionFile.Read(source, input, null)];
    }
}
