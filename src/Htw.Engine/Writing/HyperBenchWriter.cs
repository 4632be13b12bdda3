using System.Text;

namespace Htw.Engine.Writing;

/// <summary>Writes <c>R(a,b),</c>, an edge a line, with quotes around each name that needs them.</summary>
internal static class HyperBenchWriter
{
    public static string Write(Hypergraph hypergraph)
    {
        var text = new StringBuilder();
        for (var edge = 0; edge < hypergraph.EdgeCount; edge++)
        {
            Append(text, hypergraph.EdgeTable.SpanOf(edge)).Append('(');
            var separator = "";
            foreach (var vertex in hypergraph.VerticesOf(edge))
            {
                Append(text.Append(separator), hypergraph.VertexTable.SpanOf(vertex));
                separator = ",";
            }

            text.Append(edge + 1 < hypergraph.EdgeCount ? "),\n" : ").\n");
        }

        return text.ToString();
    }

    private static StringBuilder Append(StringBuilder text, ReadOnlySpan<char> name) => IsPlain(name)
        ? text.Append(name)
        : text.Append('"').Append(name.ToString().Replace("\\", "\\\\").Replace("\"", "\\\"")).Append('"');

    private static bool IsPlain(ReadOnlySpan<char> name)
    {
        foreach (var c in name)
        {
            if (!char.IsLetterOrDigit(c) && c is not ('_' or '.' or ':' or '#' or '?'))
            {
                return false;
            }
        }

        return name is not ("_" or "?" or ['.' or ':' or '#', ..]) && !name.Contains("..", StringComparison.Ordinal);
    }
}
