namespace Htw.Engine.Tests.Formats;

public class BareNameTests
{
    [Theory]
    [InlineData("R(a;b), S(b;c)", 3, "semicolon")]
    [InlineData("R(a，b)", 4, "full-width comma, U+FF0C")]
    [InlineData("R(a、b)", 4, "U+3001")]
    [InlineData("R(a,b)，S(b,c)", 7, "U+FF0C")]
    [InlineData("R（a,b）", 2, "full-width bracket")]
    [InlineData("R({a,b})", 3, "brace")]
    [InlineData("R(x_{1,2})", 3, "brace")]
    [InlineData("R([a,b]), S([b,c])", 3, "square brackets")]
    [InlineData("R(x[1, 2])", 3, "square bracket")]
    [InlineData("R(<a,b>)", 3, "angle bracket")]
    [InlineData("R('a,b',c)", 3, "quote")]
    [InlineData("R(a,b), S(b,a+1)", 13, "arithmetic")]
    [InlineData("R(a,b), S(b,!a)", 13, "arithmetic")]
    [InlineData("R(a|b), S(b|c), T(c|a)", 3, "another separator")]
    [InlineData("R(a,b), !S(b,a)", 9, "negation")]
    [InlineData("R(a,b), not S(b,a)", 9, "negation")]
    [InlineData("R(a,b), a < b", 9, "comparison")]
    [InlineData("R(a,b)|S(b,c)", 7, "disjunction")]
    [InlineData("R(a,b)->Q(a)", 7, "arrow")]
    public void Another_syntax_in_a_name_is_refused_at_its_place(string text, int column, string cause) =>
        Shown.Refuses(text, 1, column, cause);

    [Theory]
    [InlineData("R(a,_), S(_,b)", "R:a _|S:_ b", "_ was read as one vertex")]
    [InlineData("R(Na,Na+), S(km/h,x=1)", "R:Na Na+|S:km/h x=1", "'Na+', 'km/h', 'x=1'")]
    [InlineData("R(a,b), S(b,a-1)", "R:a b|S:b a-1", "'a-1'")]
    [InlineData("R(a,$1), S('x',a)", "R:a $1|S:'x' a", "'$1'")]
    [InlineData("R(a,b), b=f(a)", "R:a b|b=f:a", "'b=f'")]
    [InlineData("R(a,b), S(b,c); T(c,a)", "R:a b|S:b c|T:c a", "';'")]
    [InlineData("R(a,b); S(b,c);", "R:a b|S:b c", null)]
    [InlineData("R#2(a,b), S(b,c)", "R#2:a b|S:b c", null)]
    [InlineData("R(a,b) ⋈ S(b,c)", "R:a b|S:b c", null)]
    [InlineData("R(node-1,x.y,X0:-1), C0:-1(x[1],007)", "R:node-1 x.y X0:-1|C0:-1:x[1] 007", null)]
    [InlineData("\"!R\"(\"a;b\",\"a，b\",\"_\",\"{\")", "!R:a;b a，b _ {", null)]
    [InlineData("match(a,b), select(b,c), graph(c)", "match:a b|select:b c|graph:c", null)]
    public void A_name_that_can_be_meant_is_kept_with_a_doubt_at_most(string text, string edges, string? warning)
    {
        Shown.Reads(text, edges, warning);
        var hypergraph = HypergraphReader.Parse(text);
        Assert.Equal(hypergraph.Warnings, hypergraph.Doubts);
    }

    [Theory]
    [InlineData("q(U) :- r(U,V), !t(V,U+1).", "r:U V|!t:V U+1", "Upload it again")]
    [InlineData("R(a;b), S(b,c).", "R:a;b|S:b c", "semicolon")]
    [InlineData("q(U) :- r(U,V); s(V,'x',_,1).", "r:U V|s:V", "disjunction")]
    [InlineData("[[1,2],[2,1.0]]", "E1:1 2|E2:2 1.0", "Upload it again")]
    public void What_version_01_misread_still_opens_as_it_was_stored(string text, string edges, string warning)
    {
        var stored = HypergraphReader.ReadAsVersion01(Shown.Gzip(text));
        Assert.Equal(edges, Shown.Edges(stored));
        Assert.Equal(stored.Warnings, stored.Doubts);
        Assert.Contains(warning, Assert.Single(stored.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("R(a,x[1,2]), R(a,a).")]
    [InlineData("Q(a) :- R(a,b), R(b,'x'), T(_,1.5).")]
    [InlineData("c note\np htd 3 1\n1 1 2")]
    [InlineData("{\"edges\":[[1.0,2.50],[2.50,{\"constant\":1}]],\"note\":1}")]
    public void What_version_01_read_rightly_is_read_the_same(string text)
    {
        var (stored, today) = (HypergraphReader.ReadAsVersion01(Shown.Gzip(text)), HypergraphReader.Parse(text));
        Assert.Equal(Shown.Edges(today), Shown.Edges(stored));
        Assert.Equal(today.Warnings, stored.Warnings);
    }
}
