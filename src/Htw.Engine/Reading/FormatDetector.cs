namespace Htw.Engine.Reading;

/// <summary>The kinds of text that are read, or are often given by mistake.</summary>
internal enum TextFormat
{
    Empty,
    Atoms,
    Json,
    PaceHypergraph,
    PaceDecomposition,
    Gml,
    Dot,
    Xml,
    Sql,
}

/// <summary>Tells a text's format from its first line that is no comment.</summary>
internal static class FormatDetector
{
    /// <summary>The format; <paramref name="start"/> is the offset of the line that shows it.</summary>
    public static TextFormat Detect(Source source, out int start)
    {
        // A line that begins with c is a comment in PACE files only: elsewhere it may be an edge.
        var lines = new PaceLines(source);
        var hasLine = lines.NextLine();
        start = hasLine ? lines.Position : source.Text.Length;
        var first = lines.NextWord();
        var second = lines.NextWord();
        var isAtom = first.Contains('(') || second is ['(' or ':' or '<' or '←', ..];
        if (!isAtom && (first is "p" or "s") && !second.IsEmpty)
        {
            return first is "p" ? TextFormat.PaceHypergraph : TextFormat.PaceDecomposition;
        }

        if (!isAtom && first is [>= '0' and <= '9', ..] or "e" && second is [>= '0' and <= '9', ..] && !second.Contains('('))
        {
            return TextFormat.PaceHypergraph;
        }

        var scanner = new AtomScanner(source);
        scanner.SkipSpace();
        start = scanner.Position;
        var rest = source.Text.AsSpan(start);
        return rest switch
        {
            [] => TextFormat.Empty,
            ['{' or '[', ..] => TextFormat.Json,
            ['<', '?' or '!', ..] => TextFormat.Xml,
            ['<', ..] when rest.Contains("</", StringComparison.Ordinal) => TextFormat.Xml,
            _ when (first is "graph" && second is [] or ['[', ..] && rest.Contains('[')) || first is "graph[" => TextFormat.Gml,
            _ when isAtom => TextFormat.Atoms,
            _ when first is "Creator" && second is ['"', ..] => TextFormat.Gml,
            _ when first is "graph" or "digraph" && !second.IsEmpty => TextFormat.Dot,
            _ when first is "SELECT" or "select" or "WITH" or "with" && !second.IsEmpty => TextFormat.Sql,
            _ => TextFormat.Atoms,
        };
    }

    public static string Describe(TextFormat format) => format switch
    {
        TextFormat.Empty => "an empty file",
        TextFormat.PaceHypergraph => "a PACE hypergraph",
        TextFormat.PaceDecomposition => "a PACE decomposition",
        TextFormat.Gml => "a GML file, such as a decomposition",
        TextFormat.Dot => "a Graphviz file",
        TextFormat.Xml => "XML or HTML",
        TextFormat.Sql => "SQL",
        _ => "a hypergraph or some other text",
    };
}
