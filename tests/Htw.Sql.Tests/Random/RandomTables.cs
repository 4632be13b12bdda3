namespace Htw.Sql.Tests.RandomSql;

/// <summary>A table with the columns of <see cref="RandomTables.Columns"/>.</summary>
/// <param name="Name">As a statement writes it.</param>
/// <param name="Constraints">The end of its definition.</param>
/// <param name="PrimaryKey">The columns that determine the others in a <c>GROUP BY</c>.</param>
internal sealed record StoredTable(string Name, string Constraints, params string[] PrimaryKey);

/// <summary>Tiny tables with NULLs, duplicates, and values that are equal but look different; and views of them.</summary>
internal static class RandomTables
{
    // The rows on which expressions fail. Their join columns match nothing, so that most joins drop them.
    private const string PoisonColumns = "id, a, b, t, ts, z, unit, digits, far, odd";

    private static readonly string[] PoisonValues =
    [
        @"'p', '2020-01-01', 0, '\', 'x', 'infinity', 'NaN'",
        "'p', '2020-01-01', -2147483648, '(', '99999999999', '5874897-01-01', -1e30",
    ];

    // Columns for RandomExpressions.Failing alone. These values do no harm.
    private static readonly (string Name, string Type, string[] Values)[] Harmless =
    [
        ("z", "int", ["1", "2"]),
        ("unit", "text", ["'day'", "'year'"]),
        ("digits", "text", ["'1'", "'20'"]),
        ("far", "date", ["'2020-01-01'", "'2020-02-03'"]),
        ("odd", "numeric", ["1", "4"]),
    ];

    public static IReadOnlyList<(string Name, string Type, Kind Kind, string[] Values)> Columns { get; } =
    [
        ("a", "int", Kind.Int, ["0", "1", "1", "2"]),
        ("b", "bigint", Kind.Int, ["0", "1", "1", "2", "3"]),
        ("n", "smallint", Kind.Int, ["0", "1", "1", "2"]),
        ("\"Sum\"", "int", Kind.Wide, ["1", "1", "2147483647", "-7"]),
        ("big", "bigint", Kind.Wide, ["9223372036854775807", "3", "-9223372036854775807"]),
        ("t", "text", Kind.Text, ["'p'", "'p'", "'pq;--'", "'it''sp'", "'p '"]),
        ("v", "varchar(5)", Kind.Text, ["'p'", "'p'", "'pq;--'", "'p '"]),
        ("c", "text COLLATE \"C\"", Kind.Text, ["'p'", "'p'", "'Qp'"]),
        ("pad", "char(3)", Kind.Padded, ["'p'", "'p'", "'q'"]),
        ("ci", "text COLLATE caseless", Kind.Caseless, ["'p'", "'P'", "'q'"]),
        ("price", "numeric(6,2)", Kind.Price, ["1", "2.5", "0.01", "-3.33"]),
        ("loose", "numeric", Kind.Numeric, ["1", "1.0", "1.000", "2.50"]),
        ("f", "float8", Kind.Float, ["1", "0", "'-0'", "2.5"]),
        ("d", "date", Kind.Date, ["'2020-01-01'", "'2020-01-01'", "'2020-12-15'", "'2021-06-30'"]),
        ("ts", "timestamp", Kind.Stamp, ["'2020-01-01'", "'2020-12-15 10:20:30.6'", "'2020-12-31 23:00'"]),
        ("span", "interval", Kind.Interval, ["'1 day'", "'24 hours'", "'1 month'"]),
        ("ok", "boolean", Kind.Bool, ["true", "true", "false"]),
        ("list", "int[]", Kind.Array, ["'{1,2,3}'", "'{1,1}'", "'{2,NULL,0}'", "'{}'"]),
    ];

    /// <summary>The last three have what only looks like a key.</summary>
    public static IReadOnlyList<StoredTable> Tables { get; } =
    [
        new("r", ", PRIMARY KEY (id)", "id"),
        new("s", ", PRIMARY KEY (id), UNIQUE (b, n)", "id"),
        new("\"T;\"\"x\"", ", PRIMARY KEY (a, b)", "a", "b"),
        new("other.r", ", UNIQUE (id)"),
        new("bag1", ""),
        new("parent", ", PRIMARY KEY (id)"),
    ];

    public static IReadOnlyList<(string Name, Query Query)> Views { get; } =
    [
        View("picked", "SELECT id, b AS a, t FROM r WHERE n <> 0", "id", "a", "t"),
        View("paired", "SELECT r.id, r.a, y.b, y.t FROM r JOIN bag1 y ON y.a = r.a", "id", "a", "b", "t"),
        View("padded", "SELECT s.id, coalesce(y.a, 1) AS a, y.b, 1 AS n FROM s LEFT JOIN bag1 y ON y.n = s.n", "id", "a", "b", "n"),
        View("totals", "SELECT x.a, count(*) AS n, sum(y.n) AS b FROM bag1 x JOIN r y ON y.b = x.b GROUP BY x.a", "a", "n", "b"),
        View("other.stacked", "SELECT DISTINCT p.a, q.id AS b FROM paired p, picked q WHERE q.a = p.b", "a", "b"),
        View("quotients", "SELECT a, b, 10 / z AS quotient FROM r", "a", "b", "quotient"),
    ];

    /// <summary>Creates the tables and the views, in an empty database.</summary>
    public static string Schema { get; } = $"""
        CREATE SCHEMA other;
        CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
        {string.Concat(Tables.Select(table => $"CREATE TABLE {table.Name} (id int, {Definitions()}{table.Constraints});\n"))}
        CREATE TABLE child () INHERITS (parent);
        CREATE UNIQUE INDEX ON bag1 (id) WHERE a = 0;
        {string.Concat(Views.Select(view => $"CREATE VIEW {view.Name} AS {view.Query.Sql};\n"))}
        """;

    /// <summary>A script that replaces the rows of all tables.</summary>
    public static string Rows(Random random)
    {
        var choose = new Chooser(random);
        var tables = Tables.Append(new StoredTable("child", "")).ToList();
        var names = string.Join(", ", tables.Select(table => table.Name));
        var inserts = tables.Select((table, index) => choose.OneIn(20) ? "" : Inserts(choose, table, index));
        return $"TRUNCATE {names};\n{string.Concat(inserts)}ANALYZE {names};";
    }

    private static string Inserts(Chooser choose, StoredTable table, int index)
    {
        string[] required = table.Name is "parent" or "child" ? ["id"] : table.PrimaryKey;
        bool IsNull(string column) => !required.Contains(column) && choose.OneIn(column == "id" ? 4 : 9);
        string Value(string column, string[] values) => IsNull(column) ? "NULL" : choose.Pick(values);
        string Values() => string.Join(
            ", ",
            Columns.Select(column => Value(column.Name, column.Values)).Concat(Harmless.Select(column => choose.Pick(column.Values))));

        var count = table.Name is "parent" or "child" ? choose.Between(1, 3) : choose.Between(4, 7);
        var rows = choose.Some(count, count, Values).SelectMany(row => Enumerable.Repeat(row, choose.OneIn(4) ? 2 : 1))
            .Select((row, id) => $"({Value("id", [$"{(table.Name == "bag1" ? id / 2 : id)}"])}, {row})");
        var poison = PoisonValues.Select((values, i) => (Key: 100 + (10 * index) + i, Values: values))
            .Where(_ => table.Name == "bag1" || choose.OneIn(2))
            .Select(row => $"({row.Key}, {(table.PrimaryKey.Length > 1 ? $"{row.Key}, {-row.Key}" : "NULL, NULL")}, {row.Values})");
        return $"INSERT INTO {table.Name} VALUES {string.Join(", ", rows)} ON CONFLICT DO NOTHING;\n"
            + string.Concat(poison.Select(row => $"INSERT INTO {table.Name} ({PoisonColumns}) VALUES {row};\n"));
    }

    private static string Definitions() => string.Join(
        ", ",
        Columns.Select(column => $"{column.Name} {column.Type}").Concat(Harmless.Select(column => $"{column.Name} {column.Type}")));

    private static (string Name, Query Query) View(string name, string sql, params string[] columns) =>
        (name, new Query(sql, Array.ConvertAll(columns, column => new Field(column, column switch
        {
            "t" => Kind.Text,
            "quotient" => Kind.Failing,
            _ => Kind.Int,
        }))));
}
