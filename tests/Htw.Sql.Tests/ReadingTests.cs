namespace Htw.Sql.Tests;

public class ReadingTests
{
    [Theory]
    [InlineData("SELECT count(*) FROM r, s, t WHERE r.b = s.b AND s.c = t.c AND t.a = r.a", "3/2")]
    [InlineData("select 1 from e x join e y on x.t = y.s inner join e z on (y.t = z.s and (z.t = x.s));", "3/2")]
    [InlineData("SELECT * FROM r JOIN s USING (a) JOIN t USING (a)", "1")]
    [InlineData("SELECT 1 FROM r, s, t WHERE r.b = s.b AND s.c = t.c AND (t.a = r.a OR t.a IS NULL)", "1")]
    [InlineData("SELECT 1 FROM r, s, t WHERE r.b = s.b AND s.c = t.c AND t.x BETWEEN 1 AND 2 AND t.a = r.a OR false", "1")]
    [InlineData("SELECT 1 FROM r, s, t WHERE r.b = s.b AND s.c = t.c -- AND t.a = r.a\nAND 'AND t.a = r.a' <> ''", "1")]
    [InlineData("SELECT count(*) FROM r", "1")]
    public void The_width_is_that_of_the_equalities_which_every_row_meets(string sql, string width) =>
        Assert.Equal(width, WidthSolver.Solve(SqlReader.Read(sql), new WidthQuery { Measure = Measure.Fhw }).UpperBound.ToString());

    [Fact]
    public void Another_condition_between_tables_is_left_out_with_a_warning() =>
        Assert.Contains(
            "r.x < s.x",
            Assert.Single(SqlReader.Read("SELECT 1 FROM r, s WHERE r.a = s.a AND r.x < s.x AND r.x > 1").Warnings));

    [Theory]
    [InlineData("SELECT 1 FROM r, s WHERE a = b", "catalog")]
    [InlineData("SELECT 1 FROM r LEFT JOIN s ON r.a = s.a", "outer join")]
    public void A_join_that_cannot_be_read_has_no_width(string sql, string named) =>
        Assert.Contains(named, Assert.Throws<InvalidInputException>(() => SqlReader.Read(sql)).Message);

    [Theory]
    [InlineData("SELECT 1 FROM a FULL OUTER JOIN b USING (x) NATURAL LEFT JOIN c", "outer join")]
    [InlineData("SELECT 1 FROM a NATURAL JOIN b", "NATURAL")]
    [InlineData("SELECT (SELECT 1), 2 FROM a WHERE x IN (SELECT y FROM b) AND NOT EXISTS (VALUES (1)) AND x = ANY (SELECT 1)", "subquery")]
    [InlineData("SELECT 1 FROM ((SELECT 1) UNION (SELECT 2)) AS u(x), LATERAL (SELECT x) v", "subquery")]
    [InlineData("WITH RECURSIVE w(n) AS NOT MATERIALIZED (SELECT 1 UNION ALL SELECT n + 1 FROM w) SELECT * FROM w", "WITH")]
    [InlineData("WITH gone AS (DELETE FROM a RETURNING *) INSERT INTO b SELECT * FROM gone", "WITH")]
    [InlineData("SELECT x FROM a EXCEPT ALL (SELECT x FROM b) ORDER BY 1 FETCH FIRST 2 ROWS WITH TIES", "set operation")]
    [InlineData("SELECT rank() OVER w, sum(x) OVER (ORDER BY y ROWS 1 PRECEDING) FROM a WINDOW w AS (ORDER BY x)", "window")]
    [InlineData("SELECT DISTINCT ON (x) x FROM a ORDER BY x USING >", "DISTINCT ON")]
    [InlineData("SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY x), array_agg(x ORDER BY y) FROM a", "ordered aggregate")]
    [InlineData("SELECT 1 FROM a GROUP BY GROUPING SETS ((x), ()), ()", "grouping sets")]
    [InlineData("SELECT 1 FROM generate_series(1, 2) WITH ORDINALITY g, json_to_record('{}') AS r(x int)", "function in FROM")]
    [InlineData("SELECT 1 FROM a TABLESAMPLE system (1) REPEATABLE (2) FOR UPDATE OF a SKIP LOCKED", "TABLESAMPLE")]
    [InlineData("SELECT (a).x, pg_catalog.lower(y), 1 OPERATOR(pg_catalog.+) 2, f(n => 1), U&\"d\\0061\" FROM a", "Unicode")]
    [InlineData("SELECT (a).x, pg_catalog.lower(y), 1 OPERATOR(pg_catalog.+) 2, f(n => 1), xmlelement(name x) FROM a", "composite")]
    [InlineData("SELECT 1", "no FROM")]
    [InlineData("SELECT 1 FROM a; SELECT 2;", "second statement")]
    [InlineData("UPDATE a SET x = 1", "command")]
    public void Valid_SQL_beyond_inner_joins_comes_back_as_it_is_with_the_reason(string sql, string named)
    {
        var plan = SqlPlanner.Plan(sql, Samples.Shop);
        Assert.Equal((sql, false, null), (plan.Sql, plan.Rewritten, plan.Join));
        Assert.Contains(named, plan.Reason);
    }

    [Theory]
    [InlineData("x::double precision, x::timestamp(3) with time zone, x::character varying(3)[], CAST(x AS interval day to second)")]
    [InlineData("timestamp with time zone '2020-01-01', interval '1' year, numeric(4,1) '1', date '2020-01-01' + 1, time, double")]
    [InlineData("extract(year FROM x), substring(x FROM 1 FOR 2), trim(BOTH 'a' FROM x), position('a' IN x), left(x, 1), current_date")]
    [InlineData("x NOT BETWEEN SYMMETRIC -1 AND +2, x NOT ILIKE ALL (ARRAY['a']), x SIMILAR TO 'a' ESCAPE '!', x ISNULL, x>=-1")]
    [InlineData("x[1][2:], ARRAY[[1], [2]], ROW(1, 2) < (x, 3), x AT TIME ZONE 'UTC', x COLLATE \"C\"")]
    [InlineData("x ->> 'k', x ? 'k', 1e-3, .5, B'1'")]
    [InlineData("CASE x WHEN 1 THEN 2 END, x IS NOT DISTINCT FROM NULL, x AS from, x desc, t.order, t.*, count(ALL x), :name, @name")]
    public void PostgreSQLs_expressions_are_read(string items) =>
        Assert.Equal(1, SqlReader.Read($"SELECT {items} FROM ONLY s.t").EdgeCount);

    [Theory]
    [InlineData("SELEC 1", 1, 1, "SELECT")]
    [InlineData("SELECT count(*)\nFROM customers c\nWHERE c.id = = 1", 3, 14, "expression")]
    [InlineData("SELECT 1 FROM customers c JOIN orders o", 1, 40, "ON")]
    [InlineData("SELECT 1 FROM customers c LEFT JOIN orders o ON WHERE true", 1, 49, "expression")]
    [InlineData("SELECT count(* FROM customers", 1, 16, ")")]
    [InlineData("SELECT 1, FROM customers", 1, 11, "expression")]
    [InlineData("SELECT 1 FROM customers WHERE region = 'north", 1, 40, "never closed")]
    [InlineData("SELECT 1 FROM customers /* /* */", 1, 25, "never closed")]
    [InlineData("SELECT 1 FROM customers,\n  nowhere", 2, 3, "unknown table nowhere")]
    [InlineData("SELECT 1 FROM \"Customers\"", 1, 15, "It has \"customers\"")]
    [InlineData("SELECT z.id FROM customers c", 1, 8, "unknown table z")]
    [InlineData("SELECT c.nothing FROM customers c", 1, 10, "unknown column nothing")]
    [InlineData("SELECT id FROM customers, orders", 1, 8, "ambiguous")]
    [InlineData("SELECT 1 FROM orders, orders", 1, 23, "used twice")]
    public void A_fault_is_located(string sql, int line, int column, string named)
    {
        var fault = Assert.Throws<InvalidInputException>(() => SqlPlanner.Plan(sql, Samples.Shop));
        Assert.Equal((line, column), (fault.Line, fault.Column));
        Assert.Contains(named, fault.Message);
    }

    [Theory]
    [InlineData("(", "id", ")")]
    [InlineData("NOT ", "true", "")]
    [InlineData("- ", "id", "")]
    [InlineData("lower(", "region", ")")]
    [InlineData("CASE WHEN true THEN ", "1", " END")]
    [InlineData("true = NOT ", "true", "")]
    [InlineData("", "id", " + 1")]
    [InlineData("", "id", "::int")]
    public void Nesting_is_read_up_to_its_limit_and_refused_past_it(string before, string middle, string after)
    {
        static string Repeated(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
        string Nested(int levels) => $"SELECT DISTINCT {Repeated(before, levels)}{middle}{Repeated(after, levels)} FROM customers";
        Assert.NotNull(SqlPlanner.Plan(Nested(100), Samples.Shop).Join);
        Assert.Contains("limit of 100", Assert.Throws<InputLimitException>(() => SqlPlanner.Plan(Nested(30_000), Samples.Shop)).Message);
    }

    [Fact]
    public void A_mutated_statement_gives_a_plan_or_a_located_fault()
    {
        var report = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "examples/report.sql"));
        string[] pieces =
            ["(", ")", ",", ".", "*", "'", "\"", "$1", "::", "[", "]", " NOT ", " AS ", " JOIN ", " o ", " 1 ", " sum() ", ";", "\\"];
        var planned = 0;
        for (var seed = 0; seed < 3000; seed++)
        {
            var random = new Random(seed);
            var at = random.Next(report.Length);
            var piece = random.Next(3) == 0 ? "" : pieces[random.Next(pieces.Length)];
            var sql = report[..at] + piece + report[Math.Min(report.Length, at + random.Next(12))..];
            var fault = Record.Exception(() => SqlPlanner.Plan(sql, seed % 4 == 0 ? null : Samples.Shop).ToJson());
            Assert.True(fault is null or InvalidInputException { Line: not null }, $"{sql}\n{fault}");
            planned += fault is null ? 1 : 0;
        }

        Assert.InRange(planned, 100, 2900);
    }
}
