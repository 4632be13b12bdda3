using static Htw.Sql.Syntax.Rule;
using static Htw.Sql.Syntax.Words;

namespace Htw.Sql.Syntax;

/// <summary>Statements and queries. Of a statement that is no query, only the quotes and brackets are checked.</summary>
internal static class QueryGrammar
{
    private const string Commands = """
        abort alter analyse analyze begin call checkpoint close cluster comment commit copy create deallocate declare delete discard do
        drop end execute explain fetch grant import insert listen load lock merge move notify prepare reassign refresh reindex release
        reset revoke rollback savepoint security set show start truncate unlisten update vacuum
        """;

    private static readonly Rule Expression = OperatorGrammar.From(Precedence.Or);
    private static readonly Rule InnerQuery = Nested(() => Query!);
    private static readonly Rule Subquery = Sequence("(", InnerQuery, ")").As(Form.Subquery);
    private static readonly Rule Command = Sequence(OneOf(Commands), Rest).Unsupported("a command other than SELECT");

    private static readonly Rule Item = Either(
        Either("*").As(Form.Star),
        Sequence(Expression, Optional(Either(Sequence("as", Label), BareLabel)))).Named("an expression").As(Form.Item);

    private static readonly Rule GroupingSets = Either(
        Attempt("( )"),
        Sequence(Either(Attempt("grouping sets ("), Attempt(OneOf("rollup cube"), "(")), Commas(Nested(() => GroupKey!)), ")"))
        .As(Form.GroupingSets);

    private static readonly Rule GroupKey = Either(GroupingSets, Expression);

    private static readonly Rule Select = Sequence(
        "select",
        Optional(Either("all", Sequence("distinct", Optional("on (", Commas(Expression), ")")).As(Form.Distinct))),
        Optional(Commas(Item)),
        Optional(Sequence("into", Rest).Unsupported("SELECT INTO")),
        Optional(Sequence("from", Commas(new Rule(input => FromGrammar.Joined.Parser(input)))).As(Form.From)),
        Optional(Sequence("where", Expression).As(Form.Where)),
        Optional(Sequence("group by", Optional(OneOf("all distinct")), Commas(GroupKey)).As(Form.GroupBy)),
        Optional(Sequence("having", Expression).As(Form.Having)),
        Optional(Sequence("window", Commas(Sequence(Name, "as", WindowGrammar.Window))).As(Form.Windows))).As(Form.Select);

    private static readonly Rule Term = Either(
        Select,
        Subquery,
        Sequence("values", Commas(Sequence("(", Commas(Expression), ")").As(Form.Row))).As(Form.Values),
        Sequence("table", Optional("only"), QualifiedName, Optional("*")).Unread("TABLE")).Named("SELECT");

    private static readonly Rule SetOperator =
        Sequence(OneOf("union intersect except", Form.Name), Optional(Either(OneOf("all", Form.Name), "distinct")))
            .Spelled(Form.SetOperator);

    private static readonly Rule RowsWord = OneOf("row rows");

    private static readonly Rule Limit = Either(
        Sequence("limit", Either("all", Expression)).As(Form.Limit, "limit"),
        Sequence("offset", Expression, Optional(RowsWord)).As(Form.Limit, "offset"),
        Sequence(
            "fetch",
            OneOf("first next"),
            Either(RowsWord.As(Form.Number, "1"), Sequence(Expression, RowsWord)),
            Either("only", Sequence("with", OneOf("ties", Form.Name)))).As(Form.Limit, "limit"));

    private static readonly Rule SearchOrCycle = Either(
        Sequence("search", OneOf("depth breadth"), "first by", Commas(Name), "set", Name),
        Sequence("cycle", Commas(Name), "set", Name, Optional("to", Expression, "default", Expression), "using", Name));

    private static readonly Rule WithQuery = Sequence(
        Name,
        Optional(Names).As(Form.Alias),
        "as",
        Optional(Optional(Either("not").As(Form.Not)), "materialized").As(Form.Materialized),
        Sequence("(", Either(InnerQuery, Command), ")").As(Form.Subquery),
        Many(SearchOrCycle).Unread("SEARCH or CYCLE")).As(Form.WithQuery);

    /// <summary>The ORDER BY and the limits after a single SELECT are its own.</summary>
    private static readonly Rule Body = Sequence(
        Term,
        Many(SetOperator, Term),
        Optional(WindowGrammar.OrderBy),
        Many(Limit),
        Optional(Sequence("for", Rest).Unsupported("a locking clause"))).Make((parts, start, end) => parts switch
        {
            [var only] => only,
            [{ Form: Form.Select } select, { Form: not Form.SetOperator }, ..] =>
                new Node(Form.Select, "", start, end, [.. select.Children, .. parts.AsSpan(1)]),
            _ => new Node(Form.Compound, "", start, end, parts),
        });

    private static readonly Rule Query = Either(
        Sequence("with", Optional(OneOf("recursive", Form.Name)), Commas(WithQuery), Either(Body, Command)).As(Form.With),
        Body);

    private static readonly Rule Statement = Either(InnerQuery, Command).Named("SELECT");

    public static Rule Script { get; } = Sequence(Many(";"), Statement, Many(";", Optional(Statement.Unsupported("a second statement"))));

    /// <summary>What begins with a bracket: a subquery, or else <paramref name="other"/>.</summary>
    public static Rule SubqueryOr(Rule other) => new(input => (OpensQuery(input.Position) ? Subquery : other).Parser(input));

    /// <summary><c>((SELECT 1) UNION (SELECT 2))</c> is a query, and <c>((SELECT 1) + 2)</c> is not.</summary>
    private static bool OpensQuery(int index)
    {
        var lexemes = Parsing.Source.Lexemes;
        string? KeyAt(int at) => at < lexemes.Count ? lexemes[at].Key : null;
        return KeyAt(index) == "(" && KeyAt(index + 1) switch
        {
            "select" or "with" or "table" => true,
            "values" => KeyAt(index + 2) == "(",
            "(" => KeyAt(lexemes[index + 1].Closer + 1) is ")" or "union" or "intersect" or "except" or "order" or "limit" or "offset"
                or "fetch" or "for" && OpensQuery(index + 1),
            _ => false,
        };
    }
}
