using System.Globalization;
using Htw.Sql.Catalogs;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Expressions;

/// <summary>The type that PostgreSQL gives an expression, where that is sure.</summary>
internal static class Types
{
    private static readonly SqlType SomeFloat = new("", TypeFamily.Float, null, false);

    public static SqlType Of(Column column) => column.KnownType ??=
        column.Facts?.SqlType ?? (column.Table.Query is { } query ? OfOutput(query, column.Position) : SqlType.Unknown);

    public static SqlType Of(Node expression)
    {
        var node = expression.Bare;
        var parts = node.Children;
        return node switch
        {
            { Form: Form.Column } => node.Column is { } column ? Of(column) : SqlType.Unknown,
            { Form: Form.Number } => OfNumber(node.Text),
            { Form: Form.Parameter } => node.Meaning as SqlType ?? SqlType.Unknown,
            { Form: Form.Keyword, Text: "true" or "false" } or { Form: Form.And or Form.Or or Form.Not or Form.Exists } => SqlType.Boolean,
            { Form: Form.Cast } => OfCast(node),
            { Form: Form.Subquery } => OfOutput(node.Query!, 0),
            { Form: Form.Case } => Common(Results(node)),
            { Form: Form.Call } => OfCall(node, node.Arguments),

            // A sign is part of its literal, which may change the type: -2147483648 is an integer.
            { Form: Form.Operator, Text: "-", Children: [{ Bare: { Form: Form.Number } number }] } => OfNumber("-" + number.Text),
            { Form: Form.Operator, Text: "+" or "-" or "*" or "/" or "%" } => OfArithmetic(parts),
            { Form: Form.Operator, Text: "||" } when IsPlainText(parts) => SqlType.Text,
            { Form: Form.Operator } when Functions.IsComparison(node.Text) || Functions.IsTest(node.Text) || Functions.IsPattern(node.Text)
                => SqlType.Boolean,
            _ => SqlType.Unknown,
        };
    }

    /// <summary>The type of a DISTINCT aggregate, if it ignores NULLs and <c>max</c> can carry its result upward.</summary>
    public static SqlType? OfDistinct(Aggregate aggregate) =>
        aggregate.Function is "count" or "sum" or "avg" or "string_agg" && Of(aggregate.Node) is { IsSpelled: true } type ? type : null;

    /// <summary>The values that a CASE can give.</summary>
    public static Node[] Results(Node choice) =>
        [.. choice.Children.Where(part => part.Form is Form.When or Form.Else).Select(part => part.Children[^1])];

    /// <summary>Whether it is NULL or a text in quotes, which take their type from their neighbours.</summary>
    public static bool IsUntyped(Node node) =>
        node.Bare is { Form: Form.Keyword, Text: "null" } or { Form: Form.Text, Text: ['\'' or 'e' or 'E' or '$', ..] };

    private static SqlType OfOutput(Query query, int position)
    {
        if (query.Doubt is not null || !query.HasAllColumns || position < 0 || position >= query.Names.Count)
        {
            return SqlType.Unknown;
        }

        if (query is Select select)
        {
            return IsUntyped(select.Outputs[position]) ? SqlType.Text : Of(select.Outputs[position]);
        }

        return ValuesAt(query, position) is { } values ? Common(values) : SqlType.Unknown;
    }

    /// <summary>The expressions that give a column its values, in all arms or rows. Null if one is not known.</summary>
    public static Node[]? ValuesAt(Query query, int position)
    {
        var arms = query switch
        {
            Select { HasAllColumns: true } select => [position < select.Outputs.Count ? [select.Outputs[position]] : null],
            Compound { Arms.Count: > 0 } compound => compound.Arms.ConvertAll(arm => ValuesAt(arm, position)),
            { Node.Form: Form.Values } =>
                [.. query.Node.Children.Select(row => position < row.Children.Length ? new[] { row.Children[position] } : null)],
            _ => new List<Node[]?> { null },
        };
        return arms.Contains(null) ? null : [.. arms.SelectMany(values => values!)];
    }

    private static SqlType OfCast(Node cast)
    {
        var type = SqlType.Of(cast.Children[1].Written);
        return type.Family == TypeFamily.Text && MayBeCollated(cast.Children[0]) ? SqlType.Unknown : type;
    }

    private static SqlType OfCall(Node call, Node[] arguments) => (call.Text, arguments) switch
    {
        ("count", _) or ("row_number" or "rank" or "dense_rank", []) => SqlType.BigInteger,
        ("sum", [var only]) => Of(only) switch
        {
            { Family: TypeFamily.Integer } => SqlType.BigInteger,
            { IsExact: true } => SqlType.Numeric,
            _ => SqlType.Unknown,
        },
        ("avg", [var only]) => Of(only).IsExact ? SqlType.Numeric : SqlType.Unknown,
        ("min" or "max", [var only]) => Of(only) is var type && type.Name == "varchar" ? type with { Name = "text" } : type,
        ("bool_and" or "bool_or" or "every" or "isfinite" or "starts_with", _) => SqlType.Boolean,
        ("coalesce" or "greatest" or "least", _) => Common(arguments),
        ("nullif", [var first, var second]) => OfNullIf(Of(first), second),
        ("abs", [var only]) => OfArithmetic([only]),
        ("round" or "trunc" or "ceil" or "ceiling" or "floor" or "sign", [var only]) when Of(only).Family == TypeFamily.Numeric =>
            SqlType.Numeric,
        ("round" or "trunc", [var first, _]) when Of(first).IsExact => SqlType.Numeric,
        ("length" or "char_length", [var only]) when Of(only).Family == TypeFamily.Text => SqlType.Integer,
        ("lower" or "upper" or "initcap" or "trim" or "btrim" or "ltrim" or "rtrim" or "replace" or "string_agg", _)
            when IsPlainText(arguments) => SqlType.Text,
        ("left" or "right" or "substr" or "substring", [var first, ..]) when IsPlainText([first]) && !MayBeCollated(call) => SqlType.Text,
        ("date_trunc", [_, var time]) when Of(time) is { Name: "timestamp" or "timestamptz" } type => type,
        ("extract", _) => SqlType.Numeric,
        ("date_part", _) => SqlType.Of("float8"),
        _ => SqlType.Unknown,
    };

    /// <summary>The first argument is cast if = has no form for the two types.</summary>
    private static SqlType OfNullIf(SqlType first, Node second) =>
        (IsUntyped(second) ? first : Of(second)) is var other && (first.IsExact ? other.Family <= first.Family : first == other)
            ? first
            : SqlType.Unknown;

    private static SqlType OfNumber(string text) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _) ? SqlType.Integer
        : long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _) ? SqlType.BigInteger
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? SqlType.Numeric
        : SqlType.Unknown;

    private static SqlType OfArithmetic(Node[] operands) => Common(operands) switch
    {
        { Family: TypeFamily.Numeric } => SqlType.Numeric,
        { Family: TypeFamily.Float } => SomeFloat,
        { IsExact: true } integer => integer,
        _ => SqlType.Unknown,
    };

    /// <summary>The type in which values meet.</summary>
    private static SqlType Common(Node[] values)
    {
        SqlType[] types = [.. values.Where(value => !IsUntyped(value)).Select(Of)];
        if (types.Length == 0)
        {
            return Array.Exists(values, value => value.Bare.Form == Form.Text) ? SqlType.Text : SqlType.Unknown;
        }

        return Common(types.Length < values.Length ? [types[0], .. types] : types);
    }

    private static SqlType Common(SqlType[] types)
    {
        if (types.Length <= 1)
        {
            return types.Length == 0 ? SqlType.Unknown : types[0];
        }

        // Equal numerics of two scales, and equal characters of two lengths, can be told apart.
        if (Array.TrueForAll(types, type => type == types[0]))
        {
            return types[0].Name is "numeric" or "bpchar" ? types[0] with { EqualMeansSame = false } : types[0];
        }

        return types.Max(type => type.Family) switch
        {
            TypeFamily.Integer => SqlType.Integer,
            TypeFamily.BigInteger => SqlType.BigInteger,
            TypeFamily.Numeric => SqlType.Numeric,
            TypeFamily.Float => SomeFloat,
            _ => Array.TrueForAll(types, type => type.Equality == SqlType.Text.Equality) ? SqlType.Text : SqlType.Unknown,
        };
    }

    private static bool IsPlainText(Node[] values) =>
        Array.TrueForAll(values, value => IsUntyped(value) || Of(value) is { Family: TypeFamily.Text, IsCollated: false });

    /// <summary>A text that is made of a value takes the value's collation.</summary>
    private static bool MayBeCollated(Node expression) => expression.Find(node => node is { Form: Form.Operator, Text: "collate" }
        || (node.Form == Form.Column && Of(node) is { IsCollated: true } or { Equality: null })) is not null;
}
