using Htw.Sql.Binding;
using Htw.Sql.Syntax;

namespace Htw.Sql.Costing;

/// <summary>The share of the rows that conditions keep. Where the statistics do not tell, the two worlds lie far apart.</summary>
internal sealed class Selectivity(Query query)
{
    private const double Least = 1e-9;
    private static readonly Estimate UnknownEquality = new(0.0005, 0.1);
    private static readonly Estimate UnknownRange = new(0.1, 0.9);
    private static readonly Estimate UnknownPattern = new(0.001, 0.1);
    private static readonly Estimate UnknownTest = new(0.05, 0.9);

    /// <summary>How many different values a column has, if the catalog tells.</summary>
    public static double? DistinctOf(Column column)
    {
        var table = column.Table.Facts;
        var count = table?.IsKey(column.Name) == true ? table.Rows * (1 - column.Facts?.NullFraction ?? 1) : column.Facts?.Distinct;
        return count is { } known ? Math.Max(1, Math.Min(known, table!.Rows ?? known)) : null;
    }

    public static bool IsConstant(Node node) => node.Find(part => part.Form == Form.Column) is null;

    /// <summary>Conditions are taken as independent, but for the bounds of one column, which make one range.</summary>
    public Estimate Of(IEnumerable<Node> conjuncts)
    {
        Estimate share = 1;
        Dictionary<Column, (double From, double To)>? ranges = null;
        foreach (var conjunct in conjuncts)
        {
            if (RangeOf(conjunct.Bare) is var (column, from, to))
            {
                var range = (ranges ??= []).GetValueOrDefault(column, (From: 0, To: 1));
                ranges[column] = (Math.Max(from, range.From), Math.Min(to, range.To));
            }
            else
            {
                share *= Of(conjunct);
            }
        }

        foreach (var (from, to) in ranges?.Values ?? Enumerable.Empty<(double, double)>())
        {
            share *= Math.Max(0, to - from);
        }

        return Estimate.Min(1, Estimate.Max(Least, share));
    }

    private static string? ValueOf(Node node) => node.Bare switch
    {
        { Form: Form.Number } number => number.Text,
        { Form: Form.Text, Text: ['\'', .. var text, _] } => text.Replace("''", "'", StringComparison.Ordinal),
        { Form: Form.Keyword, Text: "true" or "false" } truth => truth.Text[..1],
        { Form: Form.Cast } cast => ValueOf(cast.Children[0]),
        { Form: Form.Operator, Text: "-", Children: [{ Form: Form.Number } number] } => "-" + number.Text,
        _ => null,
    };

    private static double? Below(Column column, Node bound, bool orEqual) =>
        ValueOf(bound) is { } value ? column.Facts?.Distribution.ShareBelow(value, orEqual) : null;

    private Estimate Of(Node condition)
    {
        var node = condition.Bare;
        var parts = node.Children;
        return node switch
        {
            _ when RangeOf(node) is var (_, from, to) => Math.Clamp(to - from, 0, 1),
            { Form: Form.And } => Of(parts),
            { Form: Form.Or } => parts.Aggregate((Estimate)1, (none, part) => none * Of(part).Complement()).Complement(),
            { Form: Form.Not } => Of(parts[0]).Complement(),
            { Form: not Form.Operator } => UnknownTest,
            { Text: "=" } => Equal(parts[0], parts[^1]),
            { Text: "<>" } => Equal(parts[0], parts[^1]).Complement(),
            { Text: "in" } => Among(parts[0], parts[^1]),
            { Text: "not in" } => Among(parts[0], parts[^1]).Complement(),
            { Text: "is null" } when query.AsColumn(parts[0])?.Facts is { } facts => facts.NullFraction,
            { Text: "is not null" } when query.AsColumn(parts[0])?.Facts is { } facts => 1 - facts.NullFraction,
            { Text: "like" or "ilike" or "~" or "~*" } => UnknownPattern,
            { Text: "not like" or "not ilike" } => UnknownPattern.Complement(),
            { Text: "<" or "<=" or ">" or ">=" or "between" } => UnknownRange,
            _ => UnknownTest,
        };
    }

    private Estimate Among(Node operand, Node list) =>
        Estimate.Min(1, list.Children.Aggregate((Estimate)0, (sum, value) => sum + Equal(operand, value)));

    private Estimate Equal(Node left, Node right)
    {
        var (column, other) = query.AsColumn(left) is { } first ? (first, right) : (query.AsColumn(right), left);
        if (column?.Facts is not { } facts || DistinctOf(column) is not { } distinct || other.Form == Form.Quantifier)
        {
            return UnknownEquality;
        }

        var values = facts.Distribution;
        return ValueOf(other) is { } value
            ? values.ShareOfCommon(value) ?? (values.RestShare / Math.Max(1, distinct - values.Common.Count))
            : (1 - facts.NullFraction) / distinct;
    }

    /// <summary>The stretch of a column's ordered rows that a comparison with constants keeps, where the statistics tell.</summary>
    private (Column Column, double From, double To)? RangeOf(Node node)
    {
        if (node is not { Form: Form.Operator, Text: "<" or "<=" or ">" or ">=" or "between", Children: [var left, var right, ..] })
        {
            return null;
        }

        var isFlipped = query.AsColumn(left) is null && node.Text != "between";
        if (query.AsColumn(isFlipped ? right : left) is not { Facts: { } facts } column)
        {
            return null;
        }

        var (bound, isStrict) = (isFlipped ? left : right, node.Text.Length == 1);
        var (from, to) = node.Text == "between" ? (Below(column, bound, orEqual: false), Below(column, node.Children[^1], orEqual: true))
            : node.Text[0] == '<' != isFlipped ? (0, Below(column, bound, orEqual: !isStrict))
            : (Below(column, bound, orEqual: isStrict), 1 - facts.NullFraction);
        return from is null || to is null ? null : (column, from.Value, to.Value);
    }
}
