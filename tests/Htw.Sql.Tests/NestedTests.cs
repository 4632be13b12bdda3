namespace Htw.Sql.Tests;

/// <summary>Outer joins, distinct aggregates and nested SELECTs, each rewritten and then run beside its plain form.</summary>
[Collection(nameof(Server))]
public class NestedTests(Server server)
{
    private const int ForcedRewrites = 6;

    private const string Setup = """
        CREATE TABLE u (id int PRIMARY KEY, town text, born date, unit text);
        CREATE TABLE p (id int PRIMARY KEY, u int, score int, at timestamp, code text, tags int[]);
        CREATE TABLE c (id int PRIMARY KEY, u int, p int, score smallint);
        INSERT INTO u VALUES (1, 'a', '2024-08-31', 'day'), (2, 'a', '2024-08-15', 'year'), (3, NULL, '2024-01-01', 'day'),
          (4, NULL, NULL, 'day'), (5, 'b', '5874897-01-01', 'never');
        INSERT INTO p VALUES (1, 1, 5, '2024-03-04', '00x0', '{1,2,3}'), (2, 1, NULL, '2024-05-06', '0y00', '{4,5,6}'),
          (3, 2, 1, NULL, NULL, NULL), (4, 3, 5, '2024-05-06', 'z', '{7}'), (5, NULL, 0, NULL, '', '{}'), (6, 9, 0, NULL, '', '{}');
        INSERT INTO c VALUES (1, 1, 1, 2), (2, 1, 1, NULL), (3, 1, 3, 2), (4, 2, 3, 0), (5, 4, 4, 7), (6, NULL, NULL, 1), (7, 3, 1, 1);
        CREATE VIEW activity AS
          SELECT u.id, count(DISTINCT p.id) AS posts, count(c.id) AS comments
          FROM u LEFT JOIN p ON p.u = u.id LEFT JOIN c ON c.u = u.id GROUP BY u.id;
        CREATE VIEW pairs AS SELECT p.u AS who, p.score, c.score AS cheer FROM p JOIN c ON c.u = p.u;
        ANALYZE u, p, c
        """;

    private const string Star = "FROM u LEFT JOIN p ON p.u = u.id LEFT JOIN c ON c.u = u.id";
    private const string Inner = "FROM u JOIN p ON p.u = u.id JOIN c ON c.u = u.id";

    [Fact]
    public void A_row_without_a_match_counts_once_and_with_nulls() => AssertRewritten(
        $"SELECT u.id, count(*), count(p.id), sum(coalesce(p.score, 1)), avg(coalesce(c.score, 3)) {Star} GROUP BY 1",
        $"SELECT u.id, min(coalesce(p.score, -1)), bool_and(c.id IS NOT NULL) {Star} GROUP BY 1",
        $"SELECT town, count(*) FILTER (WHERE p.score IS NULL), sum(CASE WHEN c.score = 2 THEN 1 ELSE 0 END) {Star} GROUP BY town",
        $"SELECT count(*), count(c.id) {Star} WHERE c.score IS NULL OR c.score > 1",
        $"SELECT count(*) {Star} WHERE p.id IS NULL",
        $"SELECT count(*), sum(p.score) {Star} WHERE c.score > 0",
        "SELECT u.id, count(*), count(c.id) FROM c RIGHT JOIN p ON c.p = p.id RIGHT JOIN u ON p.u = u.id AND p.score > 1 GROUP BY u.id",
        "SELECT count(*), max(c.id) FROM u LEFT JOIN (p JOIN c ON c.p = p.id) ON p.u = u.id AND u.town = 'a' LEFT JOIN c d ON d.u = u.id",
        "SELECT count(p.id), count(c.id) FROM u LEFT JOIN p ON p.u = u.id AND 10 / p.score > u.id LEFT JOIN c ON c.u = u.id");

    [Fact]
    public void Distinct_aggregates_keep_their_values_in_a_branch_and_in_joins_of_their_own() => AssertRewritten(
        $"SELECT u.id, u.town, count(DISTINCT p.id), count(DISTINCT c.p), sum(DISTINCT p.score) {Star} GROUP BY u.id",
        $"SELECT town, count(DISTINCT p.id) AS n, count(DISTINCT c.id), count(*), max(p.at) {Star} GROUP BY 1 HAVING count(*) > 1",
        $"SELECT upper(town) || '!', count(DISTINCT p.score), string_agg(DISTINCT c.id::text, ',') {Star} GROUP BY upper(town)",
        $"SELECT count(DISTINCT p.id), avg(DISTINCT c.score) {Inner}",
        $"SELECT count(DISTINCT p.id), count(DISTINCT c.id) {Inner} WHERE u.id > 99");

    [Fact]
    public void Blocks_are_rewritten_wherever_they_stand() => AssertRewritten(
        $"WITH a AS (SELECT u.id, count(*) AS n {Inner} GROUP BY u.id) SELECT *, rank() OVER (ORDER BY n) FROM a, a AS b(k, m)",
        "WITH w AS (SELECT p.u AS who, p.score + 0.5 AS half FROM p JOIN c ON c.u = p.u) SELECT who, sum(half) FROM w, c p GROUP BY who",
        "SELECT count(*), sum(n) FROM (SELECT u, count(*) AS n FROM c GROUP BY u) s, p, c WHERE p.u = s.u AND c.u = s.u",
        "SELECT id FROM u WHERE EXISTS (SELECT * FROM c JOIN c d ON d.p = c.p JOIN p ON p.u = d.u WHERE c.u = u.id)",
        "SELECT id FROM u WHERE id NOT IN (SELECT p.u FROM p JOIN c ON c.u = p.u)",
        "SELECT id, (SELECT count(*) FROM p JOIN c ON c.u = p.u WHERE p.u = u.id AND town <> 'n') FROM u",
        "SELECT count(*) FROM p JOIN c ON c.u = p.u WHERE NOT EXISTS (SELECT FROM c WHERE c.p = p.id AND score = 7)",
        $"SELECT 'all', count(*) {Inner} UNION ALL SELECT town, count(*) FROM u FULL JOIN p ON p.u = u.id GROUP BY 1",
        $"SELECT u.id, sum(count(*)) OVER (ORDER BY u.id ROWS 1 PRECEDING) {Inner} GROUP BY u.id",
        "SELECT * FROM activity AS a(who) WHERE posts > 0",
        "SELECT who, count(*), sum(score), max(cheer) FROM pairs GROUP BY who");

    [Fact]
    public void Aggregates_that_differ_in_a_keyword_stay_apart() => AssertRewritten(
        $"""
        SELECT count(*) FILTER (WHERE born > DATE '2024-09-01' - INTERVAL '2' DAY),
          count(*) FILTER (WHERE born > DATE '2024-09-01' - INTERVAL '2' MONTH),
          max(trim(LEADING '0' FROM code)), max(trim(TRAILING '0' FROM code)) {Inner} WHERE code < 'z'
        """,
        $"SELECT max(substring(code FROM 2)), max(substring(code FOR 2)), min(tags[2:]), min(tags[:2]), count(*) {Inner}");

    [Fact]
    public void What_can_fail_is_not_tried_on_a_row_that_the_join_drops() => AssertRewritten(
        $"SELECT max(date_trunc(unit, TIMESTAMP '2024-05-06')), max(date_part(unit, TIMESTAMP '2024-05-06')), count(*) {Inner}",
        $"SELECT max(date_trunc('day', born)), max(date_part('year', born)), max(coalesce(born, TIMESTAMP '2024-05-06')) {Inner}",
        $"SELECT count(*) {Inner} WHERE p.code::int > c.score AND p.code ~ '^[0-9]+$'",
        $"SELECT count(*) {Inner} WHERE p.code::int > 0 AND p.code ~ '^[0-9]+$'");

    [Fact]
    public void A_block_stays_where_the_order_of_its_rows_would_show()
    {
        const string Counts = $"(SELECT u.town, u.id, count(*) AS n {Inner} GROUP BY 1, 2) t";
        (string Sql, string Code, bool AllowTiesHelps)[] cases =
        [
            ($"SELECT u.id, count(*) {Inner} GROUP BY 1 ORDER BY 2 DESC LIMIT 2", "ties", true),
            ($"SELECT * FROM {Counts} ORDER BY n LIMIT 2", "ties", true),
            ($"SELECT id, row_number() OVER (ORDER BY n) FROM {Counts}", "ties", true),
            ($"SELECT DISTINCT ON (town) town, id FROM {Counts} ORDER BY town, n", "ties", true),
            ($"SELECT array_agg(id) FROM {Counts}", "order-matters", false),
            ($"SELECT sum(n::float8) FROM {Counts}", "order-matters", false),
            ($"SELECT ARRAY(SELECT count(*) {Inner} GROUP BY u.id)", "order-matters", false),
        ];
        using var database = server.Create(Setup);
        var catalog = database.ReadCatalog().Inflated();
        Assert.All(cases, test =>
        {
            Assert.Equal(test.Code, SqlPlanner.Plan(test.Sql, catalog).ReasonCode);
            Assert.Equal(test.AllowTiesHelps, SqlPlanner.Plan(test.Sql, catalog, new PlanOptions { AllowTies = true }).Rewritten);
        });
        Assert.True(SqlPlanner.Plan($"SELECT * FROM {Counts} ORDER BY n, town, id LIMIT 2", catalog).Rewritten);
    }

    [Fact]
    public void A_volatile_subquery_is_not_run_more_often()
    {
        const string Sql = """
            SELECT count(DISTINCT p.id), count(DISTINCT c.id)
            FROM (SELECT id, nextval('calls') FROM u) u JOIN p ON p.u = u.id JOIN c ON c.u = u.id
            """;
        using var database = server.Create(Setup + "; CREATE SEQUENCE calls");
        Assert.Equal(Sql, SqlPlanner.PlanForced(Sql, database.ReadCatalog(), seed: 0).Sql);
    }

    [Fact]
    public void System_tables_sequences_and_computed_fields_are_no_errors()
    {
        using var database = server.Create(Setup + "; CREATE SEQUENCE calls; CREATE FUNCTION label(u) RETURNS text RETURN $1.town");
        var catalog = database.ReadCatalog();
        string[] statements =
        [
            "SELECT count(*) FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid",
            "SELECT last_value, count(*) FROM calls, u GROUP BY 1",
            $"SELECT u.label, count(*) {Inner} GROUP BY 1",
        ];
        Assert.All(statements, sql => Assert.Equal(sql, SqlPlanner.Plan(sql, catalog).Sql));
        var fault = Assert.Throws<InvalidInputException>(() => SqlPlanner.Plan("SELECT p.label FROM p", catalog));
        Assert.Contains("unknown column", fault.Message);
    }

    private void AssertRewritten(params string[] statements)
    {
        using var database = server.Create(Setup);
        var catalog = database.ReadCatalog();
        Assert.All(statements, sql =>
        {
            var expected = database.Answer(sql);
            var plans = Enumerable.Range(0, ForcedRewrites).Select(seed => SqlPlanner.PlanForced(sql, catalog, seed))
                .Append(SqlPlanner.Plan(sql, catalog.Inflated()))
                .ToList();
            Assert.True(plans.Exists(plan => plan.Rewritten), plans[0].Reason);
            Assert.All(plans.Select(plan => plan.Sql).Distinct(), rewritten => Assert.Equal(expected, database.Answer(rewritten)));
        });
    }
}
