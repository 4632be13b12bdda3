namespace Htw.Sql.Tests.Support;

/// <summary>Seeded queries over small tables with NULLs, duplicates, empty tables, and values that are equal but look different.</summary>
internal sealed class RandomQueries(Random random)
{
    private static readonly string[] Tables = ["r", "s", "bag1", "other.r", "\"T;\"\"x\""];
    private static readonly string[] Aliases = ["x", "y", "z", "bag1", "\"Bag 2\"", "bag3", "n", "\"select\""];
    private static readonly string[] Integers = ["a", "b", "n", "\"Sum\""];

    private static readonly (string Column, string Type, string[] Values)[] Columns =
    [
        ("a", "int", ["0", "1", "1", "2"]),
        ("b", "bigint", ["0", "1", "1", "2"]),
        ("n", "smallint", ["0", "1", "1", "2"]),
        ("\"Sum\"", "int", ["1", "1", "2147483647", "-7"]),
        ("big", "bigint", ["9223372036854775807", "3", "-9223372036854775807"]),
        ("t", "text", ["'p'", "'p'", "'q;--'", "'it''s'"]),
        ("v", "varchar(5)", ["'p'", "'p'", "'q;--'"]),
        ("c", "text COLLATE \"C\"", ["'p'", "'p'", "'Q'"]),
        ("price", "numeric(6,2)", ["1", "2.5", "0.01", "-3.33"]),
        ("loose", "numeric", ["1", "1.0", "1.000", "2.50"]),
        ("f", "float8", ["1", "0", "'-0'"]),
        ("d", "date", ["'2020-01-01'", "'2020-01-01'", "'2021-06-30'"]),
    ];

    private string[] aliases = [];

    public static string Schema { get; } = "CREATE SCHEMA other;" + string.Concat(Tables.Select(table =>
        $"CREATE TABLE {table} (id int PRIMARY KEY{string.Concat(Columns.Select(column => $", {column.Column} {column.Type}"))});"));

    /// <summary>Replaces the rows of all tables.</summary>
    public string Rows() => string.Concat(Tables.Select(table =>
    {
        var rows = Enumerable.Range(0, random.Next(20) == 0 ? 0 : random.Next(3, 8))
            .Select(_ => string.Join(", ", Columns.Select(column => random.Next(11) == 0 ? "NULL" : Pick(column.Values))))
            .SelectMany(row => Enumerable.Repeat(row, random.Next(4) == 0 ? 2 : 1));
        return $"DELETE FROM {table};" + string.Concat(rows.Select((row, id) => $"INSERT INTO {table} VALUES ({id}, {row});"));
    }));

    /// <summary>A query, and whether the order of its rows is settled.</summary>
    public (string Sql, bool IsOrdered) Next()
    {
        random.Shuffle(aliases = [.. Aliases]);
        aliases = aliases[..random.Next(2, 6)];
        var (from, where) = Joins();
        where.AddRange(Some(0, 2, Filter));
        where.AddRange(Some(0, random.Next(2), Link));
        var body = $"FROM {from}{(where.Count == 0 ? "" : " WHERE " + string.Join(" AND ", where))}";
        if (random.Next(5) == 0)
        {
            var star = random.Next(8) == 0 ? $"{Pick(aliases)}.*, " : "";
            return ($"SELECT DISTINCT {star}{string.Join(", ", Some(1, 3, Value))} {body}", false);
        }

        var keys = Some(0, 2, Value).ToList();
        var items = keys.Select((key, i) => random.Next(3) == 0 ? $"{key} AS k{i}" : key).ToList();
        var groups = keys.Select((key, i) => random.Next(3) == 0 ? $"{i + 1}" : items[i] != key && random.Next(2) == 0 ? $"k{i}" : key)
            .ToList();
        if (random.Next(10) == 0 && Pick(aliases) is var keyed)
        {
            groups.Add($"{keyed}.id");
            items.Add($"{keyed}.t");
        }

        items.AddRange(Some(items.Count > 0 ? 0 : 1, 3, () => Total() + (random.Next(4) == 0 ? " \"Total\"" : "")));
        var sql = $"SELECT {(random.Next(8) == 0 ? "DISTINCT " : "")}{string.Join(", ", items)} {body}"
            + (groups.Count == 0 ? "" : $" GROUP BY {string.Join(", ", groups)}")
            + (random.Next(4) == 0 ? $" HAVING {Pick("count(*) > 2", $"sum({Integer()}) <> 2", $"max({Integer()}) IS NOT NULL")}" : "");
        var order = Enumerable.Range(1, items.Count).OrderBy(_ => random.Next()).Select(i => $"{i}{Pick("", " DESC", " NULLS FIRST")}");
        return random.Next(3) > 0
            ? (sql, false)
            : ($"{sql} ORDER BY {string.Join(", ", order)}{Pick("", " LIMIT 2", " LIMIT 3 OFFSET 1")}", true);
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string[] Some(int least, int most, Func<string> make) =>
        [.. Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => make())];

    private string Integer(string? alias = null) => $"{alias ?? Pick(aliases)}.{Pick(Integers[..3])}";

    private string Of(params string[] columns) => $"{Pick(aliases)}.{Pick(columns)}";

    private (string From, List<string> Where) Joins()
    {
        var from = $"{Pick(Tables)} AS {aliases[0]}";
        var where = new List<string>();
        var isList = random.Next(2) == 0;
        for (var i = 1; i < aliases.Length; i++)
        {
            var table = $"{Pick(Tables)} {aliases[i]}";
            var equalities = Some(
                random.Next(12) == 0 ? 0 : 1,
                random.Next(3) == 0 ? 2 : 1,
                () => Equality(aliases[random.Next(i)], aliases[i]));
            where.AddRange(isList ? equalities : []);
            from += isList ? $", {table}"
                : equalities.Length == 0 ? $" CROSS JOIN {table}"
                : i == 1 && random.Next(3) == 0 ? $" JOIN {table} USING ({Pick("a", "t", "a, b")})"
                : $" JOIN {table} ON {string.Join(" AND ", equalities)}";
        }

        return (from, where);
    }

    private string Equality(string left, string right) => random.Next(16) switch
    {
        0 => $"{left}.{Pick("t", "v")} = {right}.{Pick("t", "v", "c")}",
        1 => $"{left}.{Pick("loose", "price", "a", "f")} = {right}.{Pick("loose", "price", "f")}",
        2 => $"({left}.d = {right}.d)",
        3 => $"{left}.id = {Integer(right)}",
        _ => $"{Integer(left)}={Integer(right)}",
    };

    private string Filter()
    {
        var alias = Pick(aliases);
        return Pick(
            $"{Integer(alias)} <> 0",
            $"{Integer(alias)} = 1",
            $"{Integer(alias)} = {Integer(alias)}",
            $"({Integer(alias)} IS NULL OR {alias}.t LIKE 'p%')",
            $"{Integer(alias)} BETWEEN 1 AND 2",
            $"{alias}.t NOT IN ('it''s', $$;$$) /* AND false */",
            $"NOT {alias}.d >= DATE '2021-01-01'",
            $"{alias}.loose::text <> '1.0'",
            $"{alias}.a + 1 > 1",
            "1 < 2");
    }

    private string Link() => Pick(
        $"{Integer()} <= {Integer()}",
        $"({Integer()} = {Integer()} OR {Of("t")} = 'p')",
        $"{Integer()} IS NOT DISTINCT FROM {Integer()}",
        $"{Integer()} + {Integer()} < 4",
        $"{Of("loose")}::text >= {Of("loose")}::text");

    private string Value() => Pick(
        Integer(),
        Integer(),
        Integer(),
        Of("t", "v", "c", "d", "price", "\"Sum\""),
        $"{Of("loose", "f")}::text",
        $"upper({Of("t")})",
        $"{Integer()} % 2",
        $"({Integer()} + {Integer()})",
        $"CASE WHEN {Integer()} = 1 THEN 7 ELSE {Integer()} END");

    private string Number() => Pick(
        Of(Integers),
        Of("big", "price", "loose"),
        $"{Of("price")} * {Integer()}",
        $"{Integer()} * {Integer()}",
        $"coalesce({Integer()}, 5)",
        $"CASE WHEN {Of("t")} = 'p' THEN 1 ELSE 0 END",
        Pick("1", "0.5"));

    private string Total()
    {
        var filter = random.Next(8) == 0 ? $" FILTER (WHERE {Filter()})" : "";
        return Pick(
            $"count(*){filter}",
            $"COUNT({Value()}){filter}",
            $"sum({Number()}){filter}",
            $"sum({Number()}){filter}",
            $"avg({Number()}){filter}",
            $"{Pick("min", "max")}({Of("a", "b", "n", "t", "v", "c", "d", "price")}){filter}",
            $"{Pick("count", "sum", "avg")}(DISTINCT {Integer()}){filter}",
            $"{Pick("bool_and", "bool_or")}({Integer()} > 0){filter}",
            $"round(sum({Of("price")}) / count(*), 3)",
            $"(count(*) / 2)::text",
            $"count({Integer()})::int");
    }
}
