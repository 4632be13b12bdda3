using System.Text;

namespace Htw.Engine.Tests.Formats;

public class HypergraphReaderTests
{
    private const string Accented = "Bücher(año,é), S(é,€).";

    [Theory]
    [InlineData("R(a,b), S(b,c).", "R:a b|S:b c")]
    [InlineData("% note\r\n\r\n\tR ( a , b ) ,\r// note\n# note\n/* note */ S(b,c), % (x)", "R:a b|S:b c")]
    [InlineData("R(a b) S(b,c,).", "R:a b|S:b c")]
    [InlineData("R(a,b).\nS(b,c).\n", "R:a b|S:b c")]
    [InlineData("<defVar: a, b>\n<defRel: R/2>\nR(a,b)", "R:a b")]
    [InlineData("R(a,a,b), R(b), R(), S(a)", "R:a b|R#2:b|R#3:|S:a")]
    [InlineData("t.r:1(x[1][2],y[1,2],a',-1.5,_)", "t.r:1:x[1][2] y[1,2] a' -1.5 _")]
    [InlineData("\"my table\"(\"a, \\\"b\\\"\",c)", "my table:a, \"b\" c")]
    [InlineData("c (a,b),\np (b,c),\ns (c)", "c:a b|p:b c|s:c")]
    [InlineData("1 (2, 3), graph(3)", "1:2 3|graph:3")]
    [InlineData("c note\np htd 3 2\n2 2 3\n\n1\t1 2", "2:2 3|1:1 2")]
    [InlineData("p edge 3 2\ne 1 2 3\ne 3", "1:1 2 3|2:3")]
    [InlineData("p tw 3 2\n1 2\n2 3\n", "1:1 2|2:2 3")]
    [InlineData("Q(a) :- R(a,b), R(b,b), T(b,'x, y',_,7).", "R:a b|R#2:b|T:b")]
    [InlineData("Q:-R(a,\"b\")", "R:a")]
    [InlineData("{\"edges\":[{\"vertices\":[\"a\",2],\"name\":\"R\"},{\"vertices\":[2]}]}", "R:a 2|E2:2")]
    [InlineData("{\"edges\":{\"R\":[\"a\",\"b\"],\"R\":[\"b\"],}}", "R:a b|R#2:b")]
    [InlineData("\uFEFF{\"edges\":[[\"a\",\"b\"]],\"output\":null}", "E1:a b")]
    public void Each_format_is_detected_and_read(string text, string edges) =>
        Assert.Equal(edges, Shown.Edges(HypergraphReader.Parse(text)));

    [Theory]
    [InlineData("", 1, 1, "empty")]
    [InlineData("% only a comment\n", 2, 1, "empty")]
    [InlineData("R(a,b),\r\nS(b,", 2, 5, "end of the input")]
    [InlineData("R(a,b),\rS", 2, 2, "expected '('")]
    [InlineData("R(a,,b)", 1, 5, "expected a vertex")]
    [InlineData("R(a,b, S(b,c)", 1, 9, "closes 'R'")]
    [InlineData("R(first name, b)", 1, 9, "needs quotes")]
    [InlineData("R(\"a,b)", 1, 3, "closing")]
    [InlineData("R()", 1, 4, "empty")]
    [InlineData("p htd 2 2\n1 1 2", 1, 1, "declares 2 edges, but the file has 1")]
    [InlineData("p htd 2 1\n1 1 3", 2, 5, "vertex 3 is outside")]
    [InlineData("p htd 2 2\n1 1\n1 2", 3, 1, "twice")]
    [InlineData("p tw 2 1\n1 2\n2 1", 3, 1, "has more")]
    [InlineData("p max 2 1\na 1 2 7", 1, 3, "htd, edge, tw, hs, ds")]
    [InlineData("1 1 2\n2 2 3", 1, 1, "header")]
    [InlineData("s htd 1 1 2 1", 1, 1, "PACE decomposition")]
    [InlineData("graph [\n node [ id 1 ] ]", 1, 1, "GML")]
    [InlineData("<?xml version=\"1.0\"?><instance/>", 1, 1, "XML")]
    [InlineData("SELECT * FROM r", 1, 1, "SQL")]
    [InlineData("Q(a, z) :- R(a,b).", 1, 6, "output variable z")]
    [InlineData("Q() :- R(a,b), R(a).", 1, 16, "relation R")]
    [InlineData("Q() :- R(a). P() :- S(a).", 1, 14, "one rule")]
    [InlineData("Q(a) :-", 1, 8, "expected an atom")]
    [InlineData("{\"edges\":\n[[\"é\",true]]}", 2, 7, "a vertex's name")]
    [InlineData("{\"edges\":[[\"a\"]", 1, 16, "cut off")]
    [InlineData("{\"edges\":[{\"name\":\"R\",\"vertices\":[\"a\"],\"rows\":-1}]}", 1, 47, "rows of R")]
    [InlineData("{\"edges\":[{\"name\":\"R\",\"vertices\":[\"a\"],\"rows\":1e999}]}", 1, 47, "rows of R")]
    [InlineData("{\"edges\":[[\"a\"]],\"output\":[\"z\"]}", 1, 27, "output variable z")]
    [InlineData("{\"bags\":[]}", 1, 1, "decomposition")]
    public void A_fault_is_named_with_its_line_and_column(string text, int line, int column, string cause) =>
        Shown.Refuses(text, line, column, cause);

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Every_encoding_gives_the_same_names_plain_or_packed(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var bytes = encoding.GetBytes((marked ? "\uFEFF" : "") + Accented);
        Assert.Equal("Bücher:año é|S:é €", Shown.Edges(HypergraphReader.Read(bytes)));
        Assert.Equal("Bücher:año é|S:é €", Shown.Edges(HypergraphReader.Read(Shown.Gzip(bytes))));
        Assert.Equal(codePage == 1252 ? 1 : 0, HypergraphReader.Read(bytes).Warnings.Count);
    }

    [Fact]
    public void A_file_of_two_encodings_is_refused_at_its_stray_byte()
    {
        var fault = Assert.Throws<InvalidInputException>(() => HypergraphReader.Read([.. "R(é),\nS("u8, 0xE9, .. ")"u8]));
        Assert.Equal((2, 3), (fault.Line, fault.Column));
    }

    [Fact]
    public void A_rule_keeps_its_atoms_and_its_head()
    {
        var query = HypergraphReader.Parse("Q(b) :- R(a,a), R(a,b), T(b,'it''s',_,-2.5).");
        Assert.Equal(["b"], query.Output);
        Assert.Equal([Term.Variable("a"), Term.Variable("a")], query.AtomOf(0).Arguments);
        Assert.Equal("R", query.AtomOf(1).Relation);
        Assert.Equal(
            [Term.Variable("b"), new(TermKind.Text, "it's"), Term.Wildcard, new(TermKind.Number, "-2.5")], query.AtomOf(2).Arguments);
    }

    [Fact]
    public void Many_names_keep_their_order_and_are_found_again()
    {
        var random = new Random(1);
        string Name() =>
            random.Next(3) switch { 0 => $"{random.Next(20_000)}", 1 => $"0{random.Next(999)}", _ => $"v{random.Next(20_000)}" };
        var edges = Enumerable.Range(0, 30_000)
            .Select(_ => Enumerable.Range(0, random.Next(1, 12)).Select(_ => Name()).ToArray())
            .ToArray();
        var hypergraph = HypergraphReader.Parse(string.Concat(edges.Select(edge => $"R({string.Join(',', edge)}),")));
        Assert.Equal(edges.SelectMany(edge => edge).Distinct(), hypergraph.VertexNames);
        Assert.All(edges.Index(), edge => Assert.Equal(edge.Item.Distinct(), hypergraph.NamesOf(hypergraph.VerticesOf(edge.Index))));
        Assert.Equal(29_999, hypergraph.FindEdge("R#30000"));
    }

    [Fact]
    public void An_empty_head_differs_from_none()
    {
        Assert.Equal([], HypergraphReader.Parse("Q() :- R(a).").Output!);
        Assert.Null(HypergraphReader.Parse("R(a).").Output);
    }

    [Fact]
    public void Rows_go_by_relation_unless_an_atom_has_its_own()
    {
        var query = HypergraphReader.Parse("R(a), R(b), R(c), S(c)").WithRows(new Dictionary<string, double> { ["R"] = 5, ["R#3"] = 0 });
        Assert.Equal([5, 5, 0, null], Enumerable.Range(0, 4).Select(query.RowsOf));
    }

    [Fact]
    public void A_declared_vertex_in_no_edge_is_left_out_with_a_warning()
    {
        var hypergraph = HypergraphReader.Parse("p htd 900000000 1\n1 1 3");
        Assert.Equal(["1", "3"], hypergraph.VertexNames);
        Assert.Contains("left out: 2, 4,", Assert.Single(hypergraph.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("R(a,b,c,d)", nameof(InputLimits.MaxVertices))]
    [InlineData("p htd 2 3\n", nameof(InputLimits.MaxEdges))]
    [InlineData("[[1],[1],[1]]", nameof(InputLimits.MaxEdges))]
    [InlineData("R(abcdefghi)", nameof(InputLimits.MaxNameLength))]
    [InlineData("{\"x\":[[[[[1]]]]]}", nameof(InputLimits.MaxJsonDepth))]
    [InlineData("R(a)                                                         ", nameof(InputLimits.MaxBytes))]
    public void A_limit_is_told_from_a_malformed_file(string text, string limit)
    {
        var limits = new InputLimits { MaxBytes = 60, MaxVertices = 3, MaxEdges = 2, MaxNameLength = 8, MaxJsonDepth = 4 };
        Assert.Equal(limit, Assert.Throws<InputLimitException>(() => HypergraphReader.Read(Shown.Gzip(text), limits)).Limit);
    }
}
