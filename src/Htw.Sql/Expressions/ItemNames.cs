using Htw.Sql.Catalogs;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Expressions;

/// <summary>The names that PostgreSQL gives the items of a select list.</summary>
internal static class ItemNames
{
    /// <summary>The item's alias, or else the name that it takes from its expression. Null where that is not sure.</summary>
    public static string? Of(Node item) => item.Children is [_, var alias] ? alias.Text : Figure(item.Children[0]).Name;

    /// <summary>The node that names an expression: casts, subscripts, COLLATE and ELSE pass a name on.</summary>
    public static Node Namesake(Node expression) => expression switch
    {
        { Form: Form.Brackets or Form.Cast } or { Form: Form.Operator, Text: "[]" or "collate" } => Namesake(expression.Children[0]),
        { Form: Form.Case } when expression.Child(Form.Else) is { } otherwise => Namesake(otherwise.Children[0]),
        _ => expression,
    };

    /// <summary>A weak name gives way to that of a cast or a CASE around it.</summary>
    private static (string? Name, bool IsStrong) Figure(Node node) => node switch
    {
        { Form: Form.Brackets } or { Form: Form.Operator, Text: "[]" or "collate" } => Figure(node.Children[0]),
        { Form: Form.Call, Text: "trim" } => (TrimName(node), true),
        { Form: Form.Call } => (node.Text.Contains('.', StringComparison.Ordinal) ? null : node.Text, true),
        { Form: Form.Column } or { Form: Form.Keyword, Text: not ("true" or "false" or "null") } => (node.Text, true),
        { Form: Form.Cast } => Figure(node.Children[0]) is { IsStrong: true } inner ? inner : (TypeName(node.Children[1]), false),
        { Form: Form.Case } => node.Child(Form.Else) is { } otherwise && Figure(otherwise.Children[0]) is { IsStrong: true } inner
            ? inner
            : ("case", false),
        { Form: Form.Subquery } => (node.Query!.Names.FirstOrDefault(), true),
        { Form: Form.Exists } => ("exists", true),
        { Form: Form.Array } => ("array", true),
        { Form: Form.Row } => ("row", true),
        { Form: Form.Operator, Text: "at" } => ("timezone", true),
        { Form: Form.Operator, Text: "overlaps" } => ("overlaps", true),
        { Form: Form.Operator } when node.Child(Form.Unread) is not null => (null, true),
        { Form: Form.Unread or Form.Star } => (null, true),

        // Before PostgreSQL 15, TRUE is named bool.
        { Form: Form.Keyword, Text: "true" or "false" } or { Form: Form.Text, Text: ['n' or 'N', ..] } => (null, false),
        _ => ("?column?", false),
    };

    private static string TrimName(Node call) =>
        call.Source.LexemesOf(call)[2].Key switch { "leading" => "ltrim", "trailing" => "rtrim", _ => "btrim" };

    private static string? TypeName(Node type) => SqlType.Of(type.Written) is { Equality: not null } known ? known.Name : null;
}
