namespace Htw.Sql.Tests.RandomSql;

/// <summary>Random values, conditions, aggregates and windows. In a template, <c>{Kind}</c> stands for a column of that kind.</summary>
internal sealed class RandomExpressions(Chooser choose)
{
    // Many are not strict: they have a value on the row of NULLs that an outer join adds.
    private static readonly Dictionary<Kind, string[]> Computed = new()
    {
        [Kind.Int] =
        [
            "coalesce({Int}, 1)", "coalesce({Int}, {Int})", "CASE WHEN {Int} = 1 THEN 7 ELSE {Int} END", "({Int} % 2)", "({Int} + {Int})",
            "CASE WHEN {Int} IS NULL THEN 1 ELSE 0 END", "CASE WHEN {Text} = 'p' THEN 1 END", "nullif({Int}, 1)", "greatest({Int}, 1)",
            "({Int} * {Int})", "length({Text})", "({Int} IS NULL)::int", "ascii({Caseless})", "num_nulls({Int}, {Text})", "(1 + 1)",
        ],
        [Kind.Text] =
        [
            "upper({Text})", "coalesce({Text}, 'none')", "concat({Text}, {Int})", "({Text} || {Text})", "{Numeric}::text", "{Float}::text",
            "{Interval}::text", "{Padded}::text", "CASE WHEN {Bool} THEN 'yes' ELSE 'no' END",
        ],
        [Kind.Date] = ["coalesce({Date}, DATE '2000-01-01')", "{Stamp}::date", "date_trunc('year', {Stamp})::date"],
        [Kind.Bool] = ["({Int} > 0)", "({Int} IS NULL)", "({Int} = {Int})", "({Bool} IS NOT TRUE)", "({Bool} OR {Int} = 1)"],
        [Kind.Numeric] = ["{Price}", "{Wide}::numeric", "({Price} * {Int})", "coalesce({Numeric}, 0.5)", "({Numeric} + {Price})", "0.5"],
    };

    private static readonly string[] Filters =
    [
        "{Int} <> 0", "{Int} = 1", "{Int} < 2", "{Int} = {Int}", "{Int} IS NOT NULL", "{Int} IS NULL", "{Int} BETWEEN 1 AND 2", "{Bool}",
        "({Int} IS NULL OR {Text} LIKE 'p%')", "({Int} IS NULL OR {Int} > 0)", "coalesce({Int}, 1) = 1", "{Int} IS DISTINCT FROM 2",
        "{Text} NOT IN ('it''sp', $$;$$) /* AND false */", "NOT {Date} >= DATE '2021-01-01'", "{Numeric}::text <> '1.0'", "{Int} + 1 > 1",
        "({Int} = 0) IS NOT TRUE", "NOT ({Int} = 0 AND {Int} = 1)", "{Int} IN (1, 2, NULL)", "{Int} <> ALL ('{}'::int[])",
        "CASE WHEN {Int} = 0 THEN false ELSE true END", "greatest({Int}, 1) = 1", "concat({Text}) <> 'p'", "({Int} > 0 OR 1 < 2)",
        "NOT {Int} IS NULL", "{Int} NOT BETWEEN 2 AND 5", "ascii({Caseless}) > 100", "{Caseless} = 'P'", "{Numeric} = 1", "1 < 2",
        "({Int}, {Int}) <> (1, 1)", "{Array} || 1 <> '{}'", "1 IN ({Int}, 1)", "NOT 5 BETWEEN {Int} AND 3", "{Int} <= $1",
    ];

    // In these, {Kind} is a column of one side and [Kind] a column of the other.
    private static readonly string[] UnusualEqualities =
    [
        "{Text} = [Text]", "{Text} = [Text]", "{Numeric} = [Numeric]", "{Price} = [Numeric]", "{Int} = [Numeric]", "{Float} = [Float]",
        "{Int} = [Float]", "({Date} = [Date])", "{Date} = [Stamp]", "{Padded} = [Text]", "{Padded} = [Padded]", "{Caseless} = [Caseless]",
        "{Interval} = [Interval]", "{Bool} = [Bool]", "{Array} = [Array]", "{Wide} = [Wide]", "coalesce({Int}, 1) = [Int]",
        "{Int} + 1 = [Int]", "coalesce({Int}, 0) = coalesce([Int], 0)", "({Int}, {Int}) = ([Int], [Int])", "lower({Text}) = lower([Text])",
    ];

    private static readonly string[] Links =
    [
        "{Int} <= [Int]", "{Int} <> [Int]", "({Int} = [Int] OR {Text} = 'p')", "{Int} IS NOT DISTINCT FROM [Int]", "{Int} + [Int] < 4",
        "{Numeric}::text >= [Numeric]::text", "({Int} = [Int] OR [Int] IS NULL)", "{Int} IN ([Int], [Int])", "NOT {Int} <> [Int]",
        "({Int} = [Int]) IS NOT FALSE", "{Int} BETWEEN [Int] AND 2", "{Int} = ANY ([Array])", "coalesce({Int}, [Int]) = 1",
    ];

    /// <summary>Each fails on a poisoned row of <see cref="RandomTables"/>. <c>@</c> stands for the alias.</summary>
    public static IReadOnlyList<string> FailingValues { get; } =
    [
        "10 / @.z", "10 % @.z", "abs(@.z)", "-@.z", "@.z - 1", "@.z * 2", "@.z::smallint", "mod(5, @.z)", "div(5, @.z)", "10.0 / @.z",
        "@.z / -1", "sqrt(@.odd)", "ln(@.z::numeric)", "power(@.z::numeric, -1)", "@.odd::int", "@.odd::numeric(3)",
        "round(@.odd)::bigint", "@.digits::int", "CAST(@.digits AS numeric)", "chr(@.z)", "substring(@.t FROM 1 FOR @.z)",
        "substr(@.t, 1, @.z)", "split_part(@.t, 'x', @.z)", "overlay(@.t PLACING 'x' FROM @.z)", "date_trunc(@.unit, @.ts)",
        "date_part(@.unit, @.ts)", "@.t LIKE @.unit", "@.t ILIKE @.unit", "@.t LIKE 'p' ESCAPE @.digits", "@.t ~ @.unit",
        "@.t SIMILAR TO @.unit", "substring(@.t FROM @.unit)", "regexp_replace(@.t, @.unit, '')", "@.far - DATE '2020-01-01'",
        "@.far::timestamp", "@.far + INTERVAL '1' DAY", "date_trunc('day', @.far)", "date_part('year', @.far)", "@.ts - @.far",
        "extract(YEAR FROM @.far)::int", "to_char(@.far, 'YYYY')", "@.far + @.z", "age(@.far, @.ts)", "make_date(2020, @.z, 1)",
        "coalesce(@.far, @.ts)", "greatest(@.far, @.ts)", "CASE WHEN @.t = 'p' THEN @.far ELSE @.ts END", "width_bucket(1, 0, 5, @.z)",
        "gcd(@.z, 0)", "(SELECT 10 / @.z)", "(SELECT 1 UNION SELECT sign(@.z))", "CASE WHEN @.t = 'p' THEN 10 / @.z END",
        "coalesce(@.n, 10 / @.z)", "@.ts + @.z * INTERVAL '1' YEAR",
    ];

    /// <summary>A column of this kind, or a constant where the scope has none.</summary>
    public string Column(Kind kind, Scope scope)
    {
        var tables = scope.Relations.Select(relation => relation.Fields.Where(field => field.Kind == kind).ToList())
            .Where(fields => fields.Count > 0)
            .ToList();
        return tables.Count == 0 ? Constant(kind) : choose.Pick(choose.Pick(tables)).Sql;
    }

    /// <summary>A column or an expression, mostly over one table.</summary>
    public string Value(Kind kind, Scope scope) => Computed.TryGetValue(kind, out var templates) && choose.OneIn(3)
        ? FillAny(templates, scope, fromOneTable: !choose.Rarely(3))
        : Column(kind, scope);

    public string Filter(Scope scope) => FillAny(Filters, scope, fromOneTable: !choose.Rarely(6));

    public string Equality(Scope left, Scope right) =>
        Between(choose.Rarely(4) ? choose.Pick(UnusualEqualities) : choose.Pick("{Int} = [Int]", "[Int]={Int}"), left, right);

    /// <summary>A condition between two sides that is not an equality.</summary>
    public string Link(Scope left, Scope right) => Between(choose.Pick(Links), left, right);

    /// <summary>A value that cannot be computed on some rows, most of which a join drops.</summary>
    public string Failing(Scope scope)
    {
        var sources = scope.Relations.Where(relation => relation.Table is not null)
            .Select(relation => choose.Pick(FailingValues).Replace("@", relation.Alias, StringComparison.Ordinal))
            .ToList();
        var columns = scope.Fields.Where(field => field.Kind == Kind.Failing).Select(field => field.Sql).ToList();
        return columns.Count > 0 ? choose.Pick(columns) : sources.Count > 0 ? choose.Pick(sources) : "1";
    }

    public string Aggregate(Kind kind, Scope scope, bool prefersDistinct)
    {
        string Call(string function, Kind argument, bool isDistinct = false) =>
            $"{function}({(isDistinct ? "DISTINCT " : "")}{Value(argument, scope)}){FilterClause(scope)}";

        if (kind == Kind.Int && choose.OneIn(prefersDistinct ? 2 : 12))
        {
            return choose.OneIn(4)
                ? choose.Pick(Call("sum", Kind.Int, isDistinct: true), Call("count", (Kind)choose.Between(0, (int)Kind.Caseless), true))
                : Call("count", Kind.Int, isDistinct: true);
        }

        return choose.Rarely(15) ? UnusualAggregate(kind, scope) : kind switch
        {
            Kind.Int => choose.Pick(
                $"count(*){FilterClause(scope)}",
                $"count(*){FilterClause(scope)}",
                Call("COUNT", choose.Pick(Kind.Int, Kind.Int, Kind.Text, Kind.Float)),
                Call("sum", Kind.Int),
                Call("sum", Kind.Int),
                Call(choose.Pick("min", "max"), Kind.Int)),
            Kind.Numeric => choose.Pick(
                Call(choose.Pick("sum", "avg"), choose.Pick(Kind.Int, Kind.Wide, Kind.Price, Kind.Numeric)),
                Call(choose.Pick("sum", "avg"), choose.Pick(Kind.Int, Kind.Wide, Kind.Price, Kind.Numeric)),
                Call(choose.Pick("min", "max", "sum", "avg"), Kind.Price, isDistinct: prefersDistinct),
                $"round({Call("sum", Kind.Price)} / nullif(count(*), 0), 3)"),
            Kind.Bool => Call(choose.Pick("bool_and", "bool_or"), Kind.Bool),
            _ => Call(choose.Pick("min", "max"), kind),
        };
    }

    /// <summary>A window whose value does not depend on the order of tied rows.</summary>
    public string Window(Scope scope) => Fill(
        choose.Unsettled(2) ? choose.Pick("row_number() OVER (ORDER BY {Int})", "lag({Int}) OVER (ORDER BY {Int}, {Int})") : choose.Pick(
            "rank() OVER (ORDER BY {Int} DESC)",
            "dense_rank() OVER (PARTITION BY {Int} ORDER BY {Int}, {Int})",
            "sum({Int}) OVER (PARTITION BY {Int})",
            "count(*) OVER ()",
            "max({Int}) OVER (ORDER BY {Int})",
            "avg({Int}) OVER ()::int"),
        scope);

    /// <summary>Two expressions over the same columns of one table, from a list of <see cref="NearPairs"/>.</summary>
    public Field[] NearPair(IEnumerable<(Kind Kind, string Template)> templates, Scope scope)
    {
        var (kind, template) = choose.Pick(templates.ToList());
        return [.. choose.Shuffled(NearForms(kind, template, scope)).Take(2)];
    }

    /// <summary>All forms of a template of <see cref="NearPairs"/>.</summary>
    public Field[] NearForms(Kind kind, string template, Scope scope)
    {
        var table = TableFor(template, scope);
        foreach (var each in Enum.GetValues<Kind>().Where(each => template.Contains($"{{{each}}}", StringComparison.Ordinal)))
        {
            template = template.Replace($"{{{each}}}", Column(each, table), StringComparison.Ordinal);
        }

        return [.. NearPairs.Forms(template).Select(form => new Field(form, kind))];
    }

    /// <summary>The same aggregate of each of these values.</summary>
    public Field[] Aggregated(Field[] values)
    {
        var (template, kind) = values[0].Kind switch
        {
            Kind.Bool => choose.Pick(("count(*) FILTER (WHERE @)", Kind.Int), ("sum(CASE WHEN @ THEN 1 ELSE 0 END)", Kind.Int)),
            Kind.Int => choose.Pick(("sum(@)", Kind.Int), ("max(@)", Kind.Int), ("sum(DISTINCT @)", Kind.Int)),
            var other => (choose.Pick("min(@)", "max(@)"), other),
        };
        return Array.ConvertAll(values, field => new Field(template.Replace("@", field.Sql, StringComparison.Ordinal), kind));
    }

    private static string Constant(Kind kind) => kind switch
    {
        Kind.Int or Kind.Wide => "(1 + 0)",
        Kind.Text or Kind.Padded or Kind.Caseless => "'p'::text",
        Kind.Date => "DATE '2020-01-01'",
        Kind.Stamp => "TIMESTAMP '2020-01-01'",
        Kind.Interval => "'1 day'::interval",
        Kind.Bool => "(1 < 2)",
        Kind.Array => "ARRAY[1, 2]",
        _ => "(0.5 + 0.5)",
    };

    private static bool CanFill(string template, Scope scope, string brackets) => Enum.GetValues<Kind>().All(kind =>
        !template.Contains($"{brackets[0]}{kind}{brackets[1]}", StringComparison.Ordinal) || scope.Fields.Any(field => field.Kind == kind));

    private string FilterClause(Scope scope) => choose.OneIn(7) ? $" FILTER (WHERE {Filter(scope)})" : "";

    private string UnusualAggregate(Kind kind, Scope scope)
    {
        var (number, text, row) = (Column(Kind.Int, scope), Column(Kind.Text, scope), choose.Pick(scope.Relations).Alias);
        return kind switch
        {
            Kind.Int when row != "" && choose.OneIn(3) => choose.Pick($"count({row}.*)", $"count(DISTINCT {row}.*)"),

            // An aggregate in a subquery belongs to the outer block if all of its columns do.
            Kind.Int => choose.Pick(
                $"(SELECT sum({number}))",
                $"(SELECT count({number}) + count(*) FROM r AS inside)",
                $"bit_xor({number}::int)",
                $"mode() WITHIN GROUP (ORDER BY {number})",
                Fill("count(DISTINCT ({Int}, {Int}))", scope),
                "sum(1)"),
            Kind.Text => choose.Pick(
                $"string_agg({text}, ',' ORDER BY {text})",
                $"string_agg(DISTINCT {text}, ',')",
                $"array_agg(DISTINCT {number})::text",
                Fill(choose.Pick("sum({Float})::text", "avg({Float})::text", "sum({Interval})::text", "max({Array})::text"), scope)),
            Kind.Numeric => choose.Pick($"var_pop({number})", $"avg(DISTINCT {number})", "avg(2)", "sum(0.50)"),
            _ => $"(array_agg({Column(kind, scope)}) FILTER (WHERE false))[1]",
        };
    }

    /// <summary>One of the tables; if it can be, one with all the kinds of column that the template asks for.</summary>
    private Scope TableFor(string template, Scope scope, string brackets = "{}")
    {
        var tables = choose.Shuffled(scope.Relations).ConvertAll(scope.Only);
        return tables.Find(table => CanFill(template, table, brackets)) ?? tables[0];
    }

    private string FillAny(string[] templates, Scope scope, bool fromOneTable)
    {
        var template = choose.Shuffled(templates).Find(template => CanFill(template, scope, "{}")) ?? choose.Pick(templates);
        return Fill(template, fromOneTable ? TableFor(template, scope) : scope);
    }

    private string Between(string template, Scope left, Scope right)
    {
        var (one, other) = choose.OneIn(2) ? (left, right) : (right, left);
        return Fill(Fill(template, TableFor(template, one)), TableFor(template, other, "[]"), "[]");
    }

    private string Fill(string template, Scope scope, string brackets = "{}")
    {
        foreach (var kind in Enum.GetValues<Kind>())
        {
            var parts = template.Split($"{brackets[0]}{kind}{brackets[1]}");
            template = parts.Aggregate((before, after) => before + Column(kind, scope) + after);
        }

        return template;
    }
}
