using System.Globalization;
using System.Text;
using Htw.Engine.Reading;
using Htw.Engine.Checking.Decompositions;

namespace Htw.Engine.Writing;

/// <summary>Writes the PACE 2019 solution format, and the <c>ghtd</c> and <c>fhtd</c> kinds that its validator also knows.</summary>
internal static class PaceDecompositionWriter
{
    // Validators add the weights in floating point and compare the sum with the header. Multiples of 2^-20 add exactly.
    private const int WeightUnit = 1 << 20;

    public static string Write(Hypergraph hypergraph, Decomposition decomposition, Measure measure)
    {
        var numbering = new PaceNumbering(hypergraph);
        var (vertexNumbers, vertices, edges) = (numbering.VertexNumbers(), new NameCache(hypergraph.VertexTable), hypergraph.EdgeTable);
        var bagNumbers = new Dictionary<int, int>();
        var body = new StringBuilder();
        foreach (var bag in decomposition.Bags)
        {
            bagNumbers[bag.Id] = bagNumbers.Count + 1;
            body.Append("b ").Append(bagNumbers[bag.Id]);
            foreach (var vertex in bag.Vertices)
            {
                body.Append(' ').Append(vertices.Find(vertex) is >= 0 and var known ? vertexNumbers[known] : 0);
            }

            body.Append('\n');
        }

        foreach (var bag in decomposition.Bags)
        {
            if (bag.Parent is { } parent)
            {
                body.Append(bagNumbers[parent]).Append(' ').Append(bagNumbers[bag.Id]).Append('\n');
            }
        }

        long width = 0;
        foreach (var bag in decomposition.Bags)
        {
            long total = 0;
            foreach (var (edge, weight) in bag.Cover)
            {
                var units = (weight * WeightUnit).Ceiling();
                total += units;
                var number = edges.Find(edge) is >= 0 and var known ? numbering.EdgeNumber(known) : 0;
                body.Append(CultureInfo.InvariantCulture, $"w {bagNumbers[bag.Id]} {number} {Decimal(units)}\n");
            }

            // The validator wants a weight line for every bag.
            body.Append(bag.Cover.Count == 0 ? $"w {bagNumbers[bag.Id]} 1 0\n" : "");
            width = Math.Max(width, total);
        }

        var kind = Kind(hypergraph, decomposition, measure);
        var header = $"s {kind} {bagNumbers.Count} {Decimal(width)} {numbering.VertexCount} {hypergraph.EdgeCount}\n";
        return PaceHypergraphWriter.AppendLegend(body.Insert(0, header), hypergraph).ToString();
    }

    /// <summary>The header <c>htd</c> claims the special condition, so a decomposition without it must not carry that one.</summary>
    private static string Kind(Hypergraph hypergraph, Decomposition decomposition, Measure measure) =>
        measure == Measure.Fhw ? "fhtd"
        : measure == Measure.Hw || DecompositionCheck.Verify(hypergraph, decomposition, Measure.Hw).IsValid ? "htd"
        : "ghtd";

    private static string Decimal(long units) => units % WeightUnit == 0
        ? PaceNumbering.Text(units / WeightUnit)
        : ((decimal)units / WeightUnit).ToString(CultureInfo.InvariantCulture);
}
