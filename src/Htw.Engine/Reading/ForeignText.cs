namespace Htw.Engine.Reading;

/// <summary>Texts that are given by mistake, and are refused by name lest some format should fit them.</summary>
internal static class ForeignText
{
    private static readonly string[] SparqlWords = ["SELECT", "ASK", "CONSTRUCT", "DESCRIBE", "PREFIX", "BASE"];
    private static readonly string[] CypherWords = ["MATCH", "OPTIONAL", "CREATE", "MERGE", "UNWIND", "WITH", "EXPLAIN", "PROFILE"];
    private static readonly string[] CypherMarks = [")-", ")<-", ") -", ") <-", "RETURN "];

    public static void Refuse(Input input)
    {
        if (PaceDecompositionReader.Fits(input))
        {
            throw Refusal(input, new Lines(input, skipsC: true).FirstPosition(), "a PACE decomposition");
        }

        if (input.Text.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase))
        {
            throw Refusal(input, 0, "a Matrix Market file");
        }

        if (PaceHypergraphReader.KindOf(input) is null && KindOf(input) is { } kind)
        {
            throw input.Start < input.Text.Length
                ? Refusal(input, input.Start, kind)
                : input.Fault(input.Start, "the input is empty, or holds only comments: expected at least one edge, such as R(a,b).");
        }
    }

    public static InvalidInputException Refusal(Source source, int at, string kind) =>
        source.Fault(at, $"this is {kind}: expected a hypergraph, such as R(a,b), S(b,c), or a rule, such as Q(a) :- R(a,b), S(b,c).");

    /// <summary>What the text is, if it is none of the formats for hypergraphs.</summary>
    public static string? KindOf(Source source)
    {
        var rest = source.Rest;
        var word = source.FirstWord;
        var next = rest[word.Length..].TrimStart();
        var isGraphviz = word is "graph" or "digraph" or "strict" && source.Line(source.Start).Length > word.Length;
        return rest switch
        {
            [] => "an empty file",
            ['<', '?' or '!', ..] => "XML or HTML",
            ['<', ..] when rest.Contains("</", StringComparison.Ordinal) => "XML or HTML",
            _ when GmlReader.Fits(source) => "a GML file, such as a decomposition",
            _ when isGraphviz && next is not ['(', ..] && rest.Contains('{') && !rest.Contains(":-", StringComparison.Ordinal) =>
                "a Graphviz file",
            _ when IsSparql(source) => "SPARQL",
            _ => null,
        };
    }

    /// <summary>Asked only of a text that could not be read, as <c>match(a,b)</c> is also an edge.</summary>
    public static bool IsCypher(Source source) =>
        Source.IsAnyOf(source.FirstWord, CypherWords)
        && Array.Exists(CypherMarks, mark => source.Rest.Contains(mark, StringComparison.OrdinalIgnoreCase))
        && !source.Rest.Contains("SELECT", StringComparison.OrdinalIgnoreCase)
        && !source.Rest.Contains(":-", StringComparison.Ordinal);

    /// <summary>Braces around variables, which neither SQL, outside its texts, nor a rule under prefixes has.</summary>
    private static bool IsSparql(Source source)
    {
        var rest = source.Rest;
        var brace = Source.IsAnyOf(source.FirstWord, SparqlWords) ? rest.IndexOf('{') : -1;
        return brace >= 0
            && rest[source.FirstWord.Length] != '('
            && !rest[..brace].Contains('\'')
            && !rest[..brace].Contains(":-", StringComparison.Ordinal)
            && rest[brace..].ContainsAny('?', '$', '<');
    }
}
