using System.Text.Json;

namespace Htw.Engine.Reading;

/// <summary>
/// Recognises the foreign formats that have keywords. A keyword can also be the name of an edge or a vertex, so each test asks for
/// a second sign.
/// </summary>
internal static class KeywordSignatures
{
    private static readonly string[] SparqlWords = ["SELECT", "ASK", "CONSTRUCT", "DESCRIBE", "PREFIX", "BASE"];
    private static readonly string[] CypherWords = ["MATCH", "OPTIONAL", "CREATE", "MERGE", "UNWIND", "WITH", "EXPLAIN", "PROFILE"];
    private static readonly string[] CypherMarks = [")-", ")<-", ") -", ") <-", "RETURN "];
    private static readonly string[] FlatZincWords = ["predicate", "array", "var", "constraint", "solve", "int", "bool", "float", "set"];
    private static readonly string[] OtherZincWords = ["include", "par", "enum", "function", "string", "opt", "annotation", "test", "type"];

    public static bool IsGraphviz(Source source) =>
        source.FirstWord is "graph" or "digraph" or "strict" && source.Line(source.Start).Length > source.FirstWord.Length
        && AfterFirstWord(source) is not ['(', ..] && Has(source, "{") && !Has(source, ":-");

    /// <summary>Asked only of a text that could not be read, because <c>match(a,b)</c> is also an edge.</summary>
    public static bool IsCypher(Source source) =>
        Source.IsAnyOf(source.FirstWord, CypherWords)
        && Array.Exists(CypherMarks, mark => source.Rest.Contains(mark, StringComparison.OrdinalIgnoreCase))
        && !source.Rest.Contains("SELECT", StringComparison.OrdinalIgnoreCase)
        && !Has(source, ":-");

    /// <summary>SPARQL has braces around variables. SQL has them only in its strings, and a rule under prefixes has none.</summary>
    public static bool IsSparql(Source source)
    {
        var rest = source.Rest;
        var brace = Source.IsAnyOf(source.FirstWord, SparqlWords) ? rest.IndexOf('{') : -1;
        return brace >= 0
            && rest[source.FirstWord.Length] != '('
            && !rest[..brace].Contains('\'')
            && !rest[..brace].Contains(":-", StringComparison.Ordinal)
            && rest[brace..].ContainsAny('?', '$', '<');
    }

    /// <summary>MiniZinc begins with a keyword or a parameter's value, and declares variables as in <c>var 1..3: x;</c>.</summary>
    public static bool IsMiniZinc(Source source)
    {
        var word = source.FirstWord;
        var isKeyword = Source.IsAnyOf(word, FlatZincWords) || Source.IsAnyOf(word, OtherZincWords);
        var opens = AfterFirstWord(source) switch
        {
            ['(' or ',' or ';' or '|', ..] or [':', '-' or '=', ..] => false,
            ['=', .. var value] => value.TrimStart() is [>= '0' and <= '9', ..] && Has(source, "constraint"),
            _ => isKeyword,
        };

        // SQL can begin with SET.
        return opens && Has(source, ";") && !source.Rest.Contains("SELECT ", StringComparison.OrdinalIgnoreCase)
            && (Has(source, "include \"") || source.Rest.StartsWith("int:") || (Has(source, "var ") && Has(source, ":")));
    }

    /// <summary>FlatZinc is the part of MiniZinc in which each line is one declaration, or one call of a constraint.</summary>
    public static bool IsFlatZinc(Source source)
    {
        if (!IsMiniZinc(source))
        {
            return false;
        }

        for (var at = source.Start; at < source.Text.Length; at = source.SkipComments(source.EndOfLine(at)))
        {
            var word = source.WordAt(at);
            var isExpression = word is "constraint" && !IsCall(source, source.SkipComments(at + word.Length));
            var line = source.Line(at);
            var hasNamedBound = line.IndexOf("..") is >= 0 and var dots && line[(dots + 2)..] is [>= 'A', ..];
            if (!Source.IsAnyOf(word, FlatZincWords) || isExpression || hasNamedBound)
            {
                return false;
            }
        }

        return Has(source, "solve");
    }

    public static bool IsBif(Source source) =>
        source.FirstWord is "network" or "belief" or "variable" && OpensBlock(source)
        && (Has(source, "probability") || Has(source, "discrete"));

    public static bool IsHugin(Source source) =>
        source.FirstWord is "net" or "node" or "class" or "discrete" or "continuous" && OpensBlock(source)
        && (Has(source, "potential") || Has(source, "states"));

    public static bool IsSteiner(Source source) =>
        source.FirstWord.Equals("33D32945", StringComparison.OrdinalIgnoreCase)
        || (source.FirstWord.Equals("SECTION", StringComparison.OrdinalIgnoreCase)
            && Source.IsAnyOf(source.Line(source.Start)[source.FirstWord.Length..].TrimStart(), ["Comment", "Comments", "Graph"])
            && source.Rest.Contains("END", StringComparison.OrdinalIgnoreCase));

    public static bool IsTsplib(Source source) =>
        source.FirstWord is "NAME" or "TYPE" or "COMMENT" && AfterFirstWord(source) is [':', ..] && Has(source, "DIMENSION");

    /// <summary>The format is JSON in which the quotes are optional.</summary>
    public static bool IsCfn(Source source) =>
        source.Rest is ['{', .. var fields] && fields.TrimStart().TrimStart('"').StartsWith("problem") && Has(source, "mustbe");

    public static bool IsNodeLink(Source source) =>
        source is Input { Rest: ['{', ..], Json: var json } && json.Has("nodes") && !json.Has("incidences")
        && (json["links"].FirstItem == JsonTokenType.StartObject || json["edges"].FirstItem == JsonTokenType.StartObject)
        && Has(source, "\"target\"") && !Has(source, "\"vertices\"");

    /// <summary>networkx begins these files with three comments: the command, the time in GMT, and the graph's name.</summary>
    public static bool IsAdjacencyList(Source source) =>
        source.Text.AsSpan(0, source.Start) is var comments && comments.Count('#') >= 3
        && comments.Contains("# GMT ", StringComparison.Ordinal);

    /// <summary>
    /// Each line declares a node, up to a line that is only <c>#</c>. Each line after that begins with two of those nodes.
    /// </summary>
    public static bool IsTrivialGraph(Source source)
    {
        var mark = source.Rest.IndexOf("\n#", StringComparison.Ordinal) is >= 0 and var offset ? source.Start + offset + 1 : -1;
        if (mark < 0 || source.Line(mark) is not "#")
        {
            return false;
        }

        var (lines, nodes, hasEdge) = (new Lines(source, skipsC: false, source.Start), new HashSet<string>(), false);
        while (lines.NextLine())
        {
            hasEdge = lines.Position > mark;
            var first = lines.NextWord().ToString();
            if (hasEdge ? !nodes.Contains(first) || !nodes.Contains(lines.NextWord().ToString()) : !nodes.Add(first))
            {
                return false;
            }
        }

        return hasEdge;
    }

    private static bool Has(Source source, string text) => source.Rest.Contains(text, StringComparison.Ordinal);

    private static ReadOnlySpan<char> AfterFirstWord(Source source) => source.Rest[source.FirstWord.Length..].TrimStart();

    private static bool IsCall(Source source, int at) =>
        source.WordAt(at) is var name and not ("" or "forall" or "exists" or "sum") && source.Text.AsSpan(at + name.Length) is ['(', ..];

    /// <summary>
    /// Whether the text begins as <c>KEYWORD NAME { FIELD</c> does, and not as the set <c>net {a,b}</c> or an edge's attributes.
    /// </summary>
    private static bool OpensBlock(Source source) =>
        source.Rest.IndexOf('{') is > 0 and var brace && !source.Rest[..brace].ContainsAny('=', ',', ':')
        && AfterFirstWord(source) is not ['(', ..] && source.Rest[brace..].Contains(';');
}
