using System.Text.Json.Nodes;

namespace Htw.Sql.Tests;

public class ChoiceTests
{
    private const string TwoFacts = "FROM customers c JOIN orders o ON o.customer_id = c.id JOIN visits v ON v.customer_id = c.id";

    private const string PerCustomer = $"SELECT c.id, count(*) AS n {TwoFacts} GROUP BY c.id";

    private static readonly Catalog Keys = Samples.Parse("""
        { "tables": [ { "name": "K", "rows": 100000, "keys": [["s"]], "columns": [
          { "name": "s", "type": "integer" }, { "name": "t", "type": "integer" } ] } ] }
        """);

    [Theory]
    [InlineData($"SELECT count(*) {TwoFacts}", true)]
    [InlineData($"SELECT DISTINCT c.region {TwoFacts}", true)]
    [InlineData($"SELECT count(*) {TwoFacts} WHERE c.id = 77", false)]
    [InlineData($"SELECT count(*) {TwoFacts} WHERE c.id = $1", false)]
    [InlineData("SELECT count(*) FROM orders o JOIN customers c ON o.customer_id = c.id", false)]
    public void Only_a_join_that_outgrows_its_input_is_rewritten(string sql, bool rewritten) =>
        Assert.Equal(rewritten, SqlPlanner.Plan(sql, Samples.Shop).Rewritten);

    [Theory]
    [InlineData($"{PerCustomer} ORDER BY c.id DESC LIMIT 20", "stops-early")]
    [InlineData($"{PerCustomer} ORDER BY n DESC, c.id LIMIT 20", "rewritten")]
    [InlineData($"SELECT * FROM ({PerCustomer}) t ORDER BY id LIMIT 20", "stops-early")]
    [InlineData($"SELECT * FROM ({PerCustomer}) t WHERE id = 77", "no-gain")]
    [InlineData($"SELECT * FROM ({PerCustomer}) t WHERE n = 77", "rewritten")]
    [InlineData($"WITH t AS MATERIALIZED ({PerCustomer}) SELECT * FROM t WHERE id = 77", "rewritten")]
    [InlineData($"SELECT EXISTS (SELECT {TwoFacts})", "stops-early")]
    public void Early_stops_and_filters_from_outside_count_in_the_plain_price(string sql, string code) =>
        Assert.Equal(code, SqlPlanner.Plan(sql, Samples.Shop).ReasonCode);

    [Fact]
    public void The_blocks_describe_the_statement_that_is_returned()
    {
        const string Sql = """
            WITH t AS (
              SELECT c.id, count(DISTINCT o.id) AS orders, count(v.day) AS visits
              FROM customers c LEFT JOIN orders o ON o.customer_id = c.id LEFT JOIN visits v ON v.customer_id = c.id GROUP BY c.id)
            SELECT max(orders) FROM t
            """;
        var plan = SqlPlanner.Plan(Sql, Samples.Shop);
        var reply = JsonNode.Parse(plan.ToJson())!;
        Assert.Equal(
            [(2, 3, "rewritten", 1), (4, 1, "one-table", 1)],
            reply["blocks"]!.AsArray().Select(
                block => ((int)block!["line"]!, (int)block["column"]!, (string)block["reasonCode"]!, (int)block["width"]!)));
        Assert.True((double)reply["estimatedGain"]! > 2);
        Assert.Contains("orders (id) is unique.", reply["assumes"]!.AsArray().Select(constraint => (string?)constraint));

        static IEnumerable<string> Kinds(SqlOperation operation) => operation.Inputs.SelectMany(Kinds).Append(operation.Kind);
        int Written(string words) => plan.Sql.Split(words).Length - 1;
        var kinds = Kinds(plan.Blocks[0].Plan!).ToList();
        Assert.Equal((Written("GROUP BY"), Written("LEFT JOIN")), (kinds.Count(k => k == "group"), kinds.Count(k => k == "leftJoin")));
        Assert.EndsWith(")\nSELECT max(orders) FROM t", plan.Sql);
    }

    [Fact]
    public void A_measured_time_shows_that_a_filter_is_not_sharp()
    {
        const string Sql = $"SELECT count(*) {TwoFacts} WHERE c.id > $1 AND c.id < $2 AND c.region > $3";
        var guessed = SqlPlanner.Plan(Sql, Samples.Shop);
        var measured = SqlPlanner.Plan(Sql, Samples.Shop, new PlanOptions { MeasuredSeconds = 5 });
        Assert.Equal(5, measured.EstimatedSeconds);
        Assert.True(measured.EstimatedGain > 2 * guessed.EstimatedGain);
    }

    [Fact]
    public void A_rewrite_that_rests_on_no_constraint_assumes_none() =>
        Assert.Empty(SqlPlanner.Plan($"SELECT count(*) {TwoFacts}", Samples.Shop).Assumes);

    [Fact]
    public void A_long_chain_of_WITH_queries_is_planned_without_deep_recursion()
    {
        var chain = Enumerable.Range(1, 3000).Select(i => $", t{i} AS (SELECT DISTINCT a.id + b.id AS id FROM t{i - 1} a, t{i - 1} b)");
        var plan = SqlPlanner.Plan($"WITH t0 AS (SELECT id FROM orders){string.Concat(chain)} SELECT * FROM t3000", Samples.Shop);
        Assert.Equal(3002, plan.Blocks.Count);
    }

    [Theory]
    [InlineData("Q(a,d) :- K(a,b), K(b,c), K(c,d).", 100_000)]
    [InlineData("Q(a,b,c,d) :- K(a,b), K(b,c), K(c,d).", 100_000)]
    public void Keys_bound_a_path_by_its_first_table(string rule, double bound)
    {
        var plan = SqlPlanner.Plan(HypergraphReader.Parse(rule), Keys);
        Assert.Equal((bound, false), (plan.Join!.MaxRowBound, plan.Rewritten));
    }

    [Fact]
    public void A_key_that_equals_a_constant_bounds_its_row_by_one() =>
        Assert.Equal(
            1,
            SqlPlanner.Plan("SELECT DISTINCT q.t FROM \"K\" p, \"K\" q WHERE p.s = 77 AND p.t = q.s", Keys).Join!.Bags[0].RowBound);

    [Fact]
    public void The_reply_has_the_decision_and_a_join_order_for_each_bag()
    {
        var reply = JsonNode.Parse(
            SqlPlanner.Plan($"SELECT c.region, count(*) {TwoFacts} WHERE o.day < v.day GROUP BY 1", Samples.Shop).ToJson())!;
        var bags = reply["bags"]!.AsArray();
        Assert.NotEmpty((string)reply["reason"]!);
        Assert.Equal("c.region", (string?)reply["output"]![0]);
        Assert.Contains(bags, bag => bag!["conditions"]!.AsArray().Any(condition => (string?)condition == "o.day < v.day"));
        Assert.All(bags, bag => Assert.InRange((double)bag!["estimatedRows"]!, 1, (double)bag["rowBound"]!));
        var joined = bags.SelectMany(bag => bag!["joinOrder"]!.AsArray()).Select(join => (string?)join!["relation"]);
        Assert.Equal(["c", "o", "v"], joined.OfType<string>().Distinct().Order());
    }

    [Theory]
    [InlineData(12, true)]
    [InlineData(63, true)]
    [InlineData(64, false)]
    public void A_long_chain_is_rewritten_up_to_the_limit_on_tables(int tables, bool rewritten)
    {
        var joins = Enumerable.Range(1, tables - 1).Select(i => $" JOIN visits v{i} ON v{i}.customer_id = v{i - 1}.seconds");
        Assert.Equal(rewritten, SqlPlanner.Plan($"SELECT count(*) FROM visits v0{string.Concat(joins)}", Samples.Shop).Rewritten);
    }

    [Theory]
    [InlineData("[]", "catalog must be an object")]
    [InlineData("{ \"tables\": [ {} ] }", "catalog.tables[0].name is required")]
    [InlineData("{ \"tables\": [ { \"name\": \"t\", \"row\": 1 } ] }", "no field row")]
    [InlineData("{ \"tables\": [ { \"name\": \"t\", \"rows\": -1 } ] }", "rows must be")]
    [InlineData("{ \"tables\": [ { \"name\": \"t\" }, { \"name\": \"t\" } ] }", "two tables")]
    [InlineData("{ \"tables\": [ { \"name\": \"t\", \"keys\": [[\"k\"]], \"columns\": [ { \"name\": \"c\" } ] } ] }", "(k) is not among")]
    [InlineData("{ \"tables\":\n[ }", "Line 2")]
    public void A_bad_catalog_is_refused_by_name(string json, string named) =>
        Assert.Contains(named, Assert.Throws<InvalidInputException>(() => Samples.Parse(json)).Message);

    [Fact]
    public void A_catalog_reads_back_as_it_was_written() =>
        Assert.Equal(Samples.Shop.ToJson(), Samples.Parse(Samples.Shop.ToJson()).ToJson());
}
