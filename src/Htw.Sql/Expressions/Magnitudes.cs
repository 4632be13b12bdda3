using System.Globalization;
using Htw.Sql.Catalogs;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Expressions;

/// <summary>How large integers can get, by their types and literals alone.</summary>
internal static class Magnitudes
{
    private const double SmallintLimit = 32768, IntegerLimit = 2147483648, BigintLimit = 9223372036854775808;

    /// <summary>No query that ends counts more rows than this.</summary>
    private const double MostRows = 1e15;

    /// <summary>A bound on the absolute value of an integer expression.</summary>
    public static double Largest(Node expression)
    {
        var node = expression.Bare;
        return node switch
        {
            { Form: Form.Number } => NumberOf(node) ?? BigintLimit,
            { Form: Form.Keyword, Text: "null" } => 0,
            { Column: { Definition: { } definition } column } =>
                column.KnownLargest ??= Math.Min(LimitOf(Types.Of(column)), Largest(definition)),
            { Form: Form.Operator, Text: "+" or "-" } => node.Children.Sum(Largest),
            { Form: Form.Operator, Text: "*" } => Largest(node.Children[0]) * Largest(node.Children[^1]),
            { Form: Form.Operator, Text: "/" or "%" } or { Form: Form.Call, Text: "abs" or "nullif" } => Largest(node.Children[0]),
            { Form: Form.Cast } when Types.Of(node.Children[0]).Family <= TypeFamily.BigInteger => Largest(node.Children[0]),
            { Form: Form.Case } => Types.Results(node).Max(Largest),
            { Form: Form.Call, Text: "coalesce" or "greatest" or "least" or "min" or "max" } => node.Arguments.Select(Largest)
                .DefaultIfEmpty(BigintLimit).Max(),
            { Form: Form.Call, Text: "count" or "row_number" or "rank" or "dense_rank" } => MostRows,
            { Form: Form.Call, Text: "sum", Arguments: [var only] } => Math.Min(BigintLimit, MostRows * Largest(only)),
            _ => LimitOf(Types.Of(node)),
        };
    }

    public static double LimitOf(SqlType type) => type.Name switch { "int2" => SmallintLimit, "int4" => IntegerLimit, _ => BigintLimit };

    public static double? NumberOf(Node number) =>
        double.TryParse(number.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
}
