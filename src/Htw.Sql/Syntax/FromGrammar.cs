using static Htw.Sql.Syntax.Rule;
using static Htw.Sql.Syntax.Words;

namespace Htw.Sql.Syntax;

/// <summary>Tables and joins.</summary>
internal static class FromGrammar
{
    private static readonly Rule Skipped = Sequence("(", Rest, ")");

    private static readonly Rule Alias = Optional(
        Either(Sequence("as", Either(Name, Skipped)), Name),
        Optional(Either(Attempt(Names), Skipped))).As(Form.Alias);

    private static readonly Rule Function = Sequence(Skipped, Optional(Attempt("with ordinality"))).Unread("a function in FROM");

    private static readonly Rule NamedTable = Sequence(
        Either(
            Sequence("only", Either(QualifiedName, Sequence("(", QualifiedName, ")"))),
            Sequence(QualifiedName, Optional(Either("*", Function)))),
        Alias,
        Optional(Sequence("tablesample", QualifiedName, Skipped, Optional("repeatable", Skipped)).Unread("TABLESAMPLE"))).As(Form.Table);

    /// <summary>A function whose name is a keyword, such as <c>current_date</c> or <c>CAST</c>.</summary>
    private static readonly Rule KeywordFunction = Sequence(
        Either(
            Sequence(Attempt("rows from"), Function),
            Sequence(OneOf("cast left right"), Function),
            OneOf("current_date current_time current_timestamp localtime localtimestamp current_user current_schema session_user user")
                .Unread("a function in FROM")),
        Alias).As(Form.Table);

    /// <summary>An alias hides the tables of a join in brackets, which then is one table.</summary>
    private static readonly Rule Bracketed = Sequence(QueryGrammar.SubqueryOr(Sequence("(", Nested(() => Joined!), ")")), Alias)
        .Make((parts, start, end) => parts switch
        {
            [{ Form: Form.Subquery }, ..] => new Node(Form.Table, "", start, end, parts),
            [var joined] => joined,
            _ => new Node(Form.Table, "", start, end, new Node(Form.Unread, "an alias of a join", start, parts[0].End), parts[1]),
        });

    private static readonly Rule Source = Ahead((next, second) => next?.Key switch
    {
        "(" => Bracketed,
        "lateral" => Lateral!,
        "rows" when second?.Key == "from" => KeywordFunction,
        _ => next is not null && IsName(next) ? NamedTable : AnyOther!,
    });

    private static readonly Rule AnyOther = Either(NamedTable, KeywordFunction).Named("a table");

    private static readonly Rule Lateral = Sequence("lateral", Nested(() => Source)).As(Form.Lateral);

    private static readonly Rule JoinKind = Optional(Either("inner", Sequence(OneOf("left right full", Form.Name), Optional("outer"))));

    private static readonly Rule JoinCondition = Either(
        Sequence("on", OperatorGrammar.From(Precedence.Or)).As(Form.On),
        Sequence("using", Names, Optional(Sequence("as", Name).Unread("an alias of USING"))).As(Form.Using));

    private static readonly Rule Join = Either(
        Sequence("cross join", Source).As(Form.Join),
        Sequence(Either("natural").As(Form.Natural), JoinKind, "join", Source)
            .Make((parts, start, end) => new Node(Form.Join, parts.Length > 2 ? parts[1].Text : "", start, end, parts[^1], parts[0])),
        Sequence(JoinKind, "join", Nested(() => Joined!), JoinCondition).Spelled(Form.Join));

    /// <summary>One entry of FROM's list.</summary>
    public static Rule Joined { get; } = Sequence(Source, Many(Join)).As(Form.Joined);
}
