using System.Text;
using Htw.Engine.Reading;
using Htw.Engine.Results;

namespace Htw.Engine.Writing;

/// <summary>Writes an elimination order, a name on each line. Vertices that are in no bag go first, because they cost nothing.</summary>
internal static class OrderWriter
{
    public static string Write(Hypergraph hypergraph, Decomposition decomposition, Measure measure)
    {
        MeasureInput.RequireFewIsolated(hypergraph);
        var input = MeasureInput.Of(hypergraph, measure);
        var order = TreeOrder.Of(input, TreeOrder.Number(input, decomposition.Bags)).Select(vertex => input.VertexNames[vertex]);
        var text = new StringBuilder();
        foreach (var name in input.Facts.Observed.Concat(input.IsolatedVertices).Concat(order))
        {
            text.Append(NeedsQuotes(name) ? ResultJson.ToText(writer => writer.WriteStringValue(name)) : name).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Whether the name would not come back from its line as it is, or would begin a comment that never ends.</summary>
    private static bool NeedsQuotes(string name) =>
        name is ['"' or '`', ..] or ['/', '*', ..] || Source.IsSpace(name[0]) || Source.IsSpace(name[^1])
        || BagLabel.Printable(name) != name;
}
