namespace Htw.Sql.Tests;

[Collection(nameof(Server))]
public class RulePlanTests(Server server)
{
    private const string Setup = """
        CREATE SCHEMA shop;
        CREATE TABLE e AS SELECT i % 7 AS s, i * i % 5 AS t FROM generate_series(1, 30) AS i UNION ALL VALUES (1, NULL), (NULL, 1);
        CREATE TABLE shop.k AS SELECT i AS id, i * i % 11 AS next FROM generate_series(0, 10) AS i;
        CREATE TABLE bag0 AS SELECT 1 AS s, 4 AS t UNION ALL VALUES (2, 1), (3, NULL);
        ALTER TABLE shop.k ADD PRIMARY KEY (id);
        ANALYZE e, shop.k, bag0
        """;

    private const string Path = "FROM e p, e q, e r WHERE p.t = q.s AND q.t = r.s";

    [Fact]
    public void A_rule_has_the_rows_of_its_plain_statement_with_and_without_a_catalog()
    {
        (string Rule, string Sql)[] cases =
        [
            ("Q(A,D) :- e(A,B), e(B,C), e(C,D).", $"p.s \"A\", r.t \"D\" {Path}"),
            ("Q(A) :- e(A,B), e(B,C), e(C,D), A < D, B != 4.", $"p.s \"A\" {Path} AND p.s < r.t AND p.t <> 4"),
            (
                "Q(A,D) :- e(A,B), e(B,C), e(C,D), !bag0(A,D).",
                $"p.s \"A\", r.t \"D\" {Path} AND NOT EXISTS (SELECT FROM bag0 WHERE s = p.s AND t = r.t)"),
            ("Q(A) :- e(A,B), e(B,C), e(C,D), !bag0(A,_), 9 < 10.", $"p.s \"A\" {Path} AND NOT EXISTS (SELECT FROM bag0 WHERE s = p.s)"),
            ("Q(D) :- e(2,B), e(B,C), e(C,D).", $"r.t \"D\" {Path} AND p.s = 2"),
            ("Q(C) :- shop.k(3,B), shop.k(B,C).", "q.next \"C\" FROM shop.k p, shop.k q WHERE p.id = 3 AND p.next = q.id"),
            ("Q() :- e(A,B), e(B,C), e(C,A).", $"true \"exists\" {Path} AND r.t = p.s"),
        ];
        using var database = server.Create(Setup);
        var catalog = database.ReadCatalog();
        Assert.All(cases, test =>
        {
            var (rule, expected) = (HypergraphReader.Parse(test.Rule), database.Answer("SELECT DISTINCT " + test.Sql));
            Assert.Contains('\n', expected);
            Assert.Equal(expected, database.Answer(JoinPlanner.Plan(rule).Sql));
            Assert.Equal(expected, database.Answer(SqlPlanner.Plan(rule, catalog).Sql));
            Assert.Equal(expected, database.Answer(SqlPlanner.Plan(rule, catalog.Inflated()).Sql));
        });
    }

    [Fact]
    public void A_numbered_parameter_reaches_the_statement()
    {
        using var database = server.Create(Setup);
        var plan = JoinPlanner.Plan(HypergraphReader.Parse("Q(C) :- shop.k($1,B), shop.k(B,C)."));
        Assert.Equal("C integer\n4", database.Answer(plan.Sql, false, 3));
    }

    [Theory]
    [InlineData("Q(U) :- e(U,V), e(V,U+1).", "U+1")]
    [InlineData("Q(U) :- e(U,V), W < V.", "W is in no positive atom")]
    [InlineData("Q(U) :- e(U,V), !e(V,W).", "W is in no positive atom")]
    [InlineData("Q(U) :- e(U,V), U < V+1.", "V+1")]
    [InlineData("Q(U) :- e(U,?).", "parameter ?")]
    public void What_a_plan_cannot_apply_is_refused_by_name(string rule, string named) =>
        Assert.Contains(named, Assert.Throws<InvalidInputException>(() => JoinPlanner.Plan(HypergraphReader.Parse(rule))).Message);

    [Fact]
    public void No_join_order_of_a_path_with_both_ends_output_has_a_cross_product()
    {
        var rule = HypergraphReader.Parse("Q(a,d) :- R(a,b), S(b,c), T(c,d).");
        var plan = JoinPlanner.Plan(rule);
        Assert.All(plan.Bags, bag =>
        {
            var inputs = bag.JoinOrder.Select(join => join.Bag is { } child
                ? plan.Bags[child].Vertices
                : rule.AtomOf(rule.EdgeNames.ToList().IndexOf(join.Relation!)).Arguments.Select(term => term.Value));
            _ = inputs.Select(vertices => vertices.Intersect(bag.Vertices)).Aggregate((bound, next) =>
            {
                Assert.NotEmpty(bound.Intersect(next));
                return bound.Union(next);
            });
        });
    }

    [Fact]
    public void No_bag_has_more_rows_than_its_bound_by_keys_counts_and_degrees()
    {
        using var database = server.Create(Setup + "; DELETE FROM e WHERE s IS NULL OR t IS NULL");
        var catalog = Samples.Parse("""
            { "tables": [
              { "name": "e", "rows": 30, "columns": [
                { "name": "s", "type": "int", "distinct": 7, "maxDegree": 5 },
                { "name": "t", "type": "int", "distinct": 3, "maxDegree": 12 } ] },
              { "name": "k", "schema": "shop", "rows": 11, "keys": [["id"]], "columns": [
                { "name": "id", "type": "int" }, { "name": "next", "type": "int", "maxDegree": 2 } ] } ] }
            """);
        var tightened = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            string Variable() => $"V{random.Next(6)}";
            var atoms = Enumerable.Range(0, random.Next(2, 6))
                .Select(_ => $"{(random.Next(3) == 0 ? "e" : "shop.k")}({(random.Next(9) == 0 ? "4" : Variable())},{Variable()})");
            var all = HypergraphReader.Parse($"Q() :- {string.Join(", ", atoms)}.");
            var rule = all.WithOutput(all.VertexNames.Where(_ => random.Next(2) == 0));
            var plan = SqlPlanner.Plan(rule, catalog).Join!;
            var loose = JoinPlanner.Plan(
                rule,
                new PlanOptions { Rows = rule.EdgeNames.ToDictionary(name => name, name => name[0] == 'e' ? 30.0 : 11) });
            tightened += plan.MaxRowBound < loose.MaxRowBound ? 1 : 0;
            foreach (var bag in plan.Bags)
            {
                var rows = database.Answer(JoinPlanner.Plan(all.WithOutput(bag.Vertices)).Sql).Count(c => c == '\n');
                Assert.True(rows <= bag.RowBound, $"Seed {seed}: bag {bag.Id} has {rows} rows, above {bag.RowBound}.");
            }
        }

        Assert.InRange(tightened, 30, 150);
    }
}
