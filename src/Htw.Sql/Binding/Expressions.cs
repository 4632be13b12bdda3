using System.Globalization;
using Htw.Sql.Catalogs;
using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>
/// What is sure of an expression: its type, that it does not vary, and that it cannot fail. Whatever is not listed is in
/// doubt.
/// </summary>
internal static class Expressions
{
    private static readonly HashSet<string> TotalFunctions = Words.Set("""
        coalesce nullif greatest least lower upper length char_length character_length octet_length trim btrim ltrim rtrim left right
        reverse replace position strpos starts_with concat concat_ws md5 initcap sign ceil ceiling floor date_trunc date_part extract
        isfinite num_nulls num_nonnulls
        """);

    /// <summary>Functions that give one value for the same arguments throughout a statement, but fail for some.</summary>
    private static readonly HashSet<string> PartialFunctions = Words.Set("""
        abs round trunc mod div power pow sqrt cbrt exp ln log log10 sin cos tan pi width_bucket substring substr overlay split_part
        lpad rpad repeat translate ascii chr format regexp_replace to_char to_date to_number to_timestamp make_date make_interval age
        date date_bin now transaction_timestamp statement_timestamp timezone cardinality array_length
        """);

    private static readonly HashSet<string> TotalOperators =
    [
        "=", "<>", "<", "<=", ">", ">=", "in", "not in", "is null", "is not null", "is true", "is not true", "is false", "is not false",
        "is unknown", "is not unknown", "is distinct", "is not distinct", "between", "not between", "between symmetric",
        "not between symmetric", "between asymmetric", "not between asymmetric",
    ];

    private static readonly HashSet<string> Patterns = ["like", "not like", "ilike", "not ilike"];

    private static readonly HashSet<string> PartialOperators =
    [
        .. Words.Set("+ - * / % ^ || & | # << >> ~ ~* !~ !~* ~~ ~~* !~~ !~~* -> ->> #> #>> @> <@ && [] at collate similar overlaps"),
        "not similar",
    ];

    /// <summary>
    /// Whether the node is a function or an operator that might be volatile, return a set, or be an aggregate of its own.
    /// </summary>
    public static bool IsUnknown(Node node) => node.Form switch
    {
        Form.Call => !Aggregate.IsCall(node) && !TotalFunctions.Contains(node.Text) && !PartialFunctions.Contains(node.Text),
        Form.Operator => !TotalOperators.Contains(node.Text) && !Patterns.Contains(node.Text) && !PartialOperators.Contains(node.Text),
        _ => false,
    };

    /// <summary>Whether some row could make the expression raise an error. What names no column does not depend on the row.</summary>
    public static bool CanFail(Query query, Node expression) =>
        expression.Find(node => !IsTotal(query, node) && node.Find(part => part.Form == Form.Column) is not null) is not null;

    public static TypeFamily FamilyOf(Query query, Node expression)
    {
        var node = expression.Bare;
        var parts = node.Children;
        return node switch
        {
            { Form: Form.Column } => query.AsColumn(node)?.Type.Family ?? TypeFamily.Unknown,
            { Form: Form.Number } => FamilyOfNumber(node.Text),
            { Form: Form.Cast } => SqlType.Of(parts[1].Text).Family,

            // A sign is part of its literal, which may change the type: -2147483648 is an integer.
            { Form: Form.Operator, Children: [{ Bare: { Form: Form.Number } number }] }
                when FamilyOfNumber(number.Text) != TypeFamily.Integer =>
                number.Text.Contains('.', StringComparison.Ordinal) ? TypeFamily.Numeric : TypeFamily.Unknown,
            { Form: Form.Operator, Text: "+" or "-" or "*" or "/" or "%" } => Widest(query, parts),
            { Form: Form.Call, Text: "coalesce" or "greatest" or "least" or "abs" } => Widest(query, parts),
            { Form: Form.Call, Text: "length" or "char_length" } when FamilyOf(query, parts[0]) == TypeFamily.Text => TypeFamily.Integer,
            { Form: Form.Case } =>
                Widest(query, parts.Where(part => part.Form is Form.When or Form.Else).Select(part => part.Children[^1])),
            _ => TypeFamily.Unknown,
        };
    }

    private static bool IsTotal(Query query, Node node) => node switch
    {
        { Form: Form.Call, Text: "extract" or "date_part" or "date_trunc" } => IsTime(query, node.Children[^1]),
        { Form: Form.Call } => TotalFunctions.Contains(node.Text) || Aggregate.IsCall(node),
        { Form: Form.Cast } => IsTotalCast(query, node.Children[0], node.Children[1]),
        { Form: Form.Operator } when Patterns.Contains(node.Text) => node.Children is [_, { Bare: { Form: Form.Text } pattern }]
            && pattern.Text[0] == '\'' && !pattern.Text.Contains('\n', StringComparison.Ordinal) && pattern.Text[^2] != '\\',
        { Form: Form.Operator, Text: "+" or "-" or "*" } => FamilyOf(query, node) == TypeFamily.Numeric,
        { Form: Form.Operator, Text: "/" or "%" } => FamilyOf(query, node) <= TypeFamily.Numeric && IsAtLeastOne(node.Children[^1].Bare),
        { Form: Form.Operator } => TotalOperators.Contains(node.Text),
        { Form: Form.Array } => Array.TrueForAll(node.Children, part => FamilyOf(query, part) <= TypeFamily.Text),
        _ => true,
    };

    private static bool IsTotalCast(Query query, Node operand, Node type)
    {
        var (from, to) = (FamilyOf(query, operand), SqlType.Of(type.Text));
        var hasModifier = query.Source.Slice(type).Contains('(', StringComparison.Ordinal);
        return to.Name == "text"
            || (to.Name == "date" && IsTime(query, operand))
            || (from <= TypeFamily.BigInteger && to.Family is >= TypeFamily.BigInteger and <= TypeFamily.Float && !hasModifier);
    }

    private static bool IsTime(Query query, Node node) => query.AsColumn(node)?.Type.Name is "date" or "timestamp" or "timestamptz";

    private static bool IsAtLeastOne(Node node) =>
        node.Form == Form.Number && double.TryParse(node.Text, CultureInfo.InvariantCulture, out var value) && value >= 1;

    private static TypeFamily FamilyOfNumber(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out _) ? TypeFamily.Integer
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out _) ? TypeFamily.BigInteger
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? TypeFamily.Numeric
        : TypeFamily.Unknown;

    /// <summary>The type in which numbers meet. NULL takes that of the others.</summary>
    private static TypeFamily Widest(Query query, IEnumerable<Node> operands)
    {
        var families = operands.Where(operand => operand.Bare is not { Form: Form.Keyword, Text: "null" })
            .Select(part => FamilyOf(query, part));
        var widest = families.DefaultIfEmpty(TypeFamily.Unknown).Max();
        return widest <= TypeFamily.Float ? widest : TypeFamily.Unknown;
    }
}
