namespace Htw.Engine.Reading;

/// <summary>
/// The formats that Htw knows but does not read. They are refused by name, because the edge list would take many of them for its
/// own. To add one, add a row to <see cref="Signatures"/>, with a test that no valid input of a readable format passes.
/// </summary>
internal static class ForeignText
{
    private const string ExpectedHypergraph =
        "expected a hypergraph, such as R(a,b), S(b,c), or a rule, such as Q(a) :- R(a,b), S(b,c).";

    private const string GiveUai = "expected a model in the UAI format, or the variables of each factor on a line.";
    private const string GiveScopes = "expected the variables of each constraint, as in C1(x,y), C2(y,z).";
    private const string GivePairs = "expected the two ends of each edge on a line, and nothing else.";
    private const string GiveHmetis = "expected the format of hMETIS, or the vertices of each net on a line.";
    private const string OrEdgeList = $" If each line is an edge, use {Input.Override} edge-list.";

    /// <summary>The first row that fits names the text.</summary>
    private static readonly Signature[] Signatures =
    [
        new("a Matrix Market file", source => source.Text.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase)),
        new("an XCSP3 model in XML", source => IsXmlWith(source, "XCSP3"), GiveScopes),
        new("an XCSP model in XML", source => IsXmlWith(source, "<instance"), GiveScopes),
        new("a Bayesian network in XMLBIF, which is BIF in XML", source => IsXmlWith(source, "<BIF"), GiveUai),
        new("a GraphML file, which is XML", source => IsXmlWith(source, "<graphml"), GivePairs),
        new("a GEXF file, which is XML", source => IsXmlWith(source, "<gexf"), GivePairs),
        new("XML or HTML", source => IsXmlWith(source, "<")),
        new("a GML file, such as a decomposition", GmlReader.Fits),
        new("a Graphviz file", KeywordSignatures.IsGraphviz),
        new("SPARQL", KeywordSignatures.IsSparql),
        new("a FlatZinc model, as MiniZinc compiles it", KeywordSignatures.IsFlatZinc, GiveScopes),
        new("a MiniZinc model", KeywordSignatures.IsMiniZinc, GiveScopes),
        new("a Bayesian network in BIF", KeywordSignatures.IsBif, GiveUai),
        new("a Bayesian network in Hugin's NET format", KeywordSignatures.IsHugin, GiveUai),
        new("a Pajek network", source => Begins(source, "*Vertices", "*Network"), GivePairs),
        new("a Steiner tree problem (STP)", KeywordSignatures.IsSteiner, GivePairs),
        new("a TSPLIB problem", KeywordSignatures.IsTsplib, GivePairs),
        new("a LEDA graph", source => Begins(source, "LEDA.GRAPH"), GivePairs),
        new("a UCINET DL file", source => Begins(source, "dl n=", "dl n =", "dl\nn=", "dl\r\nn="), GivePairs),
        new("a GDF graph", source => Begins(source, "nodedef>"), GivePairs),
        new("a GraphStream DGS file", source => Begins(source, "DGS003", "DGS004"), GivePairs),
        new("a Bookshelf netlist", source => Begins(source, "UCLA nets"), GiveHmetis),
        new("a pseudo-Boolean problem (OPB)", source => Begins(source, "* #variable="), GiveScopes),
        new("an AIGER circuit", NumberSignatures.IsAiger, "expected its clauses in DIMACS CNF."),
        new("a cost function network in toulbar2's CFN format", KeywordSignatures.IsCfn, GiveUai),
        new("a graph in the node-link JSON of networkx", KeywordSignatures.IsNodeLink, "expected its edges, as write_edgelist saves them."),
        new("an adjacency list of networkx", KeywordSignatures.IsAdjacencyList, "expected its edges, as write_edgelist saves them."),
        new("a graph in the Trivial Graph Format", KeywordSignatures.IsTrivialGraph, GivePairs + OrEdgeList),
        new(
            "a bipartite KONECT network, whose two sides are numbered alike",
            source => PairListReader.KonectKindOf(source) is "bip",
            $"for an edge at each node of the left side, use {Input.Override} csv."),
        new("a weighted constraint problem in toulbar2's wcsp format", NumberSignatures.IsWcsp, GiveUai + OrEdgeList),
        new("a PaToH hypergraph", NumberSignatures.IsPatoh, GiveHmetis + OrEdgeList),
        new("a Bayesian network in Ergo's format", NumberSignatures.IsErgo, GiveUai + OrEdgeList),
        new("the evidence for a UAI model", NumberSignatures.IsEvidence, "expected the model itself. --evidence takes this file." + OrEdgeList),
    ];

    /// <summary>Throws if the text is a decomposition, is empty, or has one of the signatures.</summary>
    public static void Refuse(Input input)
    {
        if (PaceDecompositionReader.Fits(input))
        {
            throw Refusal(input, new Lines(input, skipsC: true).FirstPosition(), "a PACE decomposition");
        }

        if (PaceHypergraphReader.KindOf(input) is not null)
        {
            return;
        }

        if (Find(input) is { } signature)
        {
            var at = input.Text.StartsWith("%%", StringComparison.Ordinal) ? 0 : input.Start;
            throw input.Fault(at, $"this is {signature.Name}: {signature.Advice}");
        }

        if (input.Rest.IsEmpty)
        {
            throw input.Fault(input.Start, "the input is empty, or holds only comments: expected at least one edge, such as R(a,b).");
        }
    }

    public static InvalidInputException Refusal(Source source, int at, string kind) =>
        source.Fault(at, $"this is {kind}: {ExpectedHypergraph}");

    /// <summary>What the text is, if it is none of the formats for hypergraphs.</summary>
    public static string? KindOf(Source source) => source.Rest.IsEmpty ? "an empty file" : Find(source)?.Name;

    /// <summary>What a file is that is no text, by its first bytes; or null.</summary>
    public static string? KindOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => "a zip archive or an Office document",
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7z archive",
        [(byte)'%', (byte)'P', (byte)'D', (byte)'F', (byte)'-', ..] => "a PDF document",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => "a picture",
        [0x5D, 0, 0, ..] or [0x5D, 0, _, 0, 0, ..] => "compressed in the old .lzma format, which unlzma or xz -d undoes",
        [(byte)'L', (byte)'Z', (byte)'I', (byte)'P', 1, ..] => "compressed with lzip",
        [0x04, 0x22, 0x4D, 0x18, ..] => "compressed with lz4",
        [0x1F, 0x9D, ..] => "compressed in the old .Z format",
        _ when Compression.Of(bytes) is not null => "compressed twice",
        _ when bytes.Length > 262 && bytes[257..].StartsWith("ustar"u8) && bytes[99] == 0 => "a tar archive",
        _ => null,
    };

    private static Signature? Find(Source source) => Array.Find(Signatures, signature => signature.Fits(source));

    private static bool Begins(Source source, params ReadOnlySpan<string> openings)
    {
        foreach (var opening in openings)
        {
            if (source.Rest.StartsWith(opening, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsXmlWith(Source source, string mark) =>
        source.Rest is ['<', var second, ..] rest
        && (second is '?' or '!' || rest.Contains("</", StringComparison.Ordinal))
        && rest.Contains(mark, StringComparison.Ordinal);

    /// <param name="Name">What the text is, to follow "this is".</param>
    /// <param name="Fits">Runs on every input, so it must fail quickly on the first word or line of most.</param>
    /// <param name="Advice">What to give in its place.</param>
    private sealed record Signature(string Name, Func<Source, bool> Fits, string Advice = ExpectedHypergraph);
}
