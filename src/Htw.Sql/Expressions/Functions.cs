using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Expressions;

/// <summary>PostgreSQL's built-in functions and operators, by what a rewrite must know of them. Any other is in doubt.</summary>
internal static class Functions
{
    /// <summary>Those whose result does not depend on the order of the rows, as long as they add exact numbers.</summary>
    private static readonly HashSet<string> OrderlessAggregates = Words.Set("""
        count sum avg min max bool_and bool_or every bit_and bit_or bit_xor stddev stddev_pop stddev_samp variance var_pop var_samp
        percentile_cont percentile_disc mode range_agg regr_count
        """);

    private static readonly HashSet<string> OtherAggregates = Words.Set("""
        array_agg string_agg json_agg jsonb_agg json_object_agg jsonb_object_agg xmlagg any_value corr covar_pop covar_samp regr_avgx
        regr_avgy regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy
        """);

    private static readonly HashSet<string> Ranks = Words.Set("rank dense_rank percent_rank cume_dist");

    private static readonly HashSet<string> OtherWindowFunctions = Words.Set("row_number ntile lag lead first_value last_value nth_value");

    /// <summary>Functions of one value that stays the same throughout a statement, and is NULL if any argument is.</summary>
    private static readonly HashSet<string> StrictFunctions = Words.Set("""
        lower upper initcap length char_length character_length octet_length bit_length trim btrim ltrim rtrim left right reverse
        replace position strpos starts_with md5 substring substr overlay split_part lpad rpad repeat translate ascii chr
        regexp_replace regexp_like regexp_count regexp_substr to_hex sign ceil ceiling floor abs round trunc mod div gcd lcm power
        pow sqrt cbrt exp ln log log10 sin cos tan asin acos atan atan2 degrees radians width_bucket date_trunc date_part extract
        isfinite to_char to_date to_number to_timestamp make_date make_time make_timestamp make_interval age date date_bin timezone
        justify_days justify_hours justify_interval cardinality array_length jsonb_array_length jsonb_typeof encode decode
        """);

    /// <summary>The same, but for the NULLs.</summary>
    private static readonly HashSet<string> OtherFunctions = Words.Set("""
        coalesce nullif greatest least concat concat_ws format num_nulls num_nonnulls pi now transaction_timestamp statement_timestamp
        grouping string_to_array array_to_string array_remove array_append array_position json_build_object jsonb_build_object
        json_build_array jsonb_build_array to_json to_jsonb
        """);

    private static readonly HashSet<string> Comparisons =
    [
        "=", "<>", "<", "<=", ">", ">=", "in", "not in", "is distinct", "is not distinct", "between", "not between",
        "between symmetric", "not between symmetric", "between asymmetric", "not between asymmetric",
    ];

    private static readonly HashSet<string> Tests =
        ["is null", "is not null", "is true", "is not true", "is false", "is not false", "is unknown", "is not unknown"];

    private static readonly HashSet<string> Patterns = ["like", "not like", "ilike", "not ilike", "~~", "~~*", "!~~", "!~~*"];

    private static readonly HashSet<string> OtherOperators =
    [
        .. Words.Set("+ - * / % ^ || & | # << >> ~ ~* !~ !~* -> ->> #> #>> @> <@ && [] at collate similar overlaps"),
        "not similar",
    ];

    /// <summary>Whether it calls a built-in aggregate, or has a clause that only an aggregate may have, and has no OVER.</summary>
    public static bool IsAggregate(Node node) => node.Form == Form.Call && node.Child(Form.Window) is null
        && (IsAggregateName(node.Text) || Array.Exists(
            node.Children,
            child => child is { Form: Form.Distinct or Form.Filter or Form.OrderBy } or { Form: Form.Star, Children: [] }));

    public static bool IsAggregateName(string name) => OrderlessAggregates.Contains(name) || OtherAggregates.Contains(name);

    public static bool IsOrderlessAggregate(string name) => OrderlessAggregates.Contains(name);

    /// <summary>Whether a window function gives tied rows the same value.</summary>
    public static bool IsRank(string name) => Ranks.Contains(name);

    public static bool IsStrict(string name) => StrictFunctions.Contains(name);

    public static bool IsComparison(string name) => Comparisons.Contains(name);

    /// <summary>IS NULL and its like.</summary>
    public static bool IsTest(string name) => Tests.Contains(name);

    /// <summary>LIKE and its like.</summary>
    public static bool IsPattern(string name) => Patterns.Contains(name);

    /// <summary>Whether the node is a function or an operator that might be volatile, return a set, or be an aggregate.</summary>
    public static bool IsUnknown(Node node) => node.Form switch
    {
        Form.Call => !StrictFunctions.Contains(node.Text) && !OtherFunctions.Contains(node.Text) && !IsAggregateName(node.Text)
            && !Ranks.Contains(node.Text) && !OtherWindowFunctions.Contains(node.Text),
        Form.Operator => !Comparisons.Contains(node.Text) && !Tests.Contains(node.Text) && !Patterns.Contains(node.Text)
            && !OtherOperators.Contains(node.Text),
        _ => false,
    };

    /// <summary>The first such node in an expression.</summary>
    public static Node? FirstUnknown(Node expression) => expression.Search(IsUnknown);
}
