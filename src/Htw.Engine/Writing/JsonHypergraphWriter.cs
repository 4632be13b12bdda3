using System.Text.Json;
using Htw.Engine.Results;

namespace Htw.Engine.Writing;

/// <summary>Writes <c>{"edges": [{"name", "vertices", "rows"}], "output", "vertices", "sizes"}</c>.</summary>
internal static class JsonHypergraphWriter
{
    public static string Write(Hypergraph hypergraph) => ResultJson.ToText(writer =>
    {
        writer.WriteStartObject();
        writer.WriteStartArray("edges"u8);
        for (var edge = 0; edge < hypergraph.EdgeCount; edge++)
        {
            writer.WriteStartObject();
            writer.WriteString("name"u8, hypergraph.EdgeTable.SpanOf(edge));
            writer.WriteStartArray("vertices"u8);
            foreach (var vertex in hypergraph.VerticesOf(edge))
            {
                writer.WriteStringValue(hypergraph.VertexTable.SpanOf(vertex));
            }

            writer.WriteEndArray();
            if (hypergraph.RowsOf(edge) is { } rows)
            {
                writer.WriteNumber("rows"u8, rows);
            }

            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        if (hypergraph.Output is { } output)
        {
            ResultJson.WriteNames(writer, "output"u8, output);
        }

        WriteFacts(writer, hypergraph);
        writer.WriteEndObject();
    }) + "\n";

    /// <summary>What tw and wtw need, so that they give the same for the JSON as for the input.</summary>
    private static void WriteFacts(Utf8JsonWriter writer, Hypergraph hypergraph)
    {
        if (hypergraph.KeepsOutputTogether)
        {
            writer.WriteBoolean("outputIsTensor"u8, true);
        }

        var declared = hypergraph.VertexNames.Concat(hypergraph.IsolatedVertices);
        if (hypergraph.IsolatedCount is > 0 and <= MeasureInput.MostIsolatedVertices)
        {
            ResultJson.WriteNames(writer, "vertices"u8, [.. declared]);
        }

        if (hypergraph.Facts.Sizes is { } sizes)
        {
            writer.WriteStartObject("sizes"u8);
            foreach (var (name, size) in declared.Zip(sizes).Where(pair => pair.Second > 0))
            {
                writer.WriteNumber(name, size);
            }

            writer.WriteEndObject();
        }
    }
}
