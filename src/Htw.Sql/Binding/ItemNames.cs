using Htw.Sql.Catalogs;
using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>The names that PostgreSQL gives the items of a select list.</summary>
internal static class ItemNames
{
    private static readonly HashSet<string> OfSyntax = Words.Set("btrim ltrim rtrim timezone overlaps array row case bool ?column?");

    /// <summary>The item's alias, or else the name of the column or function from which it takes its own.</summary>
    public static string? Of(Node item) => item.Children is [_, var alias] ? alias.Text : Namesake(item.Children[0])?.Text;

    /// <summary>Whether the item may have this name from its syntax or its type.</summary>
    public static bool MayBeNamed(Node item, string name) =>
        item.Children is [{ Bare.Form: not (Form.Column or Form.Star) } expression]
        && (OfSyntax.Contains(name) || expression.Find(node => IsTypeNamed(node, name)) is not null);

    /// <summary>The node that names an expression: casts, subscripts, COLLATE and ELSE pass a name on.</summary>
    public static Node? Namesake(Node expression) => expression switch
    {
        { Form: Form.Column } or { Form: Form.Call, Text: not "trim" } => expression,
        { Form: Form.Keyword, Text: not ("true" or "false" or "null") } => expression,
        { Form: Form.Brackets or Form.Cast } or { Form: Form.Operator, Text: "[]" or "collate" } => Namesake(expression.Children[0]),
        { Form: Form.Case } when expression.Child(Form.Else) is { } otherwise => Namesake(otherwise.Children[0]),
        _ => null,
    };

    private static bool IsTypeNamed(Node node, string name) => node.Form == Form.Type
        && (SqlType.Of(node.Text.Replace("[]", "", StringComparison.Ordinal)).Name == name || name is "float4" or "float8" or "timetz");
}
