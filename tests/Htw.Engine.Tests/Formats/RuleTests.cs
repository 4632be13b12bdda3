namespace Htw.Engine.Tests.Formats;

public class RuleTests
{
    [Theory]
    [InlineData("X < Y", "Comparisons")]
    [InlineData("X<Y", "Comparisons")]
    [InlineData("X<-1", "Comparisons")]
    [InlineData("X != Z", "Comparisons")]
    [InlineData("X \\= Z", "Comparisons")]
    [InlineData("X ≠ Z", "Comparisons")]
    [InlineData("Z=abs(X)", "Comparisons")]
    [InlineData("abs(X-Z) >= 2*(Y+1)", "Comparisons")]
    [InlineData("X*(Y+1) > 3", "Comparisons")]
    [InlineData("X % 2 = 0", "Comparisons")]
    [InlineData("abs(X) % 2 = 0", "Comparisons")]
    [InlineData("Z = X % Y", "Comparisons")]
    [InlineData("X = 1..5", "Comparisons")]
    [InlineData("X = \"a, b\"", "Comparisons")]
    [InlineData("(X,Y) != (Y,Z)", "Comparisons")]
    [InlineData("Y = |X-Z|", "Comparisons")]
    [InlineData("!t(Z,X)", "Negated")]
    [InlineData("! t(Z,X)", "Negated")]
    [InlineData("not t(Z,X)", "Negated")]
    [InlineData("not(t(Z,X))", "Negated")]
    [InlineData("\\+ t(Z,_)", "Negated")]
    [InlineData("\\+t(Z,X)", "Negated")]
    [InlineData("~t(Z,X)", "Negated")]
    [InlineData("¬t(Z,X)", "Negated")]
    [InlineData("not not t(Z,X)", "Built-ins")]
    [InlineData("Z is X // 2", "Built-ins")]
    [InlineData("Z is X mod 2", "Built-ins")]
    [InlineData("X =:= Z", "Built-ins")]
    [InlineData("X @< Z", "Built-ins")]
    [InlineData("X < Y < Z", "Built-ins")]
    [InlineData("<(X,Z)", "Built-ins")]
    [InlineData("match(\"a.*\", X)", "Built-ins")]
    [InlineData("!contains(\"a\", X)", "Built-ins")]
    [InlineData("@near(X,Z)", "Built-ins")]
    [InlineData("!", "Built-ins")]
    [InlineData("#true", "Built-ins")]
    public void A_condition_is_no_edge_and_a_warning_names_it(string condition, string kind)
    {
        foreach (var body in new[] { $"r(X,Y), {condition}, s(Y,Z)", $"r(X,Y), s(Y,Z), {condition}" })
        {
            var query = HypergraphReader.Parse($"q(X) :- {body}.");
            Assert.Equal("r:X Y|s:Y Z", Shown.Edges(query));
            Assert.Equal(condition, Assert.Single(query.Conditions).Text);
            Assert.StartsWith(kind, Assert.Single(query.Warnings), StringComparison.Ordinal);
            Assert.Contains(condition, query.Warnings[0], StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("X+1", "Y X", "X+1")]
    [InlineData("X-1", "Y X", "X-1")]
    [InlineData("X - Z", "Y X Z", "X - Z")]
    [InlineData("X/2", "Y X", "X/2")]
    [InlineData("X%2", "Y X", "X%2")]
    [InlineData("-X", "Y X", "-X")]
    [InlineData("f(X,g(Z),'a')", "Y X Z", "f(X")]
    [InlineData("[X,_|Z]", "Y X Z", "[X")]
    [InlineData("(X,Z)", "Y X Z", "(X,Z)")]
    [InlineData("$Pair(X,1)", "Y X", "$Pair")]
    [InlineData("as(X, number)", "Y X", "as(X")]
    [InlineData("X band 3", "Y X", "band")]
    [InlineData("2..3", "Y", "2..3")]
    [InlineData("1..X", "Y X", "1..X")]
    [InlineData("0xFF", "Y", "0xFF")]
    [InlineData("-1.5e-3", "Y", null)]
    [InlineData("$1", "Y", null)]
    [InlineData("?", "Y", null)]
    [InlineData(":limit", "Y", ":limit")]
    [InlineData("@limit", "Y", "@limit")]
    [InlineData("<http://example.org/a,b(c)%20#d>", "Y", null)]
    [InlineData("http://example.org/p", "Y", null)]
    [InlineData("rdf:type", "Y", "rdf:type")]
    [InlineData("\"X+1; {\"", "Y", null)]
    [InlineData("red", "Y red", "'red'")]
    [InlineData("NULL", "Y NULL", "'NULL'")]
    [InlineData("first-name", "Y first-name", "'first-name'")]
    [InlineData("X.name", "Y X.name", "'X.name'")]
    [InlineData("X\u20131", "Y X\u20131", "looks like a term")]
    [InlineData("X'", "Y X'", null)]
    [InlineData("X_{1}", "Y X_{1}", null)]
    [InlineData("_Other", "Y _Other", null)]
    public void An_argument_stands_for_its_variables(string argument, string vertices, string? warning) =>
        Shown.Reads($"q(X) :- r(X,Z), s(Y,{argument}).", $"r:X Z|s:{vertices}", warning);

    [Theory]
    [InlineData("Q(a) := R(a,b), S(b,c).")]
    [InlineData("Q(a) = R(a,b), S(b,c)")]
    [InlineData("Q(a)<-R(a,b)S(b,c)")]
    [InlineData("Q(a) ← R(a,b) ∧ S(b,c)")]
    [InlineData("Q(a) :- R(a,b) AND S(b,c);")]
    [InlineData("Q(\"a\") :- R(a,b) & S(b,c,),")]
    [InlineData("Q(a) :- R(a, % the key\n b), % 2 more\n # note\n /* S(x) */ S(b,c) // last\n.")]
    [InlineData("%* q(z) :-\n t(z). *%\n#const n = 3.\nQ(a) :- R(a,b), %* T(c,a), *% S(b,c).\n#show Q/1.")]
    [InlineData(".type T = A {x:number}\n | B {}\n.decl R(x:number,\n y:T) brie\n.input R(IO=file)\nQ(a) :- R(a,b), S(b,c).\n.output Q")]
    [InlineData(".decl R(x:number, y:number) .input R Q(a) :- R(a,b), S(b,c). .plan 0:(2,1)")]
    [InlineData(":- dynamic r/2.\n:- use_module(library(lists)).\nQ(a) :- R(a,b), S(b,c).")]
    [InlineData("@prefix e: <http://example.org/> .\nPREFIX f: <http://example.org/f#>\nQ(a) :- R(a,b), S(b,c).")]
    public void Dialects_and_declarations_give_the_same_rule(string text)
    {
        Shown.Reads(text, "R:a b|S:b c", null);
        Assert.Equal(["a"], HypergraphReader.Parse(text).Output);
    }

    [Theory]
    [InlineData("q($x) :- r($x,$y), r($y,$z).", "r:$x $y|r#2:$y $z", "'$y'")]
    [InlineData("q(a) :- not(a,b), and(a,b,c), or(b,c,d).", "not:a b|and:a b c|or:b c d", "'not' was read as a relation")]
    [InlineData("q(a) :- part-of(a,b), s.t(b,c), R#2(c).", "part-of:a b|s.t:b c|R#2:c", null)]
    [InlineData("q(a) :- r(a,b), contains(a,b).", "r:a b|contains:a b", "'contains' was read as a relation")]
    [InlineData(".decl r(a:symbol)\nq(a) :- r(a), r(b), contains(a,b).", "r:a|r#2:b", "contains(a,b)")]
    [InlineData(".decl contains(a:symbol, b:symbol)\nq(a) :- contains(a,b).", "contains:a b", null)]
    [InlineData("q(x) :- r(x,Paris), s(Paris,y).", "r:x Paris|s:Paris y", "'Paris'")]
    [InlineData("q(red) :- r(red,X), s(X,Y).", "r:red X|s:X Y", "Prolog: 'red'")]
    [InlineData("q(X,red) :- r(X,red).", "r:X red", "'red'")]
    [InlineData("q(x) :- match(\"final\",x).", "match:x", "'match' was read as a relation")]
    [InlineData("q(?a) :- t(?a,knows,?b).", "t:?a knows ?b", "'knows'")]
    [InlineData(":- table(a,b), s(b).", "table:a b|s:b", null)]
    [InlineData("q(X,Z,1) :- r(X,Y), Z = Y+1.", "r:X Y", "'Z', '1'")]
    public void What_can_be_meant_as_a_name_stays_one(string text, string edges, string? warning) => Shown.Reads(text, edges, warning);

    [Theory]
    [InlineData("q(X) :- r(X); s(X).", 13, "disjunction")]
    [InlineData("q(X) :- r(X), (s(X); t(X)).", 20, "disjunction")]
    [InlineData("q(X) :- r(X) | s(X).", 14, "disjunction")]
    [InlineData("q(X) :- r(X) or s(X).", 14, "disjunction")]
    [InlineData("q(X) :- r(X) ∨ s(X).", 14, "disjunction")]
    [InlineData("p(X); q(X) :- r(X).", 5, "disjunction")]
    [InlineData("p(X), q(X) :- r(X).", 1, "several heads")]
    [InlineData("q(X) :- r(X;Y).", 12, "pool")]
    [InlineData("q(X) :- r(X), #count{Y: s(X,Y)} > 2.", 15, "aggregate")]
    [InlineData("q(X) :- r(X), 1 {s(X,Y): t(Y)} 2.", 17, "aggregate")]
    [InlineData("q(N) :- N = count : { r(X) }.", 19, "aggregate")]
    [InlineData("q(N) :- s(N), N = sum X : r(X).", 25, "aggregate")]
    [InlineData("q(N) :- s(N), N = count:r(_).", 19, "aggregate")]
    [InlineData("q(L) :- s(L), findall(X, r(X), L).", 15, "aggregate")]
    [InlineData("q(X, count(Y)) :- r(X,Y).", 6, "aggregate")]
    [InlineData("q(X, min<Y>) :- r(X,Y).", 6, "aggregate")]
    [InlineData("q(X) :- r(X), s(Y) : t(Y).", 20, "conditional literal")]
    [InlineData("{ q(X) } :- r(X).", 1, "choice rule")]
    [InlineData("1 { q(X) : s(X) } 1 :- r(X).", 3, "choice rule")]
    [InlineData(":~ r(X). [1@1,X]", 1, "weak constraint")]
    [InlineData("q(X) :- r(X), forall(s(Y), t(X,Y)).", 15, "built-in around")]
    [InlineData("q(X) :- r(X) -> s(X).", 14, "implication")]
    [InlineData("q(X) :- r(X). q(X) :- s(X).", 15, "second rule")]
    [InlineData("q(X) :- r(X) q(X) :- s(X).", 19, "one rule")]
    [InlineData("r(1). q(X) :- r(X).", 1, "second rule")]
    [InlineData("q(X) :- r(name: X).", 15, "named or typed")]
    [InlineData("q(X) :- r(name=X).", 15, "named or typed")]
    [InlineData("q(X) :- r(X), s(name:X).", 17, "named or typed")]
    [InlineData("q(X) :- r({X,Y}).", 11, "brace")]
    [InlineData("q(X) :- r(X，Y).", 12, "U+FF0C")]
    [InlineData("q(X) :- r(X), \uFF01s(X).", 15, "full-width operator")]
    [InlineData("q(X) :- r(X,*).", 13, "lacks an operand")]
    [InlineData("q(X) :- r(X Y).", 13, "comma is missing")]
    [InlineData("q(X) :- r(X,Y), X < Y s(Y).", 23, "comma is missing")]
    [InlineData("q(X) :- r(X,Y], s(Y).", 14, "closes 'r'")]
    [InlineData("r(X), s(X) -> q(X).", 12, "head last")]
    [InlineData("MATCH (a)-[:KNOWS]->(b) RETURN a", 1, "Cypher")]
    [InlineData("match (a)<-[:KNOWS]-(b) return a", 1, "Cypher")]
    [InlineData("MATCH (a)--(b)--(c)", 1, "Cypher")]
    [InlineData("MATCH p = (a:Person {name: 'x'})-->(b) RETURN p", 1, "Cypher")]
    [InlineData("ASK { ?a <p> ?b }", 1, "SPARQL")]
    [InlineData("PREFIX e: <http://example.org/>\nselect * where { ?a e:p ?b }", 1, "SPARQL")]
    public void What_is_no_single_conjunction_is_refused_by_name(string text, int column, string construct) =>
        Shown.Refuses(text, 1, column, construct);

    [Fact]
    public void Conditions_keep_their_parts_for_a_plan()
    {
        var query = HypergraphReader.Parse("q(X,X+1) :- r(X,$1,<http://example.org/p>), X =< 'b', not t(X,_).");
        Term[] arguments = [Term.Variable("X"), new(TermKind.Parameter, "$1"), new(TermKind.Text, "http://example.org/p")];
        Assert.Equal(arguments, query.AtomOf(0).Arguments);
        Assert.Equal([ConditionKind.Comparison, ConditionKind.Negation, ConditionKind.Output], query.Conditions.Select(c => c.Kind));

        var (comparison, negated) = (query.Conditions[0], query.Conditions[1].Atom!);
        Assert.Equal((Term.Variable("X"), "<=", new Term(TermKind.Text, "b")), (comparison.Left, comparison.Operator, comparison.Right));
        Assert.Equal("t", negated.Relation);
        Assert.Equal([Term.Variable("X"), Term.Wildcard], negated.Arguments);
    }

    [Fact]
    public void Terms_nested_without_end_need_no_deep_stack()
    {
        var nested = string.Concat(Enumerable.Repeat("f(", 100_000)) + "X" + new string(')', 100_000);
        Assert.Equal("r:X", Shown.Edges(HypergraphReader.Parse($"q(X) :- r({nested}).")));
    }
}
