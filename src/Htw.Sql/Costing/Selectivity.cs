using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Costing;

/// <summary>The share of a join's rows that conditions keep. Where the statistics do not tell, the two worlds lie far apart.</summary>
internal sealed class Selectivity(Estimator estimator, Join join)
{
    private const double Least = 1e-9;
    private static readonly Estimate UnknownEquality = new(0.0005, 0.1);
    private static readonly Estimate UnknownRange = new(0.1, 0.9);
    private static readonly Estimate UnknownPattern = new(0.001, 0.1);
    private static readonly Estimate UnknownTest = new(0.05, 0.9);

    /// <summary>The text of a literal, as <c>pg_stats</c> would print it.</summary>
    public static string? ValueOf(Node? node) => node?.Bare switch
    {
        { Form: Form.Number } number => number.Text,
        { Form: Form.Text, Text: ['\'', .. var text, _] } => text.Replace("''", "'", StringComparison.Ordinal),
        { Form: Form.Keyword, Text: "true" or "false" } truth => truth.Text[..1],
        { Form: Form.Cast } cast => ValueOf(cast.Children[0]),
        { Form: Form.Operator, Text: "-", Children: [{ Form: Form.Number } number] } => "-" + number.Text,
        _ => null,
    };

    /// <summary>The equalities by which a SELECT is tied to the one around it: its own column, and the outer one.</summary>
    public static IEnumerable<(Column Inner, Column Outer)> Correlations(Join inner)
    {
        foreach (var conjunct in inner.Conjuncts)
        {
            if (conjunct is { IsCorrelated: true, Columns: [var own] }
                && conjunct.Node.Value is { Form: Form.Operator, Text: "=", Children: [{ AsColumn: { } left }, { AsColumn: { } right }] })
            {
                yield return (own, left == own ? right : left);
            }
        }
    }

    /// <summary>The column by whose index a condition could find its rows.</summary>
    public Column? SubjectOf(Node condition) => SemiJoin.Of(condition) switch
    {
        { IsNegated: true } => null,
        { Operand: null, Query: Select inner } => Correlations(inner.Join).Select(pair => pair.Outer).FirstOrDefault(),
        _ => condition.Value is { Form: Form.Operator, Children: [var left, ..] parts } ? Own(left) ?? Own(parts[^1])
            : condition.Value is { Form: Form.Or, Children: [var first, ..] } ? SubjectOf(first)
            : null,
    };

    public Estimate Of(Restriction restriction) => restriction.Share ?? Equal(restriction.Column, restriction.Value);

    /// <summary>After an outer join, the statistics do not tell how many rows have NULLs.</summary>
    public Estimate Of(IEnumerable<Conjunct> conjuncts)
    {
        static bool IsAfterOuterJoin(Conjunct conjunct) => !conjunct.IsOn && (conjunct.Tables & ~conjunct.Nest.Own) != 0;
        var byNulls = conjuncts.ToLookup(IsAfterOuterJoin, conjunct => conjunct.Node);
        return byNulls[true].Aggregate(Of(byNulls[false]), (share, _) => share * UnknownTest);
    }

    /// <summary>Conditions are taken as independent, but for the bounds of one column, which make one range.</summary>
    private Estimate Of(IEnumerable<Node> conjuncts)
    {
        Estimate share = 1;
        Dictionary<Column, (double From, double To)>? ranges = null;
        foreach (var conjunct in conjuncts)
        {
            if (RangeOf(conjunct.Value) is var (column, from, to))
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

    private Column? Own(Node node) => node.AsColumn is { } column && column.Table.Join == join ? column : null;

    private Estimate Of(Node condition)
    {
        var node = condition.Value;
        var parts = node.Children;
        return node switch
        {
            _ when RangeOf(node) is var (_, from, to) => Math.Clamp(to - from, 0, 1),
            { Form: Form.And } => Of(parts),
            { Form: Form.Or } => parts.Aggregate((Estimate)1, (none, part) => none * Of(part).Complement()).Complement(),
            { Form: Form.Not } => Estimate.Max(Of(parts[0]).Complement(), parts[0].Bare.Form == Form.Exists ? UnknownTest.Low : 0),
            _ when SemiJoin.Of(node) is { } semiJoin => Of(semiJoin),
            { Form: not Form.Operator } => UnknownTest,
            { Text: "=" } => Equal(parts[0], parts[^1]),
            { Text: "<>" } => Equal(parts[0], parts[^1]).Complement(),
            { Text: "in" } => Among(parts[0], parts[^1]),
            { Text: "not in" } => Among(parts[0], parts[^1]).Complement(),
            { Text: "is null" } when FrequenciesOf(parts[0]) is { } facts => facts.NullFraction,
            { Text: "is not null" } when FrequenciesOf(parts[0]) is { } facts => 1 - facts.NullFraction,
            { Text: "like" or "ilike" or "~" or "~*" or "~~" or "~~*" } => UnknownPattern,
            { Text: "not like" or "not ilike" or "!~~" or "!~~*" } => UnknownPattern.Complement(),
            { Text: "<" or "<=" or ">" or ">=" or "between" } => UnknownRange,
            _ => UnknownTest,
        };
    }

    private CatalogColumn? FrequenciesOf(Node node) => Own(node) is { } column ? Estimator.FrequenciesOf(column) : null;

    /// <summary>The share of the outer column's values that the subquery has.</summary>
    private Estimate Of(SemiJoin semiJoin)
    {
        var (outer, values) = semiJoin switch
        {
            { Operand: { } operand, Query.IsCorrelated: false } => (Own(operand), estimator.DistinctOf(semiJoin.Query, 0)),
            { Query: Select { Join: { IsSemiJoined: true } joined } }
                when Correlations(joined).FirstOrDefault() is ({ } inner, var other) =>
                (other, estimator.DistinctOf(inner)),
            _ => (null, null),
        };
        if (outer is null || estimator.DistinctOf(outer) is not { } distinct)
        {
            return UnknownTest;
        }

        // Of d values, n rows hit d (1 - e^(-n/d)). The high world allows for the outer column's heavy values being among them.
        var (rows, most) = (estimator.Of(semiJoin.Query).Rows, values ?? distinct);
        double Share(double count) => Math.Min(1, most * -double.ExpM1(-count / most) / distinct);
        var isSkewed = Estimator.FrequenciesOf(outer)?.CommonValues.Count > 0;
        return new Estimate(Share(rows.Low), isSkewed ? Math.Sqrt(Share(rows.High)) : Share(rows.High));
    }

    private Estimate Among(Node operand, Node list) => list.Form == Form.Subquery
        ? UnknownTest
        : Estimate.Min(1, list.Children.Aggregate((Estimate)0, (sum, value) => sum + Equal(operand, value)));

    private Estimate Equal(Node left, Node right)
    {
        var (column, other) = Own(left) is { } first ? (first, right) : (Own(right), left);
        return other is { Form: Form.Quantifier, Children: [{ Bare: { Form: Form.Cast, Children: [{ Bare.Form: Form.Array } list, _] } }] }
                ? Among(left, list.Bare)
            : other is { Form: Form.Quantifier, Children: [{ Bare: { Form: Form.Array, Text: "" } array }] } ? Among(left, array)
            : column is null || other.Form == Form.Quantifier ? UnknownEquality
            : Equal(column, other);
    }

    private Estimate Equal(Column column, Node? other)
    {
        if (estimator.DistinctOf(column) is not { } distinct)
        {
            return UnknownEquality;
        }

        if (Estimator.FrequenciesOf(column) is not { Distribution: var values } facts)
        {
            return 1 / distinct;
        }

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

        var isFlipped = Own(left) is null && node.Text != "between";
        if (Own(isFlipped ? right : left) is not { } column || Estimator.SourceOf(column) is not { } facts)
        {
            return null;
        }

        double? Below(Node limit, bool orEqual) => ValueOf(limit) is { } value ? facts.Distribution.ShareBelow(value, orEqual) : null;
        var (bound, isStrict) = (isFlipped ? left : right, node.Text.Length == 1);
        var (from, to) = node.Text == "between" ? (Below(bound, orEqual: false), Below(node.Children[^1], orEqual: true))
            : node.Text[0] == '<' != isFlipped ? (0, Below(bound, orEqual: !isStrict))
            : (Below(bound, orEqual: isStrict), 1 - facts.NullFraction);
        return from is null || to is null ? null : (column, from.Value, to.Value);
    }
}
