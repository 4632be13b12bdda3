using Htw.Engine;
using Htw.Sql;

namespace Htw.Bench.Plans;

/// <summary>A plan's statement beside PostgreSQL's own plan for the plain query, on skewed data with indexes and statistics.</summary>
internal static class SqlRace
{
    private const double BudgetMilliseconds = 700;

    // In the graphs E and G, an end is node floor(n * u^2) for uniform u, so a few nodes have most of the edges.
    private const string Setup = """
        SELECT setseed(0.5);
        CREATE TABLE "E" AS SELECT DISTINCT floor(5000 * random() ^ 2)::int AS s, floor(5000 * random() ^ 2)::int AS t
          FROM generate_series(1, 20000);
        CREATE TABLE "G" AS SELECT DISTINCT floor(400 * random() ^ 2)::int AS s, floor(400 * random() ^ 2)::int AS t
          FROM generate_series(1, 4000);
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

    public static void Run(Session session)
    {
        session.Scalar(Setup);
        session.Scalar("VACUUM ANALYZE");
        var catalog = session.ReadCatalog();
        Console.WriteLine($"PostgreSQL {session.Connection.PostgreSqlVersion}\n");
        Console.WriteLine(
            "| shape | query | rows | plain ms | gain by the catalog | gain by row counts |\n| --- | --- | ---: | ---: | ---: | ---: |");
        foreach (var (shape, rule) in Shapes)
        {
            var query = HypergraphReader.Parse(rule);
            var rows = catalog.Tables.Where(table => query.EdgeNames.Contains(table.Name))
                .ToDictionary(table => table.Name, table => table.Rows!.Value);
            (long? Count, double Milliseconds) Time(string sql) =>
                session.Time($"SELECT count(*) FROM ({sql}) AS answer", BudgetMilliseconds);
            var plain = Time(PlainSql(query));
            string Gain(string sql)
            {
                var planned = Time(sql);
                var ratio = plain.Milliseconds / planned.Milliseconds;
                return planned.Count == plain.Count
                    ? ratio.ToString(ratio < 1 ? "G2" : "N1", null)
                    : throw new InvalidOperationException(
                        $"{shape}: {planned.Count} rows from the plan, but {plain.Count} from the plain query.");
            }

            var plan = SqlPlanner.Plan(query, catalog);
            var byCatalog = Gain(plan.Sql) + (plan.Rewritten ? "" : " (plain)");
            var byRows = Gain(JoinPlanner.Plan(query, new PlanOptions { Rows = rows }).Sql);
            Console.WriteLine($"| {shape} | `{rule}` | {plain.Count:N0} | {plain.Milliseconds:N1} | {byCatalog} | {byRows} |");
        }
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
}
