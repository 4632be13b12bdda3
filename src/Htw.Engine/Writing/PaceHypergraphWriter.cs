using System.Globalization;
using System.Text;
using Htw.Engine.Reading;

namespace Htw.Engine.Writing;

/// <summary>Writes <c>p htd</c>, in the numbers that a PACE decomposition of the hypergraph has.</summary>
internal static class PaceHypergraphWriter
{
    public static string Write(Hypergraph hypergraph)
    {
        var numbering = new PaceNumbering(hypergraph);
        var numbers = numbering.VertexNumbers();
        var text = new StringBuilder().Append(CultureInfo.InvariantCulture, $"p htd {numbering.VertexCount} {hypergraph.EdgeCount}\n");
        for (var edge = 0; edge < hypergraph.EdgeCount; edge++)
        {
            text.Append(numbering.EdgeNumber(edge));
            foreach (var vertex in hypergraph.VerticesOf(edge))
            {
                text.Append(' ').Append(numbers[vertex]);
            }

            text.Append('\n');
        }

        return AppendLegend(text, hypergraph).ToString();
    }

    /// <summary>Comments that give the name for each number, unless the names are the numbers.</summary>
    public static StringBuilder AppendLegend(StringBuilder text, Hypergraph hypergraph, bool withEdges = true)
    {
        void Append(string noun, IReadOnlyList<string> names)
        {
            for (var i = 0; i < names.Count && hypergraph.PaceVertexCount is null; i++)
            {
                text.Append("c ").Append(noun).Append(' ').Append(i + 1).Append(' ').Append(BagLabel.Printable(names[i])).Append('\n');
            }
        }

        Append("vertex", hypergraph.VertexNames);
        Append("edge", withEdges ? hypergraph.EdgeNames : []);
        return text;
    }
}
