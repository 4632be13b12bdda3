using Htw.Engine.Writing;

namespace Htw.Engine;

/// <summary>Exports decompositions. Names stay text in every format, whatever they hold.</summary>
public static class DecompositionWriter
{
    /// <summary>The file's content, which ends with a line break.</summary>
    /// <param name="hypergraph">What was decomposed. The PACE formats need it to number vertices and edges.</param>
    /// <param name="decomposition">A valid decomposition of it.</param>
    /// <param name="measure">What the decomposition is for.</param>
    /// <param name="format">The format.</param>
    public static string Write(Hypergraph hypergraph, Decomposition decomposition, Measure measure, DecompositionFormat format) =>
        format switch
        {
            DecompositionFormat.Json => ResultJson.ToText(writer => ResultJson.WriteDecomposition(writer, decomposition)) + "\n",
            DecompositionFormat.Td => TreeWriter.Write(hypergraph, decomposition),
            DecompositionFormat.Order => OrderWriter.Write(hypergraph, decomposition, measure),
            DecompositionFormat.Pace when !Widths.HasCovers(measure) => TreeWriter.Write(hypergraph, decomposition),
            DecompositionFormat.Pace => PaceDecompositionWriter.Write(hypergraph, decomposition, measure),
            DecompositionFormat.Gml => GmlWriter.Write(decomposition, measure),
            DecompositionFormat.Dot => DotWriter.Write(decomposition),
            DecompositionFormat.Svg => SvgWriter.Write(decomposition, BagScale.Of(hypergraph, measure)),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
}
