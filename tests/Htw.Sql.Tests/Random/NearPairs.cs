namespace Htw.Sql.Tests.RandomSql;

/// <summary>
/// Expressions from all of PostgreSQL's grammar that differ in a keyword or a sign, and in their values. A rewriter that
/// takes two of them for the same gives other rows. <c>«x|y»</c> marks the difference, and <c>{Kind}</c> a column.
/// </summary>
internal static class NearPairs
{
    public static IReadOnlyList<(Kind Kind, string Template)> Values { get; } =
    [
        (Kind.Bool, "({Date} > DATE '2021-01-01' - INTERVAL '1' «DAY|MONTH|YEAR»)"),
        (Kind.Bool, "({Stamp} < TIMESTAMP '2020-12-15' + INTERVAL '11' «HOUR|MINUTE|SECOND»)"),
        (Kind.Bool, "({Interval} > INTERVAL '25:50' «HOUR TO MINUTE|MINUTE TO SECOND»)"),
        (Kind.Bool, "({Interval} >= '2'::interval «day|hour|month»)"),
        (Kind.Bool, "({Stamp} > «DATE|TIMESTAMP» '2020-12-15 12:00')"),
        (Kind.Bool, "({Int} «|NOT »BETWEEN 1 AND 2)"),
        (Kind.Bool, "({Int} BETWEEN «|SYMMETRIC |ASYMMETRIC »2 AND 1)"),
        (Kind.Bool, "({Int} «|NOT »IN (1, 3))"),
        (Kind.Bool, "({Int} IS «|NOT »NULL)"),
        (Kind.Bool, "({Int} «ISNULL|NOTNULL»)"),
        (Kind.Bool, "({Int} IS «|NOT »DISTINCT FROM 1)"),
        (Kind.Bool, "({Bool} IS «TRUE|FALSE|UNKNOWN|NOT TRUE|NOT FALSE|NOT UNKNOWN»)"),
        (Kind.Bool, "({Bool} «AND|OR» {Int} = 1)"),
        (Kind.Bool, "(«|NOT |NOT NOT »{Bool})"),
        (Kind.Bool, "({Bool} = «TRUE|FALSE|NULL»)"),
        (Kind.Bool, "({Int} «<|<=|=|<>|!=|>=|>» 1)"),
        (Kind.Bool, "({Int} OPERATOR(pg_catalog.«<|>|=») 1)"),
        (Kind.Bool, "({Int} = «ANY|ALL|SOME» (ARRAY[1, 2]))"),
        (Kind.Bool, "(1 = «ANY|ALL» ({Array}))"),
        (Kind.Bool, "({Int} >= «ANY|ALL» (SELECT a FROM r WHERE a < 3))"),
        (Kind.Bool, "({Int} «|NOT »IN (SELECT a FROM s WHERE a > 0))"),
        (Kind.Bool, "({Int} IN (SELECT 1 «UNION|EXCEPT|INTERSECT» SELECT 2))"),
        (Kind.Bool, "(«|NOT »EXISTS (SELECT FROM bag1 inside WHERE inside.b = {Int}))"),
        (Kind.Bool, "({Text} «LIKE|ILIKE|NOT LIKE|NOT ILIKE|SIMILAR TO|NOT SIMILAR TO» 'P%')"),
        (Kind.Bool, "({Text} «LIKE|SIMILAR TO» '(p)%')"),
        (Kind.Bool, "({Text} LIKE 'pp%'«| ESCAPE 'p'»)"),
        (Kind.Bool, "({Text} LIKE «ANY|ALL» (ARRAY['p%', '%-']))"),
        (Kind.Bool, "({Text} «~|~*|!~|!~*» 'P')"),
        (Kind.Bool, @"({Text} = «|E»'\160')"),
        (Kind.Bool, "({Text} = '«p|P»')"),
        (Kind.Bool, "({Text} COLLATE «\"C\"|caseless» = 'P')"),
        (Kind.Bool, "(({Text} || U&'\\00E4') IS «NFC |NFD |NOT NFC »NORMALIZED)"),
        (Kind.Bool, "(({Int}, 1) «<|<=|>» (1, 1))"),
        (Kind.Bool, "(«ROW|»({Array}) IS NULL «AND|OR» {Bool})"),
        (Kind.Bool, "(«|NOT »({Date}, {Date}) OVERLAPS (DATE '2020-06-01', DATE '2022-01-01'))"),
        (Kind.Bool, "({Array} «@>|<@|&&» ARRAY[1, 2])"),
        (Kind.Text, "trim(«LEADING|TRAILING|BOTH» 'p' FROM {Text})"),
        (Kind.Text, "trim(«LEADING|TRAILING» FROM {Text})"),
        (Kind.Text, "trim('p'«,| FROM» {Text})"),
        (Kind.Text, "substring({Text} «FROM|FOR» 2)"),
        (Kind.Text, "substring({Text} «FROM 2 FOR|FOR 2 FROM» 1)"),
        (Kind.Text, "overlay({Text} PLACING 'x' FROM 1«| FOR 2»)"),
        (Kind.Text, "normalize({Text} || U&'\\00E4', «NFC|NFD»)"),
        (Kind.Text, "«upper|lower|initcap|reverse»({Text})"),
        (Kind.Text, "«left|right»({Text}, 2)"),
        (Kind.Text, "({Text}::«text|char|varchar(2)|\"char\"»::text)"),
        (Kind.Text, "(CAST({Text} AS character«| varying»)::text)"),
        (Kind.Text, "({Price}::«int|real|numeric(4)|numeric(4,1)|double precision»::text)"),
        (Kind.Text, "({Stamp}::timestamp «with|without» time zone::text)"),
        (Kind.Text, "({Stamp}::«time|time(0)|date|timestamp(0)»::text)"),
        (Kind.Text, "({Interval}::interval«| day| year| hour to minute»::text)"),
        (Kind.Text, "(({Stamp} AT TIME ZONE '«UTC|UTC+3»')::text)"),
        (Kind.Text, "(({Int} + length(«B|X|»'10'))::text)"),
        (Kind.Text, "(({Int} * «1|1.0|1.00|1e1»)::text)"),
        (Kind.Text, "concat(«|VARIADIC »{Array})"),
        (Kind.Text, "(make_interval(«days|months» => {Int}::int)::text)"),
        (Kind.Text, "(to_jsonb({Array}) «->|->>» 1 IS NULL)::text"),
        (Kind.Text, "(«ARRAY[{Int}]|ROW({Int})»::text)"),
        (Kind.Text, "({Text} || «current_user|current_catalog|current_schema» COLLATE \"C\")"),
        (Kind.Array, "(({Array})[«2:|:2|2:2|:»])"),
        (Kind.Int, "(({Array})[«1|2»])"),
        (Kind.Int, "extract(«YEAR|MONTH|DAY|DOW» FROM {Date})"),
        (Kind.Int, "position(«'p' IN {Text}|{Text} IN 'p'»)"),
        (Kind.Int, "«greatest|least|coalesce|nullif»({Int}, 1)"),
        (Kind.Int, "(«-|+|@ »{Int})"),
        (Kind.Int, "({Int} «+|-|*|%» 2)"),
        (Kind.Int, "(«({Int} + 1) * 2|{Int} + 1 * 2»)"),
        (Kind.Int, "CASE WHEN {Bool} THEN 1 «ELSE 2 |»END"),
        (Kind.Int, "CASE «WHEN {Bool} THEN false ELSE|{Bool} WHEN false THEN» true END::int"),
        (Kind.Int, "({Int} + (SELECT a FROM r ORDER BY a «ASC|DESC|DESC NULLS LAST|USING >» LIMIT 1))"),
        (Kind.Int, "({Int} + (SELECT count(*) FROM (SELECT «ALL|DISTINCT» a FROM bag1) inside))"),
        (Kind.Int, "({Int} + (SELECT count(*) FROM (SELECT FROM r «LIMIT|OFFSET» 1) inside))"),
        (Kind.Int, "({Int} + (SELECT count(*) FROM «|ONLY »parent))"),
        (Kind.Int, "({Int} + (SELECT count(*) FROM r «|LEFT |RIGHT |FULL »JOIN s USING (a)))"),
    ];

    public static IReadOnlyList<(Kind Kind, string Template)> Aggregates { get; } =
    [
        (Kind.Int, "count(«|ALL |DISTINCT »{Int})"),
        (Kind.Int, "sum(«|DISTINCT »{Int})"),
        (Kind.Int, "count(«*|{Int}|NULL|1»)"),
        (Kind.Int, "«min|max|pg_catalog.sum|\"count\"»({Int})"),
        (Kind.Int, "count(«|DISTINCT »{Int})«| FILTER (WHERE {Bool})»"),
        (Kind.Bool, "«bool_and|bool_or|every»({Bool})"),
        (Kind.Text, "(array_agg({Int} ORDER BY {Int} «ASC|DESC|NULLS FIRST»)::text)"),
        (Kind.Text, "(array_agg(DISTINCT {Int} ORDER BY {Int} «ASC|DESC»)::text)"),
        (Kind.Int, "percentile_disc(0.2) WITHIN GROUP (ORDER BY {Int} «ASC|DESC»)"),
    ];

    /// <summary>Each is the same for all rows that its order leaves tied.</summary>
    public static IReadOnlyList<(Kind Kind, string Template)> Windows { get; } =
    [
        (Kind.Int, "rank() OVER (ORDER BY {Int} «ASC|DESC|NULLS FIRST»)"),
        (Kind.Int, "count(*) OVER («PARTITION|ORDER» BY {Int})"),
        (Kind.Int, "count(*) OVER (ORDER BY {Int} «RANGE|GROUPS» 1 PRECEDING)"),
        (Kind.Int, "count(*) OVER (ORDER BY {Int} GROUPS BETWEEN 1 «PRECEDING|FOLLOWING» AND UNBOUNDED FOLLOWING)"),
        (Kind.Int, "count(*) OVER (ORDER BY {Int} RANGE UNBOUNDED PRECEDING EXCLUDE «GROUP|TIES|CURRENT ROW|NO OTHERS»)"),
    ];

    /// <summary>The expressions that a template stands for: the first with every mark's first choice, and so on.</summary>
    public static IEnumerable<string> Forms(string template)
    {
        var parts = template.Split('«', '»').Select((part, index) => index % 2 == 0 ? [part] : part.Split('|')).ToList();
        return Enumerable.Range(0, parts.Max(choices => choices.Length))
            .Select(form => string.Concat(parts.Select(choices => choices[form % choices.Length])));
    }
}
