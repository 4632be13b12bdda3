using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Normalizing;

/// <summary>Conditions that set a column equal to one value: a literal, a parameter, or a column of an outer SELECT.</summary>
internal static class Constants
{
    public static (Column Column, Node Value)? Of(Conjunct conjunct)
    {
        if (conjunct is not { IsOn: false, IsLate: false, Columns: [var column], Node.Value: { Form: Form.Operator, Text: "=" } test }
            || test.Children is not [var left, var right] || column.Table.Nest != conjunct.Nest)
        {
            return null;
        }

        var (side, value) = left.AsColumn == column ? (left, right) : (right, left);
        return side.AsColumn == column && IsValue(value.Bare, column.Table.Join!) ? (column, value) : null;
    }

    /// <summary>Whether the value compares with each member of a class as it does with the column.</summary>
    public static bool Fits(Node value, Column column, JoinClass joined) =>
        joined.Members.TrueForAll(member => Types.Of(member) == Types.Of(column))
        || (value.Bare.Form is Form.Number or Form.Column && IsExact(value, column));

    /// <summary>Whether only one value of the column equals it. A float may equal many large integers.</summary>
    public static bool IsExact(Node value, Column column) => Types.Of(column).Equality is { } equality
        && (Types.IsUntyped(value) || Types.Of(value).Equality == equality || (Types.Of(value).IsExact && Types.Of(column).IsExact));

    private static bool IsValue(Node node, Join join) => node switch
    {
        { Form: Form.Number or Form.Text or Form.Parameter } or { Form: Form.Keyword, Text: "true" or "false" } => true,
        { Form: Form.Cast } or { Form: Form.Operator, Text: "-", Children: [_] } => IsValue(node.Children[0].Bare, join),
        _ => node.Column is { } column && column.Table.Join != join,
    };
}
