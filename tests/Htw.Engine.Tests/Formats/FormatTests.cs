using System.Text;

namespace Htw.Engine.Tests.Formats;

public class FormatTests
{
    private const string Numbered = "1:1 2 4|2:2 3|3:3 1";
    private const string Triangle = "1:1 2|2:2 3|3:3 1";
    private const string Paw = "1:1 2|2:1 3|3:2 3|4:3 4";
    private const string Named = "R:a b é|S:b c|T:c a";
    private const string Unnamed = "E1:a b é|E2:b c|E3:c a";

    /// <summary>One file in each format, with its edges. A space stands wherever white space may.</summary>
    public static TheoryData<string, string, string> Samples => new()
    {
        { "hyperbench", "% note\nR(a, b, é),\nS(b, c),\nT(c, a).\n", Named },
        { "rule", ".decl S(x:number, y:number)\nQ(a) :- R(a, b, é),\nS(b, c), T(c, a), a != 1, !U(a, _).\n", Named },
        { "sets", "{ {a, b, é},\n{b, c}, {c, a} }\n", Unnamed },
        { "sets", "R = {a, b, é}\nS: {b c}\nT = {\"c\", a}\n", Named },
        { "cnf", "c note\np cnf 4 3\nw 1 0.3\nc p weight 2 0.5 0\n1 -2\n4 0 2 -3 0\nx3 -1 0\n%\n0\n", Numbered },
        { "cnf", "p wcnf 4 3 9\n9 1 -2 4 0\n2 2 -3 0\n5 3 -1 0\n", Numbered },
        { "cnf", "p wcnf 4 3\nw -1 0.3 0\n1 -2 4 0\n2 -3 0\n3 -1 0\n", Numbered },
        { "pace", "p edge 4 3\nn 1 7\ne 1 2 4\ne 2 3\ne 3 1\n", Numbered },
        { "pace", "p hs 4 3\n1 2 4\n2 3\n3 1\n", Numbered },
        { "pace", "c note\np tw 4 3\n1 2 4\n2 3\n3 1\n", Numbered },
        { "hmetis", "% note\n3 4\n1 2 4\n2 3\n3 1\n", Numbered },
        { "hmetis", "3 4 1\n70 1 2 4\n80 2 3\n90 3 1\n", Numbered },
        { "hmetis", "3 4 10\n1 2 4\n2 3\n3 1\n50\n60\n70\n80\n", Numbered },
        { "hmetis", "3 4 11\n70 1 2 4\n80 2 3\n90 3 1\n50\n60\n70\n80\n", Numbered },
        { "pace", "c note\np ds 3 3\n1 2\n2 3\n3 1\n", Triangle },
        { "pace", "p tdp 3 3\n1 2\n2 3\n3 1\n", Triangle },
        { "pace", "p tww 3 3\n1 2\n2 3\n3 1\n", Triangle },
        { "weighted-dimacs", "p edge 3 3\ne 1 2 1\ne 2 3 1\ne 3 1 1\n", Triangle },
        { "weighted-dimacs", "p tw 3 3\n1 2 0.5\n2 3 70\n3 1 -2\n", Triangle },
        { "wcnf", "c{ (note) }\nh 1 -2 4 0\n18446744073709551615 2 -3 0\n7 3 -1 0\n", Numbered },
        { "wcnf", "c nsofts: 3\n5 1 -2 4 0\n6 2 -3 0\n7 3 -1 0\n", Numbered },
        { "metis", "% note\n4 4\n2 3\n% note\n1 3\n1 2 4\n3\n", Paw },
        { "metis", "4 4 001\n2 9 3 0.5\n1 9 3 8\n1 0.5 2 8 4 1\n3 1\n", Paw },
        { "metis", "4 4 111 2\n7 8 9 2 1 3 1\n7 8 9 1 1 3 1\n7 8 9 1 1 2 1 4 1\n7 8 9 3 1\n", Paw },
        { "pairs", "a é {'weight': np.float64(3), 'color': 'red'}\né c {}\n", "E1:a é|E2:é c" },
        { "pairs", "a,é,{'weight': 3, 'color': 'red'}\né,c,{}\n", "E1:a é|E2:é c" },
        { "pairs", "% asym positive\n% 2 3 3\n1 2 1 1600000100\n2 3 1 1600000200\n", "E1:1 2|E2:2 3" },
        { "pairs", "# From To Sign\n1 2 1\n2 3 1\n", "E1:1 2|E2:2 3" },
        { "pairs", "u, v, weight\n1, 2, 3\n2, 3, 4\n", "E1:1 2|E2:2 3" },
        { "pairs", "a é 3\né c 4\n", "E1:a é|E2:é c" },
        { "einsum-words", "row, col -> row col\n", "E1:row|E2:col" },
        { "tensor-network", "{ \"einsum\": {\"ixs\": [[1, 2], [2, 3]], \"iy\": [1]},\n\"size\": {\"1\": 2} }\n", "E1:1 2|E2:2 3" },
        { "uai", "BAYES\n3\n2 1 2\n2\n2 0 1\n2 1\n2\n2\n0.5 0.5\n2 1e-3 0.999\n", "E1:0 1|E2:1 2" },
        { "json", "{ \"R\": [\"a\", \"b\", \"é\"],\n\"S\": [\"b\", \"c\"],\n\"T\": [\"c\", \"a\"] }\n", Named },
        {
            "hif",
            "{ \"edges\": [{\"edge\": 7}],\n\"incidences\": [{\"edge\": 7, \"node\": \"é\", \"attrs\": {\"node\": 1}},\n"
            + "{\"node\": 2, \"edge\": \"S\"}, {\"edge\": 7, \"node\": 2}, {\"edge\": 7, \"node\": 2}] }\n",
            "7:é 2|S:2"
        },
        { "xgi", "{ \"node-data\": {\"é\": {}},\n\"edge-dict\": {\"0\": [\"é\", \"b\"], \"1\": [\"b\"]} }\n", "0:é b|1:b" },
        { "tensor-network", "{ \"inputs\": [[\"a\", \"b\", \"é\"],\n\"bc\", [\"c\", \"a\"]], \"output\": [], \"size_dict\": {} }\n",
            Unnamed },
        { "einsum", "abé, bc,\nca -> a\n", Unnamed },
        { "edge-list", "# note\na b é\nb c # note\nc a\n", Unnamed },
        { "edge-list", "# FromNodeId ToNodeId\n0 1\n1 2\n2 0\n", "E1:0 1|E2:1 2|E3:2 0" },
        { "edge-list", "a, b, é\nb, c,\n\"c\", a,\n", Unnamed },
        { "csv", "edge, vertex\nR, a\nR, b\nS, b\nR, é\nS, c\n,\nT, \"c\"\nT, a\n", Named },
        { "csv", "sep=;\nNode ID;note;Edge ID\na;\"x;y\";R\nb;;R\né;;R\nb;;S\nc;;S\nc;;T\na;;T\n", Named },
        { "csv", "\"edge\"\t\"vertex\"\nR\ta\nR\tb\nR\té\nS\tb\nS\tc\nT\tc\nT\ta\n", Named },
    };

    [Fact]
    public void Every_format_but_sql_has_a_sample() =>
        Assert.Equal(["sql"], InputFormat.All.Select(format => format.Name).Except(Samples.Select(row => (string)row[0])));

    [Theory]
    [MemberData(nameof(Samples))]
    public void However_a_file_is_saved_it_gives_the_same_hypergraph(string format, string text, string edges)
    {
        Encoding[] encodings =
        [
            new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false),
            Encoding.UTF32, Encoding.Latin1,
        ];
        var saved =
            from lineEnd in new[] { "\n", "\r\n", "\r", "\n\n", " \r\n  \r\n " }
            from space in new[] { " ", "  ", "\t", "\u00A0" }
            where space != "\u00A0" || !text.StartsWith("{ \"", StringComparison.Ordinal)
            let spaced = text.Replace(" ", space).Replace("\n", lineEnd)
            from framed in new[] { spaced, spaced.TrimEnd(), lineEnd + spaced + lineEnd }
            from encoding in encodings
            select (framed, Bytes: encoding.GetPreamble().Concat(encoding.GetBytes(framed)).ToArray());
        foreach (var (variant, bytes) in saved)
        {
            var detected = HypergraphReader.Read(bytes);
            Assert.Equal((variant, format, edges), (variant, detected.Format, Shown.Edges(detected)));
            Assert.Equal(edges, Shown.Edges(HypergraphReader.ReadAs(bytes, InputFormat.Named(format))));
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void What_is_converted_reads_back_the_same(string format, string text, string edges)
    {
        var hypergraph = HypergraphReader.ParseAs(text, InputFormat.Named(format));
        Assert.Equal(edges, Shown.Edges(HypergraphReader.Parse(HypergraphWriter.Write(hypergraph, "hyperbench"))));
        Assert.Equal(edges, Shown.Edges(HypergraphReader.Parse(HypergraphWriter.Write(hypergraph, "json"))));

        var numbered = HypergraphReader.Parse(HypergraphWriter.Write(hypergraph, "pace"));
        Assert.All(Enumerable.Range(0, hypergraph.EdgeCount), e => Assert.Equal(hypergraph.VerticesOf(e), numbered.VerticesOf(e)));
    }

    [Fact]
    public void Any_name_survives_conversion_with_no_warning()
    {
        string[] names =
            ["_", "a,b", "a+1", "a", "\"", "\\", "#x", "%", ".decl", ":-", "x\ny", "{", "，", "1..2", "$1", "'", "select", "c"];
        foreach (var name in names)
        {
            var hypergraph = new HypergraphBuilder().AddEdge(name, names).AddEdge(name, name).Build();
            Shown.Reads(HypergraphWriter.Write(hypergraph, "hyperbench"), Shown.Edges(hypergraph), null);
            Shown.Reads(HypergraphWriter.Write(hypergraph, "json"), Shown.Edges(hypergraph), null);
        }
    }

    [Theory]
    [InlineData("p cnf 2 5\n1 -2 0\n", "1:1 2", "declares 5 clauses, but the file has 1")]
    [InlineData("p cnf 2 1\n1 -3 0\n", "1:1 3", "use variable 3")]
    [InlineData("p cnf 3 1\n1 -3 0\n", "1:1 3", "Vertex 2 is declared")]
    [InlineData("p cnf 2 2\n1 0 1 -2", "1:1|2:1 2", "does not end with 0")]
    [InlineData("p cnf 1 2\n1 -1 0\n0\n", "1:1", "Empty clauses")]
    [InlineData("p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", "1:1 2", "quantifiers")]
    [InlineData("3 3\n1 2\n2 3\n3 1\n", "1:1 2|2:2 3|3:3 1", "--input-format")]
    [InlineData("1 3\n1 2\n2 3\n", "E1:1 3|E2:1 2|E3:2 3", null)]
    [InlineData("c a\na b\nb c\n", "E1:c a|E2:a b|E3:b c", null)]
    [InlineData("p q\nq s\ns p\n", "E1:p q|E2:q s|E3:s p", null)]
    [InlineData("1 2 0.5\n2 3 1\n", "E1:1 2|E2:2 3", "Column 3 holds weights")]
    [InlineData("1 2 1700\n2 3 1800\n", "E1:1 2 1700|E2:2 3 1800", "weights, times")]
    [InlineData("a b {}\nb c {'weight': 2}\n", "E1:a b|E2:b c", null)]
    [InlineData("source,target,kind\na,b,x\nb,c,x\n", "E1:a b|E2:b c", "Only the columns")]
    [InlineData("Links (all)\ntarget;source\nb;a\nc;b (x)\n", "E1:a b|E2:b (x) c", "above the header")]
    [InlineData("a knows b\nb likes c\nc knows a\n", "E1:a knows b|E2:b likes c|E3:c knows a", "triples")]
    [InlineData("edge,vertex\nR,N/A\nS,N/A\n", "R:N/A|S:N/A", "missing value")]
    [InlineData("R(caf\u00E9), S(cafe\u0301)", "R:caf\u00E9|S:cafe\u0301", "accent")]
    [InlineData("```json\n[[1,2]]\n```\n", "E1:1 2", null)]
    [InlineData("{\"incidences\":[{\"weight\":NaN,\"edge\":\"NaN\",\"node\":2,\"attrs\":{\"x\":-Infinity}}]}", "NaN:2", null)]
    [InlineData("user friend\n1 2\n2 3\n", "E1:1 2|E2:2 3", "taken for a header")]
    [InlineData("R a b\nS b c\nT c a\n", "E1:R a b|E2:S b c|E3:T c a", "names or numbers the edges")]
    [InlineData("R a\nR b\nS b\n", "E1:R a|E2:R b|E3:S b", "--input-format")]
    [InlineData("New York\tOslo\nOslo\tSan Juan\n", "E1:New York Oslo|E2:Oslo San Juan", "Only tabs")]
    [InlineData("a 1\na 01\n1 a\n", "E1:a 1|E2:a 01|E3:1 a", "one number")]
    [InlineData("Export (2 rows)\n\nedge,vertex\nR,a (b)\nR,\"c, \"\"d\"\"\"\n", "R:a (b) c, \"d\"", "above the header")]
    [InlineData("edge,vertex\n#1,a\n# note, more\n#1,b\nedge,vertex\n", "#1:a b", null)]
    [InlineData("edge,vertices\nR,a b\nS,b c\n", "R:a b|S:b c", "look like lists")]
    [InlineData("ij,jk,ki", "E1:i j|E2:j k|E3:k i", "einsum")]
    [InlineData("'iij,j->i'", "E1:i j|E2:j", null)]
    [InlineData("batch dim, dim out -> batch out", "E1:batch dim|E2:dim out", "einops")]
    [InlineData("[[1.0,2],[2,3],[3,1e0]]", "E1:1 2|E2:2 3|E3:3 1", null)]
    [InlineData("[[1.0,2.0],[2.0,3.5]]", "E1:1.0 2.0|E2:2.0 3.5", null)]
    [InlineData("[[1,2],[2,\"1\"]]", "E1:1 2|E2:2 1", "The number 1 and the string")]
    [InlineData("[[\"a\",\"a \"]]", "E1:a a ", "space")]
    [InlineData("[[1,1,0],[0,1,1]]", "E1:1 0|E2:0 1", "matrix")]
    [InlineData("{\"a\":[\"b\"],\"b\":[\"a\"]}", "a:b|b:a", "adjacency")]
    [InlineData("{\"incidences\":[{\"edge\":1,\"node\":2}],\"nodes\":[{\"node\":3}]}", "1:2", "Vertex 3 is declared")]
    public void What_was_assumed_or_left_out_is_said(string text, string edges, string? warning) => Shown.Reads(text, edges, warning);

    [Theory]
    [InlineData("2 3\n3 1\n1 2\n", 1, 1, "hMETIS, or an edge list")]
    [InlineData("5 4\n1 2 4\n2 3\n", 1, 1, "declares 5 edges, but the file has 2")]
    [InlineData("3 3\n0 1\n1 2\n2 0\n", 1, 1, "--input-format")]
    [InlineData("4 3\n1 2\n2 3\n3 4\n", 1, 1, "--input-format")]
    [InlineData("R,a\nR,b\nS,b\n", 1, 1, "edge-list or csv")]
    [InlineData("1 -2 0\n2 3 0\n", 1, 1, "p cnf")]
    [InlineData("e 1 2\ne 2 3\n", 1, 1, "p edge")]
    [InlineData("P CNF 2 1\n1 2 0\n", 1, 1, "lower case")]
    [InlineData("c one\nc two\n", 1, 1, "comment")]
    [InlineData("1 1 0 0\n0 1 1 0\n", 1, 1, "matrix")]
    [InlineData("hello\nworld\n", 1, 1, "no line has two vertices")]
    [InlineData("source,target\n", 2, 1, "no edges")]
    [InlineData("[[1,NaN]]", 1, 5, "not finite")]
    [InlineData("a -> b\nb -> c\n", 1, 3, "expected a vertex")]
    [InlineData("R: a b\nS: b c\n", 1, 1, "expected a vertex")]
    [InlineData("edge,first,second\nR,a,b\n", 1, 1, "one column vertex")]
    [InlineData("edge,vertex\nR,a\n,b\n", 3, 1, "cell is empty")]
    [InlineData("edge,vertex\nR,a,b\n", 2, 5, "more than the 2 cells")]
    [InlineData("edge,vertex\nR,5\" disk\nS,a\n", 2, 3, "stray quote")]
    [InlineData("edge,vertex\nR,a\nS;b\n", 3, 1, "another separator")]
    [InlineData("p cnf 2 1\n1 two 0\n", 2, 3, "a literal")]
    [InlineData("MARKOV 2 2 2 1 2 0 2", 1, 20, "variable 2 is outside")]
    [InlineData("MARKOV 2 2 2 1 2 0 1\n1 1\n4 1 1 1 1", 2, 1, "a table of 4 entries")]
    [InlineData("...a,ab->...b", 1, 1, "ellipsis")]
    [InlineData("ab,bc->d", 1, 8, "output index d")]
    [InlineData("{a,b}, {b,c", 1, 12, "a vertex or '}'")]
    [InlineData("V = {a,b}\nE = {{a,b}}", 2, 6, "a vertex or '}'")]
    [InlineData("{\"incidences\":[{\"edge\":1}]}", 1, 16, "\"node\"")]
    [InlineData("{\"incidences\":[]}", 1, 18, "no edges")]
    [InlineData("%%MatrixMarket matrix\n2 2 1\n1 2 1\n", 1, 1, "Matrix Market")]
    [InlineData("graph g {\na -- b\n}", 1, 1, "Graphviz")]
    [InlineData("-- report\nWith t as (select 1) select * from t", 1, 1, "SQL")]
    [InlineData("s td 1 2 2\nb 1 1 2\n", 1, 1, "PACE decomposition")]
    public void What_is_faulty_or_ambiguous_is_refused_at_its_line_and_column(string text, int line, int column, string cause) =>
        Shown.Refuses(text, line, column, cause);

    [Theory]
    [InlineData("2 3\n3 1\n1 2\n", "hmetis", "1:3 1|2:1 2")]
    [InlineData("2 3\n3 1\n1 2\n", "Edge_List", "E1:2 3|E2:3 1|E3:1 2")]
    [InlineData("R,a\nR,b\nS,b\n", "csv", "R:a b|S:b")]
    [InlineData("R,a\nR,b\nS,b\n", "edge-list", "E1:R a|E2:R b|E3:S b")]
    [InlineData("c one\nc two\n", "edge-list", "E1:c one|E2:c two")]
    [InlineData("p cnf 2 1\n1 2 0\n", "dimacs", "1:1 2")]
    public void A_named_format_settles_what_is_ambiguous(string text, string format, string edges) =>
        Shown.Reads(text, edges, null, format);

    [Theory]
    [InlineData("p htd 2000000000 1\n1 1 2")]
    [InlineData("p cnf 2000000000 1\n1 2 0")]
    [InlineData("p edge 99999999999 1\ne 1 2")]
    [InlineData("1 2000000000\n1 2 3")]
    [InlineData("2000000000 2000000000 11\n1 2 3")]
    [InlineData("MARKOV\n2000000000\n2 2")]
    [InlineData("MARKOV\n1\n2\n2000000000\n1 0")]
    public void A_header_that_claims_billions_is_refused_with_no_memory_for_them(string text)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.NotNull(Assert.ThrowsAny<InvalidInputException>(() => HypergraphReader.Parse(text)).Line);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Sql_goes_to_the_callers_reader()
    {
        var read = HypergraphReader.ParseAs(
            "/* a */ (SELECT 1)", null, null, (text, _) => new HypergraphBuilder().AddEdge("R", text).Build());
        Assert.Equal(("sql", "R:/* a */ (SELECT 1)"), (read.Format, Shown.Edges(read)));
    }
}
