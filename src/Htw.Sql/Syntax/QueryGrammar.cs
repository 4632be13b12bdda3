using static Htw.Sql.Syntax.Rule;
using static Htw.Sql.Syntax.Words;

namespace Htw.Sql.Syntax;

/// <summary>
/// Statements. Outer joins, subqueries, WITH and set operations are parsed too, so that a slip in one is still a syntax
/// error. Of rarer constructs, and of statements that are no queries, only the quotes and brackets are checked.
/// </summary>
internal static class QueryGrammar
{
    private const string Commands = """
        abort alter analyse analyze begin call checkpoint close cluster comment commit copy create deallocate declare delete discard do
        drop end execute explain fetch grant import insert listen load lock merge move notify prepare reassign refresh reindex release
        reset revoke rollback savepoint security set show start truncate unlisten update vacuum
        """;

    private static readonly Rule Expression = OperatorGrammar.From(Precedence.Or);
    private static readonly Rule InnerQuery = Nested(() => Query!);
    private static readonly Rule Command = Sequence(OneOf(Commands), Rest).Beyond("a command other than SELECT");
    private static readonly Rule Skipped = Sequence("(", Rest, ")");

    private static readonly Rule Alias = Optional(
        Either(Sequence("as", Either(Name, Skipped)), Name),
        Optional(Either(Attempt(Names), Skipped.Beyond("a list of typed columns")))).As(Form.Alias);

    private static readonly Rule Function = Sequence(Skipped, Optional(Attempt("with ordinality"))).Beyond("a function in FROM");

    private static readonly Rule Table = Sequence(
        Either(
            Sequence("only", Either(QualifiedName, Sequence("(", QualifiedName, ")"))),
            Sequence(QualifiedName, Optional(Either("*", Function)))),
        Alias,
        Optional(Sequence("tablesample", QualifiedName, Skipped, Optional("repeatable", Skipped)).Beyond("TABLESAMPLE"))).As(Form.Table);

    private static readonly Rule Source = Either(
        Sequence("(", SubqueryOr(Nested(() => Joined!)), ")", Alias.Beyond("an alias of a join")),
        Sequence("lateral", Nested(() => Source!)).Beyond("LATERAL"),
        Sequence(Attempt("rows from"), Function, Alias),
        Table).Named("a table");

    private static readonly Rule JoinKind = Optional(
        Either("inner", Sequence(OneOf("left right full"), Optional("outer")).Beyond("an outer join")));

    private static readonly Rule JoinCondition = Either(
        Sequence("on", Expression).As(Form.On),
        Sequence("using", Names, Optional(Sequence("as", Name).Beyond("an alias of a join"))).As(Form.Using));

    private static readonly Rule Join = Either(
        Sequence("cross join", Source),
        Sequence("natural", JoinKind, "join", Source).Beyond("NATURAL JOIN"),
        Sequence(JoinKind, "join", Nested(() => Joined!), JoinCondition)).As(Form.Join);

    private static readonly Rule Joined = Sequence(Source, Many(Join)).As(Form.Joined);

    private static readonly Rule Item = Either(
        Either("*").As(Form.Star),
        Sequence(Expression, Optional(Either(Sequence("as", Label), BareLabel)))).Named("an expression").As(Form.Item);

    private static readonly Rule GroupKey = Either(
        Either(Attempt("( )"), Sequence(Attempt("grouping sets"), Skipped)).Beyond("grouping sets"),
        Expression);

    private static readonly Rule Select = Sequence(
        "select",
        Optional(Either("all", Sequence("distinct", Optional(Sequence("on", Skipped).Beyond("DISTINCT ON"))).As(Form.Distinct))),
        Optional(Commas(Item)),
        Optional(Sequence("into", Rest).Beyond("SELECT INTO")),
        Optional(Sequence("from", Commas(Joined)).As(Form.From)),
        Optional(Sequence("where", Expression).As(Form.Where)),
        Optional(Sequence("group by", Optional(OneOf("all distinct")), Commas(GroupKey)).As(Form.GroupBy)),
        Optional(Sequence("having", Expression).As(Form.Having)),
        Optional(Sequence("window", Commas(Sequence(Name, "as", Skipped))).Beyond("a window function")));

    private static readonly Rule Term = Either(
        Select,
        Sequence("(", InnerQuery, ")").Beyond("a query in brackets"),
        Sequence("values", Commas(Skipped)).Beyond("VALUES"),
        Sequence("table", Table).Beyond("TABLE")).Named("SELECT");

    private static readonly Rule SortKey = Sequence(
        Expression,
        Optional(Either(OneOf("asc desc"), Sequence("using", Rest).Beyond("ORDER BY with USING"))),
        Optional("nulls", OneOf("first last"))).As(Form.SortKey);

    private static readonly Rule RowsWord = OneOf("row rows");

    private static readonly Rule Limit = Either(
        Sequence("limit", Either("all", Expression)),
        Sequence("offset", Expression, Optional(RowsWord)),
        Sequence("fetch", OneOf("first next"), Either(RowsWord, Sequence(Expression, RowsWord)), Either("only", "with ties")))
        .As(Form.Limit);

    private static readonly Rule WithQuery = Sequence(
        Name,
        Optional(Names),
        "as",
        Optional("not"),
        Optional("materialized"),
        "(",
        Either(InnerQuery, Command),
        ")");

    private static readonly Rule Body = Sequence(
        Term,
        Many(Sequence(OneOf("union intersect except"), Optional(OneOf("all distinct")), Term).Beyond("a set operation")),
        Optional(Sequence("order by", Commas(SortKey)).As(Form.OrderBy)),
        Many(Limit),
        Optional(Sequence("for", Rest).Beyond("a locking clause")));

    private static readonly Rule Query = Either(
        Sequence("with", Optional("recursive"), Commas(WithQuery), Either(Body, Command, Sequence(OneOf("search cycle"), Rest)))
            .Beyond("WITH"),
        Body.As(Form.Select));

    private static readonly Rule Statement = Either(InnerQuery, Command).Named("SELECT");

    public static Rule Script { get; } = Sequence(Many(";"), Statement, Many(";", Optional(Statement.Beyond("a second statement"))));

    /// <summary>What stands in brackets: a subquery, or else <paramref name="other"/>, which may turn out to begin one.</summary>
    public static Rule SubqueryOr(Rule other)
    {
        var subquery = Nested(() => Query).Beyond("a subquery");
        var rest = Sequence(
            other,
            Optional(Sequence(OneOf("union intersect except order limit offset fetch"), Rest).Beyond("a subquery")));
        return Ahead(
            (next, second) => next?.Key is "select" or "with" or "table" || (next?.Key, second?.Key) is ("values", "(") ? subquery : rest);
    }
}
