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
    [InlineData("SELECT 1 FROM r LEFT JOIN s ON r.b = s.b LEFT JOIN t ON s.c = t.c AND t.a = r.a", "3/2")]
    [InlineData("SELECT 1 FROM r WHERE EXISTS (SELECT FROM r, s, t WHERE r.b = s.b AND s.c = t.c AND t.a = r.a) UNION SELECT 1 FROM r", "3/2")]
    [InlineData("WITH w AS (SELECT r.a, s.c FROM r, s WHERE r.b = s.b) SELECT 1 FROM w, t WHERE w.c = t.c AND t.a = w.a", "3/2")]
    [InlineData("SELECT 1 FROM (SELECT DISTINCT r.a, s.c FROM r, s WHERE r.b = s.b) w, t WHERE w.c = t.c AND t.a = w.a", "1")]
    public void The_width_is_that_of_the_equalities_of_the_widest_block(string sql, string width) =>
        Assert.Equal(width, WidthSolver.Solve(SqlReader.Read(sql), new WidthQuery { Measure = Measure.Fhw }).UpperBound.ToString());

    [Fact]
    public void Another_condition_between_tables_is_left_out_with_a_warning() =>
        Assert.Contains(
            "r.x < s.x",
            Assert.Single(SqlReader.Read("SELECT 1 FROM r, s WHERE r.a = s.a AND r.x < s.x AND r.x > 1").Warnings));

    [Theory]
    [InlineData("SELECT 1 FROM r, s WHERE a = b", "catalog")]
    [InlineData("SELECT 1 FROM r NATURAL JOIN s", "catalog")]
    [InlineData("SELECT 1", "no FROM")]
    [InlineData("DELETE FROM r", "command")]
    public void A_join_that_cannot_be_read_has_no_width(string sql, string named) =>
        Assert.Contains(named, Assert.Throws<InvalidInputException>(() => SqlReader.Read(sql)).Message);

    [Fact]
    public void A_catalog_tells_the_tables_of_columns_without_a_qualifier() => Assert.Equal(
        ["customers.region", "orders.total"],
        SqlReader.ReadWithCatalog("SELECT DISTINCT region FROM customers, orders WHERE customers.id > total", Samples.Shop).VertexNames
            .Where(name => name != "customers.id").Order());

    /// <summary>A stored statement's id is a hash of these names, in this order.</summary>
    [Theory]
    [InlineData("SELECT r.x, count(*) FROM r JOIN s USING (a), t WHERE t.b = s.b AND r.y < t.y GROUP BY 1", "r.a r.y r.x t.b t.y", "r.x")]
    [InlineData("SELECT s.*, string_agg(r.x, ',') FROM r, s, t WHERE s.a = r.a", "s.a r.x s.* t.*", "r.x s.*")]
    public void The_names_of_a_single_inner_join_are_those_of_every_release(string sql, string vertices, string output)
    {
        var hypergraph = SqlReader.Read(sql);
        Assert.Equal((vertices, output), (string.Join(' ', hypergraph.VertexNames), string.Join(' ', hypergraph.Output!)));
    }

    [Theory]
    [InlineData("SELECT count(*) FROM customers a FULL OUTER JOIN orders b USING (id) NATURAL LEFT JOIN visits", "FULL JOIN")]
    [InlineData("SELECT (SELECT 1), 2 FROM orders WHERE id IN (SELECT id FROM customers) AND NOT EXISTS (VALUES (1))", "no ")]
    [InlineData("SELECT count(*) FROM ((SELECT 1) UNION (SELECT 2)) AS u(x), LATERAL (SELECT x) v", "LATERAL")]
    [InlineData("WITH RECURSIVE w(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM w) SELECT count(*) FROM w, orders", "recursive")]
    [InlineData("WITH gone AS (DELETE FROM a RETURNING *) INSERT INTO b SELECT * FROM gone", "command")]
    [InlineData("SELECT id FROM orders EXCEPT ALL (SELECT id FROM customers) ORDER BY 1 FETCH FIRST 2 ROWS WITH TIES", "one table")]
    [InlineData("SELECT rank() OVER w, sum(id) OVER (w ROWS 1 PRECEDING EXCLUDE TIES) FROM orders WINDOW w AS (ORDER BY id)", "one table")]
    [InlineData("SELECT DISTINCT ON (day) day FROM orders ORDER BY day USING >", "USING")]
    [InlineData("SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY total) FROM orders, customers", "put together")]
    [InlineData("SELECT 1 FROM generate_series(1, 2) WITH ORDINALITY g, json_to_record('{}') AS r(x int), current_date", "function in FROM")]
    [InlineData("SELECT count(*) FROM orders TABLESAMPLE system (1) REPEATABLE (2), visits", "TABLESAMPLE")]
    [InlineData("SELECT 1 FROM orders FOR UPDATE OF orders SKIP LOCKED", "locking")]
    [InlineData("SELECT U&\"d\\0061\" FROM a", "Unicode")]
    [InlineData("SELECT (o).id, pg_catalog.abs(id), 1 OPERATOR(pg_catalog.+) 2, f(n => 1), xmlelement(name x) FROM orders o", "whole row")]
    [InlineData("SELECT j.id, count(*) FROM (orders JOIN visits USING (customer_id)) j, customers GROUP BY 1", "alias of a join")]
    [InlineData("SELECT count(*) FROM pg_class c JOIN information_schema.tables t ON t.table_name = relname", "no table c")]
    [InlineData("SELECT last_value FROM orders_id_seq", "catalog does not tell")]
    [InlineData("SELECT o.to_json, count(*) FROM orders o, visits GROUP BY o.id", "function of the whole row")]
    [InlineData("SELECT count(*) FROM orders o JOIN visits v USING (customer_id) LIMIT v.seconds", "cannot be resolved")]
    [InlineData("SELECT 1", "no FROM")]
    [InlineData("SELECT id FROM orders;;", "one table")]
    [InlineData("SELECT 1 FROM orders; SELECT 2;", "second statement")]
    [InlineData("UPDATE a SET x = 1", "command")]
    public void Valid_SQL_that_is_not_rewritten_comes_back_as_it_is_with_the_reason(string sql, string named)
    {
        var plan = SqlPlanner.Plan(sql, Samples.Shop);
        Assert.Equal((sql, false), (plan.Sql, plan.Rewritten));
        Assert.Contains(named, plan.Reason);
    }

    [Theory]
    [InlineData("SELECT (a, b) FROM \"T\"", true)]
    [InlineData("select(a,b)\nfrom\"T\" where x = ':-'", true)]
    [InlineData("SELECT (a)\nFROM (SELECT 1 AS a) t", true)]
    [InlineData("select(a, from , b), from(b,c).", false)]
    [InlineData("select(a) :- r(a), from (a).", false)]
    public void SQL_that_begins_like_an_edge_is_told_from_one(string text, bool isSql) =>
        Assert.Equal(isSql, InputFormat.Detect(System.Text.Encoding.UTF8.GetBytes(text)).Name == "sql");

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
    [InlineData("SELECT 1 FROM orders WHERE id IN (SELECT nothing FROM visits)", 1, 42, "unknown column nothing")]
    [InlineData("SELECT 1 FROM orders\u00a0o JOIN visits ON true", 1, 15, "column 21 stands a no-break space (U+00A0)")]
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
