using System.Diagnostics;
using Htw.Engine;
using Htw.Jobs.Cluster;
using Npgsql;

namespace Htw.Bench.Plans;

/// <summary>A plan's statement beside PostgreSQL's own plan for the plain query, on skewed data with indexes and statistics.</summary>
internal static class SqlRace
{
    private const int TimeLimitSeconds = 10;

    // In the graphs E and G, an end is node floor(n * u^2) for uniform u, so a few nodes have most of the edges.
    private const string Setup = """
        SELECT setseed(0.5);
        CREATE TABLE "E" AS SELECT DISTINCT floor(5000 * random() ^ 2)::int AS s, floor(5000 * random() ^ 2)::int AS t FROM generate_series(1, 20000);
        CREATE TABLE "G" AS SELECT DISTINCT floor(400 * random() ^ 2)::int AS s, floor(400 * random() ^ 2)::int AS t FROM generate_series(1, 4000);
        CREATE TABLE "K" AS SELECT s, 1 + floor(100000 * random() ^ 2)::int AS t FROM generate_series(1, 100000) AS s;
        CREATE UNIQUE INDEX ON "E" (s, t); CREATE INDEX ON "E" (t);
        CREATE UNIQUE INDEX ON "G" (s, t); CREATE INDEX ON "G" (t);
        CREATE UNIQUE INDEX ON "K" (s); CREATE INDEX ON "K" (t);
        """;

    private static readonly (string Shape, string Rule)[] Shapes =
    [
        ("path, one end", "Q(a) :- E(a,b), E(b,c), E(c,d), E(d,e)."),
        ("path, both ends", "Q(a,e) :- G(a,b), G(b,c), G(c,d), G(d,e)."),
        ("star, its centre", "Q(a) :- E(a,b), E(c,a), E(a,d)."),
        ("4-cycle", "Q(a) :- E(a,b), E(b,c), E(c,d), E(d,a)."),
        ("6-cycle", "Q(a) :- G(a,b), G(b,c), G(c,d), G(d,e), G(e,f), G(f,a)."),
        ("triangles with a common corner", "Q(a) :- G(a,b), G(b,c), G(c,a), G(c,d), G(d,e), G(e,c)."),
        ("triangles joined by an edge", "Q(a) :- G(a,b), G(b,c), G(c,a), G(c,d), G(d,e), G(e,f), G(f,d)."),
        ("triangle, all output", "Q(a,b,c) :- E(a,b), E(b,c), E(c,a)."),
        ("path of keys, all output", "Q(a,b,c,d) :- K(a,b), K(b,c), K(c,d)."),
        ("path of keys from a constant", "Q(b,c,d) :- K(77,b), K(b,c), K(c,d)."),
    ];

    public static async Task RunAsync()
    {
        var folder = Directory.CreateTempSubdirectory("htw-bench-");
        await using (var cluster = new PrivateCluster(folder.FullName))
        {
            await cluster.EnsureRunningAsync();
            await using var connection = new NpgsqlConnection(cluster.ConnectionString);
            await connection.OpenAsync();
            await RaceAsync(connection);
        }

        folder.Delete(recursive: true);
    }

    private static async Task RaceAsync(NpgsqlConnection connection)
    {
        await ScalarAsync(connection, Setup);
        await ScalarAsync(connection, "VACUUM ANALYZE");
        await ScalarAsync(connection, $"SET statement_timeout = '{TimeLimitSeconds}s'");
        Console.WriteLine($"PostgreSQL {connection.PostgreSqlVersion}\n");
        Console.WriteLine("| shape | query | rows | plain ms | plan ms | plain / plan |\n| --- | --- | ---: | ---: | ---: | ---: |");
        foreach (var (shape, rule) in Shapes)
        {
            var query = HypergraphReader.Parse(rule);
            var rows = new Dictionary<string, double>();
            foreach (var table in Enumerable.Range(0, query.EdgeCount).Select(edge => query.AtomOf(edge).Relation).Distinct())
            {
                rows[table] = (long)(await ScalarAsync(connection, $"SELECT count(*) FROM \"{table}\""))!;
            }

            var plain = await TimeAsync(connection, PlainSql(query));
            var planned = await TimeAsync(connection, JoinPlanner.Plan(query, new PlanOptions { Rows = rows }).Sql);
            if (plain.Rows is not null && planned.Rows is not null && plain.Rows != planned.Rows)
            {
                throw new InvalidOperationException($"{shape}: {planned.Rows} rows from the plan, but {plain.Rows} from the plain query.");
            }

            var (over, under) = (plain.Rows is null ? "over " : "", planned.Rows is null ? "over " : "");
            var ratio = plain.Milliseconds / planned.Milliseconds;
            Console.WriteLine($"| {shape} | `{rule}` | {planned.Rows ?? plain.Rows:N0} | {over}{plain.Milliseconds:N1} | {under}{planned.Milliseconds:N1} | {over}{ratio.ToString(ratio < 1 ? "G2" : "N1", null)} |");
        }
    }

    /// <summary>The median of up to five runs, as many as start within two seconds. No rows means that time ran out.</summary>
    private static async Task<(long? Rows, double Milliseconds)> TimeAsync(NpgsqlConnection connection, string sql)
    {
        var times = new List<double>();
        long? rows = null;
        try
        {
            while (times.Count < 5 && times.Sum() < 2000)
            {
                var start = Stopwatch.GetTimestamp();
                rows = (long?)await ScalarAsync(connection, $"SELECT count(*) FROM ({sql}) AS answer");
                times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.QueryCanceled)
        {
            return (null, 1000 * TimeLimitSeconds);
        }

        return (rows, times.Order().ElementAt(times.Count / 2));
    }

    private static string PlainSql(Hypergraph query)
    {
        var uses = Enumerable.Range(0, query.EdgeCount)
            .SelectMany(edge => query.AtomOf(edge).Arguments.Zip([$"r{edge}.s", $"r{edge}.t"]))
            .ToLookup(use => use.First, use => use.Second);
        var conditions = uses.SelectMany(columns => columns.Key.Kind == TermKind.Number
            ? columns.Select(column => $"{column} = {columns.Key.Value}")
            : columns.Skip(1).Select(column => $"{column} = {columns.First()}"));
        var tables = Enumerable.Range(0, query.EdgeCount).Select(edge => $"\"{query.AtomOf(edge).Relation}\" AS r{edge}");
        var output = query.Output!.Select(name => uses[Term.Variable(name)].First());
        return $"SELECT DISTINCT {string.Join(", ", output)} FROM {string.Join(", ", tables)} WHERE {string.Join(" AND ", conditions)}";
    }

    private static async Task<object?> ScalarAsync(NpgsqlConnection connection, string sql)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }
}
