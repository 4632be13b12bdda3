using static Htw.Sql.Syntax.Rule;
using static Htw.Sql.Syntax.Words;

namespace Htw.Sql.Syntax;

/// <summary>ORDER BY and windows, which stand both in queries and in calls.</summary>
internal static class WindowGrammar
{
    private static readonly Rule Expression = OperatorGrammar.From(Precedence.Or);

    private static readonly Rule SortOperator = Either(
        Token("an operator", next => next.Kind == LexemeKind.Operator),
        Sequence("operator (", Rest, ")"));

    private static readonly Rule SortKey = Sequence(
        Expression,
        Optional(Either(OneOf("asc desc"), Sequence("using", SortOperator).Unread("ORDER BY with USING"))),
        Optional("nulls", OneOf("first last"))).As(Form.SortKey);

    private static readonly Rule Side = OneOf("preceding following");

    private static readonly Rule FrameBound = Either(Attempt("unbounded", Side), Attempt("current row"), Sequence(Expression, Side));

    private static readonly Rule Frame = Sequence(
        OneOf("rows range groups", Form.Name),
        Either(Sequence("between", FrameBound, "and", FrameBound), FrameBound),
        Optional("exclude", Either("current row", "group", "ties", "no others"))).Spelled(Form.Frame);

    private static readonly Rule OtherWindow =
        Token("a name", next => IsName(next) && next.Key is not ("partition" or "rows" or "range" or "groups"), Form.Name);

    public static Rule OrderBy { get; } = Sequence("order by", Commas(SortKey)).As(Form.OrderBy);

    public static Rule Window { get; } = Sequence(
        "(",
        Optional(OtherWindow),
        Optional(Sequence("partition by", Commas(Expression)).As(Form.Partition)),
        Optional(OrderBy),
        Optional(Frame),
        ")").As(Form.Window);
}
