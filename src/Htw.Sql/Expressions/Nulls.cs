using Htw.Sql.Catalogs;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Expressions;

/// <summary>What expressions give on a row that an outer join has filled with NULLs for some tables of a join.</summary>
internal readonly struct Nulls(Join join, ulong tables)
{
    /// <summary>Whether the expression is sure to be NULL there.</summary>
    public bool IsNull(Node expression)
    {
        var node = expression.Value;
        var parts = node.Children;
        return node switch
        {
            { Form: Form.Column } => node.Column is { } column && column.Table.Join == join && (column.Table.Mask & tables) != 0,
            { Form: Form.Keyword, Text: "null" } => true,
            { Form: Form.Cast or Form.Not } or { Form: Form.Call, Text: "nullif", Children: [_, _] } => IsNull(parts[0]),
            { Form: Form.And or Form.Or } or { Form: Form.Call, Text: "coalesce" or "greatest" or "least" } =>
                Array.TrueForAll(parts, IsNull),
            { Form: Form.Call } => Functions.IsStrict(node.Text) && Array.Exists(parts, IsNullOperand),
            { Form: Form.Case } => IsNullCase(node),
            { Form: not Form.Operator } => false,

            // Against an empty list of values, even a NULL gives true or false.
            { Children: [_, { Form: Form.Quantifier }] } or { Text: "in" or "not in", Children: [_, { Form: Form.Subquery }] } => false,
            { Text: "in" or "not in" or "between" or "not between" } => IsNullOperand(parts[0]),
            { Text: "=" or "<>" or "<" or "<=" or ">" or ">=" or "+" or "-" or "*" or "/" or "%" or "^" or "~" or "~*" or "!~" or "!~*" } =>
                Array.Exists(parts, IsNullOperand),
            _ => Functions.IsPattern(node.Text) && Array.Exists(parts, IsNullOperand),
        };
    }

    /// <summary>Whether the condition is sure not to be true there.</summary>
    public bool IsRejectedBy(Node condition)
    {
        var node = condition.Value;
        var parts = node.Children;
        return node switch
        {
            { Form: Form.And } => Array.Exists(parts, IsRejectedBy),
            { Form: Form.Or } => Array.TrueForAll(parts, IsRejectedBy),
            { Form: Form.Not, Children: [{ Bare: { Form: Form.Operator, Text: "is null" } test }] } => IsNull(test.Children[0]),
            { Form: Form.Operator, Text: "is not null" or "is true" or "is false" or "is not unknown" } => IsNull(parts[0]),
            { Form: Form.Operator, Text: "in" } or { Text: "=", Children: [_, { Form: Form.Quantifier, Text: not "all" }] } =>
                IsNullOperand(parts[0]),
            { Form: Form.Operator, Text: "between" } => Array.Exists(parts, IsNullOperand),
            _ => IsNull(node),
        };
    }

    /// <summary>Whether the row adds nothing to the aggregate.</summary>
    public bool IsIgnoredBy(Aggregate aggregate) =>
        (aggregate.Argument is { } argument && IsNull(argument)) || (aggregate.Filter is { } filter && IsRejectedBy(filter));

    /// <summary>The operators of a type that is not known need not give NULL for NULL.</summary>
    private bool IsNullOperand(Node operand) => IsNull(operand) && Types.Of(operand) is not { Family: TypeFamily.Other, Equality: null };

    private bool IsNullCase(Node choice)
    {
        var hasOperand = choice.Children[0].Form != Form.When;
        foreach (var part in choice.Children)
        {
            var isSkipped = part.Form != Form.Else
                && (part.Form != Form.When || (hasOperand ? IsNullOperand(choice.Children[0]) : IsRejectedBy(part.Children[0])));
            if (!isSkipped && !IsNull(part.Children[^1]))
            {
                return false;
            }
        }

        return true;
    }
}
