namespace Htw.Engine.Writing;

/// <summary>Writes <c>{"edges": [{"name", "vertices", "rows"}], "output"}</c>.</summary>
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

        writer.WriteEndObject();
    }) + "\n";
}
