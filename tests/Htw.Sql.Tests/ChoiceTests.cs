using System.Text.Json.Nodes;

namespace Htw.Sql.Tests;

public class ChoiceTests
{
    private const string TwoFacts = "FROM customers c JOIN orders o ON o.customer_id = c.id JOIN visits v ON v.customer_id = c.id";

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
