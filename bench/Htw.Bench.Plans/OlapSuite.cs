using System.Text.Json.Nodes;
using Htw.Sql;

namespace Htw.Bench.Plans;

/// <summary>TPC-H, TPC-DS or the Star Schema Benchmark, as a folder of <c>benchmarks/</c> in SQL-Storm/OLAPBench has it.</summary>
internal sealed class OlapSuite(string folder)
{
    private const int MadeUpRows = 1_000_000;

    private readonly JsonArray tables =
        JsonNode.Parse(File.ReadAllText(Directory.GetFiles(folder, "*.dbschema.json").Single()))!["tables"]!.AsArray();

    private List<(string Name, string Sql)> Queries =>
    [
        .. Directory.GetFiles(Path.Combine(folder, "queries"), "*.sql")
            .Select(file => (Name: Path.GetFileNameWithoutExtension(file), Path: file))
            .OrderBy(query => int.Parse(query.Name.TrimEnd('a', 'b'), null)).ThenBy(query => query.Name, StringComparer.Ordinal)
            .Select(query => (query.Name, File.ReadAllText(Variant(query.Path)))),
    ];

    /// <summary>Times the queries on the <c>.tbl</c> files of the suite's own generator.</summary>
    public bool Race(string data, Session session)
    {
        if (session.IsEmpty())
        {
            session.Scalar("SET statement_timeout = 0");
            foreach (var table in tables)
            {
                session.Scalar(Definition(table!));
                using var rows = session.Connection.BeginTextImport($"COPY {table!["name"]} FROM STDIN (DELIMITER '|', NULL '')");
                foreach (var line in File.ReadLines(Path.Combine(data, $"{table["name"]}.tbl")))
                {
                    rows.WriteLine(line.EndsWith('|') ? line[..^1] : line);
                }
            }

            session.Scalar(string.Concat(tables.Select(table => Indexes(table!))));
            session.Scalar("VACUUM ANALYZE");
        }

        return Plans.Race.Run(session, Queries);
    }

    /// <summary>
    /// Plans the queries without data, and forces a rewrite of each. PostgreSQL must take that, with the same names and types.
    /// </summary>
    public bool Read(Session session)
    {
        // No time limit can stop the JIT compiler, and the tables are empty.
        session.Scalar("SET jit = off");
        session.Scalar(string.Concat(tables.Select(table => Definition(table!) + Indexes(table!))));
        var catalog = new SessionJudge(session).ReadCatalog(null, MadeUpRows);
        var codes = Queries.CountBy(query => SqlPlanner.Plan(query.Sql, catalog).ReasonCode).OrderByDescending(code => code.Value);
        Console.WriteLine($"{Queries.Count} queries read: {string.Join(", ", codes.Select(code => $"{code.Value} {code.Key}"))}");
        var judge = new SessionJudge(session);
        var outcomes = Queries.ConvertAll(query => judge.Judge(query.Name, query.Sql));
        Console.WriteLine($"{outcomes.Count(outcome => outcome == Judgement.SameRows)} rewritten when forced");
        return !outcomes.Contains(Judgement.Wrong);
    }

    /// <summary>A query's variant for PostgreSQL, where it has one.</summary>
    private static string Variant(string file) => File.Exists(file + ".postgres") ? file + ".postgres" : file;

    private static string Columns(JsonNode key) => key["column"]?.ToString() ?? string.Join(", ", key["columns"]!.AsArray());

    /// <summary>A column that is listed twice has its type for small scales first.</summary>
    private static string Definition(JsonNode table)
    {
        var columns = table["columns"]!.AsArray().DistinctBy(column => (string?)column!["name"]);
        return $"CREATE TABLE {table["name"]} ({string.Join(", ", columns.Select(column => $"{column!["name"]} {column["type"]}"))});";
    }

    /// <summary>The primary key, and an index for each foreign key.</summary>
    private static string Indexes(JsonNode table) =>
        (table["primary key"] is { } key ? $"ALTER TABLE {table["name"]} ADD PRIMARY KEY ({Columns(key)});" : "")
        + string.Concat((table["foreign keys"]?.AsArray() ?? []).Select(link => $"CREATE INDEX ON {table["name"]} ({Columns(link!)});"));
}
