using System.Numerics;

namespace Htw.Sql.Tests;

[Collection(nameof(Server))]
public class SameAnswerTests(Server server)
{
    private const string Setup = """
        CREATE TYPE mood AS ENUM ('sad', 'glad');
        CREATE TABLE r (a int, x int, t text, f float8, m mood, "we""ird; --" int);
        CREATE TABLE s (a bigint, y int, c char(3), t text, m mood);
        INSERT INTO r VALUES (1, 2, '4', 0.1, 'sad', 1), (1, 5, '6', 0.2, 'glad', 1),
          (9, 0, 'no number', 0.3, 'sad', 2), (NULL, 0, '', 0, NULL, 3);
        INSERT INTO s VALUES (1, 1, 'a', '''; DROP TABLE r; --', 'sad'), (1, NULL, 'a', '/*', 'sad'),
          (1, 3, 'b', '4', 'glad'), (2, 0, 'b', '', NULL);
        CREATE TABLE "order" AS SELECT a AS "from" FROM s;
        CREATE VIEW picked AS SELECT a, x FROM r UNION ALL SELECT y, y FROM s WHERE y IS NOT NULL;
        CREATE VIEW computed AS SELECT a, 10 / x AS x FROM r;
        CREATE VIEW stacked AS SELECT * FROM computed;
        CREATE VIEW fenced AS SELECT DISTINCT * FROM computed;
        ANALYZE r, s
        """;

    [Fact]
    public void Awkward_statements_are_rewritten_and_keep_their_answers()
    {
        string[] statements =
        [
            "SELECT count(*) FROM r, s WHERE r.a = s.a AND 10 / nullif(r.x, 5) + s.y > 0 AND r.x <> 0",
            "SELECT sum(10 / r.x), max(r.t::int), count(*) FROM r, s WHERE r.a = s.a",
            "SELECT count(*) FROM r, s, s AS u WHERE r.a = s.a AND s.y = u.y AND r.t::int > 4",
            "SELECT \"we\"\"ird; --\", count(*)AS\"a;\"FROM r JOIN s USING (a) WHERE NOT\"we\"\"ird; --\"IS NULL GROUP BY 1",
            "SELECT count(*) /* ; /* nested ' */ */ FROM r, s -- it's\n WHERE r.a = s.a AND s.t IN ('''; DROP TABLE r; --', -- )\n '/*');",
            "SELECT count(*) FROM r, s WHERE r.a = s.a AND s.t <> $q$'r.x$$$q$ AND s.t <> E'\\' AND r.x' AND s.t <> '/'\n'*'",
            "SELECT r.m, max(s.m), min(c), avg(y) FROM public.r JOIN s ON s.m = public.r.m GROUP BY r.m ORDER BY m DESC LIMIT 1",
            "SELECT x AS y, sum(y) AS x FROM r JOIN s USING (a) GROUP BY x ORDER BY x, y DESC",
            "SELECT count(*), sum(x), avg(x), min(x) FROM r, s WHERE r.a = s.a AND s.y > 99",
            "SELECT count(*) FROM r, s WHERE s.y > 99 OR s.y < -99",
            "SELECT count(*) FROM r, s WHERE r.a = s.a HAVING count(*) > 99",
            "SELECT count(*), sum(q.k) FROM picked AS q(j, k) JOIN (s JOIN r ON r.a = s.a) ON q.j = r.a",
            "SELECT count(public.order.from) FROM public.order JOIN r ON a = \"from\"",
            "SELECT count(*), sum(x) FROM stacked JOIN s USING (a)",
            "SELECT x, m, count(*), grouping(x) FROM r, (SELECT a FROM s) s WHERE r.a = s.a GROUP BY ROLLUP (x, 2)",
            "SELECT DISTINCT r.* FROM r, s, s AS u WHERE r.a = s.a AND s.y = u.y ORDER BY x",
        ];
        using var database = server.Create(Setup);
        var catalog = database.ReadCatalog().Inflated();
        Assert.All(statements, sql =>
        {
            var plan = SqlPlanner.Plan(sql, catalog);
            Assert.True(plan.Rewritten, plan.Reason);
            var isOrdered = sql.Contains("ORDER BY", StringComparison.Ordinal);

            // The plain statement may fail where the rewrite does not: PostgreSQL tries its filter before the join.
            var plain = sql.Replace("AND r.t::int > 4", "AND r.t = '6'", StringComparison.Ordinal);
            Assert.Equal(database.Answer(plain, isOrdered), database.Answer(plan.Sql, isOrdered));
        });
    }

    [Fact]
    public void A_statement_in_doubt_comes_back_as_it_is_with_the_reason()
    {
        (string Sql, string Reason)[] cases =
        [
            ("SELECT count(*) FROM r, s WHERE r.a = s.a AND random() < 0.5", "random"),
            ("SELECT string_agg(r.t, ',') FROM r, s WHERE r.a = s.a", "string_agg"),
            ("SELECT sum(f) FROM r, s WHERE r.a = s.a", "digits"),
            ("SELECT x, count(*) FROM r, s WHERE r.a = s.a GROUP BY x ORDER BY 2 LIMIT 1", "ties"),
            ("SELECT x FROM r, s WHERE r.a = s.a", "every row"),
            ("SELECT count(*) FROM fenced JOIN s USING (a)", "runs code"),
            ("SELECT a, count(*) FROM r JOIN s USING (a) GROUP BY a", "USING"),
            ("SELECT count(*) FROM r, s WHERE 1 / x > y", "might fail"),
            ("SELECT x FROM r, s WHERE r.a = s.a GROUP BY x HAVING 1 / x > 0", "might fail"),
            ("SELECT count(*) FROM r, s WHERE r.a = s.a AND x > ? AND y < ?", "position"),
            ("SELECT count(*) FROM r, s WHERE r.a = s.a AND x > $1 AND s.a < $1", "types"),
            ("SELECT count(r.*) FROM r, s WHERE r.a = s.a", "whole row"),
            ("SELECT count(r) FROM r, s WHERE r.a = s.a", "whole row"),
        ];
        using var database = server.Create(Setup);
        var catalog = database.ReadCatalog().Inflated();
        Assert.All(cases, test =>
        {
            var plan = SqlPlanner.Plan(test.Sql, catalog);
            Assert.Equal((false, test.Sql), (plan.Rewritten, plan.Sql));
            Assert.Contains(test.Reason, plan.Reason);
        });
    }

    [Fact]
    public void Parameters_keep_their_numbers()
    {
        const string Sql = "SELECT count(*) FROM r, s WHERE s.y >= $2 AND r.a = s.a AND r.x = $1 AND r.a <= $1 LIMIT $3";
        using var database = server.Create(Setup);
        var plan = SqlPlanner.Plan(Sql, database.ReadCatalog().Inflated());
        Assert.True(plan.Rewritten, plan.Reason);
        Assert.Equal("count bigint\n2", database.Answer(plan.Sql, false, 5, 1, 1));
    }

    [Fact]
    public void Counts_past_two_to_the_63_stay_exact()
    {
        const int Rows = 10_000;
        using var database = server.Create($"CREATE TABLE t AS SELECT 1 AS k, 3::bigint AS v FROM generate_series(1, {Rows}); ANALYZE t");
        var joins = string.Concat(Enumerable.Range(1, 5).Select(i => $" JOIN t AS t{i} USING (k)"));
        var plan = SqlPlanner.Plan($"SELECT sum(t.v), avg(t5.v) = 3 AS ok FROM t{joins}", database.ReadCatalog());
        Assert.True(plan.Rewritten, plan.Reason);
        Assert.Equal($"sum numeric | ok boolean\n{3 * BigInteger.Pow(Rows, 6)} | t", database.Answer(plan.Sql));
    }
}
