using Htw.Sql.Catalogs;
using Htw.Sql.Model;
using Htw.Sql.Syntax;
using static Htw.Sql.Expressions.Magnitudes;

namespace Htw.Sql.Expressions;

/// <summary>
/// Whether some row can make an expression raise an error. A rewrite evaluates the others on rows that the join would have
/// dropped. A call is safe only if each of its arguments is of a listed kind. Three limits are not counted as failures: a
/// text of 1 GB, a numeric of 131,072 digits, and a timestamp in the year 4714 BC.
/// </summary>
internal static class Failures
{
    private static readonly HashSet<string> TextFunctions = Words.Set("""
        lower upper initcap trim btrim ltrim rtrim reverse replace position strpos starts_with md5
        """);

    private static readonly HashSet<string> DateUnits = Words.Set("millennium century decade year quarter month week day");
    private static readonly HashSet<string> TimeUnits = Words.Set("hour minute second milliseconds microseconds");
    private static readonly HashSet<string> DateFields = Words.Set("dow isodow doy isoyear epoch");

    /// <summary>What names no column is the same for every row, so it fails in any plan or in none.</summary>
    public static bool CanFail(Node expression)
    {
        if (expression.Definition is { } definition)
        {
            return CanFail(definition);
        }

        if (expression.Form == Form.Subquery)
        {
            return MayFail(expression.Query!) || (expression.Query!.Use == Use.Value && !HasOneRowAtMost(expression.Query!));
        }

        return expression.Form == Form.Unread
            || Functions.IsUnknown(expression)
            || Array.Exists(expression.Children, CanFail)
            || (!IsSafe(expression) && expression.Find(part => part.Form is Form.Column or Form.Subquery or Form.Star) is not null);
    }

    /// <summary>Whether running the query can raise an error, or calls a function that may be volatile.</summary>
    public static bool MayFail(Query query) => query.MayFail ??= query.Doubt is not null || query switch
    {
        Select select => select.Tables.Exists(MayFail) || select.From.Exists(ConditionCanFail)
            || Array.Exists(select.Node.Children, clause => clause.Form != Form.From && CanFail(clause)),
        _ => ((Compound)query).Arms is { Count: > 0 } arms ? arms.Exists(MayFail) || !ColumnsCanMeet(query)
            : CanFail(query.Node) || !ColumnsCanMeet(query),
    };

    public static bool MayFail(Table table) => table.Query is { } query ? MayFail(query) : table.Facts?.IsOpaque != false;

    private static bool ConditionCanFail(FromItem item) =>
        item is JoinedPair pair && ((pair.On is { } on && CanFail(on)) || ConditionCanFail(pair.Left) || ConditionCanFail(pair.Right));

    /// <summary>A set operation casts its arms' columns to a common type.</summary>
    private static bool ColumnsCanMeet(Query query) =>
        Enumerable.Range(0, query.Names.Count).All(position => Types.ValuesAt(query, position) is { } values && CanMeet(values));

    private static bool HasOneRowAtMost(Query query) => query is Select { IsOneGroup: true } or Select { Tables: [] }
        || Array.Exists(query.Node.Children, clause => clause is { Form: Form.Limit, Text: "limit", Children: [{ Text: "1" }] });

    /// <summary>Whether the node's own operation gives a value for any values of its operands.</summary>
    private static bool IsSafe(Node node)
    {
        var parts = node.Children;
        return node switch
        {
            { Form: Form.Call } => IsSafeCall(node, node.Arguments),
            { Form: Form.Cast } => IsSafeCast(parts[0], parts[1]),
            { Form: Form.Case } => CanMeet(Types.Results(node))
                && (parts[0].Form == Form.When || CanCompare([parts[0], .. node.All(Form.When).Select(when => when.Children[0])])),
            { Form: Form.Array } => Array.TrueForAll(parts, part => Types.Of(part).Family <= TypeFamily.Text) && CanMeet(parts),
            { Form: not Form.Operator } => true,
            { Text: "+" or "-" or "*" } => Fits(node),
            { Text: "/" or "%" } => Types.Of(node).IsExact && IsSafeDivisor(parts[^1], parts[0], Types.Of(node)),
            { Text: "||" } => AreTexts(parts),
            _ when Functions.IsPattern(node.Text) => parts is [var text, var pattern] && AreTexts([text])
                && LiteralOf(pattern) is { } literal && !literal.EndsWith('\\'),
            _ => Functions.IsTest(node.Text) || (Functions.IsComparison(node.Text) && CanCompare([.. parts.SelectMany(Compared)])),
        };
    }

    private static bool IsSafeCall(Node call, Node[] arguments) => (call.Text, arguments) switch
    {
        ("count" or "bool_and" or "bool_or" or "every" or "bit_and" or "bit_or", _) => true,
        ("row_number" or "rank" or "dense_rank" or "percent_rank" or "cume_dist" or "num_nulls" or "num_nonnulls" or "grouping", _) => true,
        ("lag" or "lead" or "first_value" or "last_value" or "isfinite", [_]) => true,
        ("sum" or "avg" or "stddev" or "stddev_pop" or "stddev_samp" or "variance" or "var_pop" or "var_samp", [var only]) =>
            Types.Of(only).IsExact,
        ("min" or "max" or "nullif", _) => CanCompare(arguments),
        ("coalesce", _) => CanMeet(arguments),
        ("greatest" or "least", _) => CanMeet(arguments) && CanCompare(arguments),
        ("concat" or "concat_ws", _) => Array.TrueForAll(arguments, part => Types.IsUntyped(part) || Types.Of(part).Equality is not null),
        ("string_agg", _) or ("length" or "char_length" or "character_length" or "octet_length", [_]) => AreTexts(arguments),
        ("left" or "right", [var text, var length]) => AreTexts([text]) && Types.Of(length).Family == TypeFamily.Integer,
        ("sign" or "ceil" or "ceiling" or "floor" or "round" or "trunc", [var only]) => Types.Of(only).Family <= TypeFamily.Float,
        ("round" or "trunc", [var number, { Bare: { Form: Form.Number, Text.Length: <= 2 } }]) => Types.Of(number).IsExact,
        ("abs", [_]) => Fits(call),
        ("extract", [{ Children: [var unit] }, var time]) => IsFieldOf(unit.Form == Form.Name ? unit.Text : LiteralOf(unit), time),

        // These two cast a date to a timestamp, which has the shorter range.
        ("date_part", [var unit, var time]) => IsTimestamp(time) && IsFieldOf(LiteralOf(unit), time),
        ("date_trunc", [var unit, var time]) => IsTimestamp(time) && LiteralOf(unit)?.ToLowerInvariant() is { } name
            && (DateUnits.Contains(name) || TimeUnits.Contains(name)),
        _ => TextFunctions.Contains(call.Text) && AreTexts(arguments),
    };

    private static bool IsSafeCast(Node operand, Node type)
    {
        var (from, to) = (Types.Of(operand), SqlType.Of(type.Written));
        var hasModifier = type.Written.Contains('(', StringComparison.Ordinal);
        return to switch
        {
            { Name: "text" or "varchar" } => from.Equality is not null,
            { Name: "date" } => from.Name is "date" or "timestamp" or "timestamptz",
            { Family: <= TypeFamily.BigInteger } => from.Name == "bool"
                || (from.Family <= TypeFamily.BigInteger && (LimitOf(from) <= LimitOf(to) || Largest(operand) < LimitOf(to))),
            { Family: TypeFamily.Numeric } => from.IsExact && !hasModifier,
            _ => from.Family <= TypeFamily.BigInteger && (to.Family == TypeFamily.Float || to.Name == "float"),
        };
    }

    private static bool IsFieldOf(string? field, Node time) => field?.ToLowerInvariant() is { } name && (IsTimestamp(time)
        ? DateUnits.Contains(name) || DateFields.Contains(name) || TimeUnits.Contains(name)
        : Types.Of(time).Name == "date" && (DateUnits.Contains(name) || DateFields.Contains(name)));

    private static bool IsTimestamp(Node node) => Types.Of(node).Name is "timestamp" or "timestamptz";

    /// <summary>Searching a text fails in a collation that is not deterministic, and so does a mix of two collations.</summary>
    private static bool AreTexts(Node[] values) => CanCompare(values) && Array.TrueForAll(
        values,
        value => Types.IsUntyped(value)
            || Types.Of(value) is { Family: TypeFamily.Text } and ({ IsCollated: false } or { EqualMeansSame: true }));

    /// <summary>The values on one side of a comparison: those of a list, of an array, or of a subquery's first column.</summary>
    private static IEnumerable<Node> Compared(Node side) => side.Bare switch
    {
        { Form: Form.Row or Form.Quantifier } or { Form: Form.Array, Text: "" } => side.Bare.Children.SelectMany(Compared),
        _ => [side],
    };

    /// <summary>
    /// A numeric that meets a float is cast to one, and may be too large. Two collations conflict. A type that is not known
    /// may compare by any code.
    /// </summary>
    private static bool CanCompare(Node[] values)
    {
        var (hasFloat, hasNumeric, collation) = (false, false, (string?)null);
        foreach (var value in values)
        {
            var type = Types.Of(value);
            hasFloat |= type.Family == TypeFamily.Float;
            if (value.Find(part => part.Form is Form.Column or Form.Subquery) is null)
            {
                continue;
            }

            hasNumeric |= type.Family == TypeFamily.Numeric;
            if (type is { Equality: null, Family: not TypeFamily.Float }
                || (type.IsCollated && (collation ??= type.Equality) != type.Equality))
            {
                return false;
            }
        }

        return !(hasFloat && hasNumeric);
    }

    /// <summary>Whether values can be cast to their common type. A date may be too late to be a timestamp.</summary>
    private static bool CanMeet(Node[] values)
    {
        var types = Array.ConvertAll(values, Types.Of);
        bool Has(TypeFamily family) => Array.Exists(types, type => type.Family == family);
        return !(Has(TypeFamily.Float) && Has(TypeFamily.Numeric))
            && !(Array.Exists(types, type => type.Name == "date")
                && Array.Exists(values, value => !Types.IsUntyped(value) && Types.Of(value).Name != "date"));
    }

    /// <summary>The least integer overflows when it is divided by -1.</summary>
    private static bool IsSafeDivisor(Node divisor, Node dividend, SqlType type) => divisor.Value switch
    {
        { Form: Form.Number } number => NumberOf(number) >= 1,
        { Form: Form.Cast, Children: [var operand, var target] } when SqlType.Of(target.Written) == SqlType.Numeric =>
            IsSafeDivisor(operand, dividend, type),
        { Form: Form.Call, Text: "greatest" } call => Array.Exists(call.Children, part => part.Form == Form.Number && NumberOf(part) >= 1),

        // A group has a row.
        { Meaning: Aggregate { Function: "count", Argument: null, Filter: null, Join.Select: var select } } =>
            select is { IsOneGroup: false, HasGroupingSets: false },
        { Form: Form.Call, Text: "nullif", Children: [_, { Bare: { Form: Form.Number } zero }] } =>
            NumberOf(zero) == 0 && (type.Family == TypeFamily.Numeric || Largest(dividend) < LimitOf(type)),
        _ => false,
    };

    /// <summary>Whether the result of arithmetic is sure to fit its type.</summary>
    private static bool Fits(Node node) => Types.Of(node) is { IsExact: true } type
        && (type.Family == TypeFamily.Numeric || Largest(node) < LimitOf(type));

    /// <summary>What stands between the quotes of a plain text constant, which may be cast to <c>text</c>.</summary>
    private static string? LiteralOf(Node node) => node.Bare switch
    {
        { Form: Form.Text, Text: ['\'', .. var text, _] } when !text.AsSpan().ContainsAny('\n', '\r') => text,
        { Form: Form.Cast, Children: [var operand, { Text: "text" }] } => LiteralOf(operand),
        _ => null,
    };
}
