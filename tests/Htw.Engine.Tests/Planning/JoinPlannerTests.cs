using System.Text.Json;

namespace Htw.Engine.Tests.Planning;

public class JoinPlannerTests
{
    private const string Triangle = "R(a,b), S(b,c), T(c,a).";

    [Fact]
    public void The_triangle_is_written_as_the_contract_shows_it()
    {
        using var json = JsonDocument.Parse(Plan(Triangle, ("R", 1000), ("S", 1000), ("T", 1000)).ToJson());
        var plan = json.RootElement;
        var bag = Assert.Single(plan.GetProperty("bags").EnumerateArray());
        Assert.Equal("optimal", plan.GetProperty("verdict").GetString());
        Assert.Equal(31622.8, plan.GetProperty("maxRowBound").GetDouble(), 0.1);
        Assert.Equal(JsonValueKind.Null, bag.GetProperty("parent").ValueKind);
        Assert.Equal(["R", "S", "T"], bag.GetProperty("relations").EnumerateArray().Select(name => name.GetString()));
        Assert.All(bag.GetProperty("cover").EnumerateArray(), share => Assert.Equal("1/2", share.GetProperty("exact").GetString()));
        Assert.Empty(plan.GetProperty("warnings").EnumerateArray());
    }

    [Fact]
    public void The_text_form_shows_the_bound_the_steps_and_the_statement()
    {
        var plan = Plan(Triangle, ("R", 1000), ("S", 1000), ("T", 1000));
        Assert.StartsWith("At most 31,622.8 rows in a bag (optimal", plan.ToText());
        Assert.Contains("materialize 0 from R, S, T", plan.ToText());
        Assert.Contains(plan.Sql, plan.ToText());
    }

    [Fact]
    public void Small_relations_inside_a_large_one_lower_its_bound() =>
        Assert.Equal(200, Plan("Big(a,b), A(a), B(b).", ("Big", 1e6), ("A", 10), ("B", 20)).MaxRowBound);

    [Fact]
    public void A_bound_that_is_whole_is_never_rounded_below_itself()
    {
        for (var side = 2; side < 60; side++)
        {
            Assert.Equal(side * side * side, Plan(Triangle, ("R", side * side), ("S", side * side), ("T", side * side)).MaxRowBound);
        }
    }

    [Fact]
    public void Missing_rows_are_assumed_and_said()
    {
        Assert.Equal("No rows were given for R, S, T: assumed 1000 rows each.", Assert.Single(Plan(Triangle).Warnings));
        Assert.Equal("No rows were given for T: assumed 70 rows each, the largest count given.", Assert.Single(Plan(Triangle, ("R", 5), ("S", 70)).Warnings));
    }

    [Fact]
    public void An_empty_relation_empties_every_bag()
    {
        var plan = Plan("R(a,b), S(b,c), T(c,d).", ("R", 0), ("S", 10), ("T", 10));
        Assert.Equal((Verdict.Optimal, 0), (plan.Verdict, plan.MaxRowBound));
        Assert.All(plan.Bags, bag => Assert.Contains(new CoverEdge("R", 1), bag.Cover));
    }

    [Fact]
    public void A_cross_product_of_many_relations_has_a_bag_for_each()
    {
        var plan = Plan(string.Join(", ", Enumerable.Range(0, 500).Select(i => $"R{i}(x{i})")));
        Assert.Equal((Verdict.Optimal, 1000, 500), (plan.Verdict, plan.MaxRowBound, plan.Bags.Count));
    }

    [Fact]
    public void A_bound_beyond_floating_point_is_capped_and_said()
    {
        var leaves = Enumerable.Range(0, 120).Select(i => $"x{i}").ToArray();
        var plan = Plan($"Q({string.Join(",", leaves)}) :- {string.Join(", ", leaves.Select(leaf => $"R(hub,{leaf})"))}.", ("R", 1e6));
        using var json = JsonDocument.Parse(plan.ToJson());
        Assert.Equal(double.MaxValue, json.RootElement.GetProperty("maxRowBound").GetDouble());
        Assert.Contains("beyond", Assert.Single(plan.Warnings));
    }

    [Theory]
    [InlineData("R(x{0},x{1})")]
    [InlineData("R(hub,x{0})")]
    public void Large_acyclic_queries_are_optimal(string atom)
    {
        var query = HypergraphReader.Parse(string.Join(", ", Enumerable.Range(0, 20_000).Select(i => string.Format(atom, i, i + 1))));
        var plan = JoinPlanner.Plan(query, new PlanOptions { TimeLimit = TimeSpan.FromMinutes(1) });
        Assert.Equal((Verdict.Optimal, 1000, 20_000), (plan.Verdict, plan.MaxRowBound, plan.Bags.Count));
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        static string Refusal(Func<JoinPlan> plan) => Assert.Throws<InvalidInputException>(plan).Message;
        var triangle = HypergraphReader.Parse(Triangle);
        Assert.Contains("nowhere", Refusal(() => JoinPlanner.Plan(triangle, new PlanOptions { Output = ["a", "nowhere"] })));
        Assert.Contains("time limit", Refusal(() => JoinPlanner.Plan(triangle, new PlanOptions { TimeLimit = TimeSpan.Zero })));
        Assert.Contains("Twice", Refusal(() => Plan("Twice(a,b), Twice(a,b,c).")));
        Assert.Contains("Absent", Refusal(() => Plan(Triangle, ("Absent", 1))));
        Assert.All([-1, double.NaN, double.PositiveInfinity], rows => Assert.Contains("rows of S", Refusal(() => Plan(Triangle, ("S", rows)))));
    }

    private static JoinPlan Plan(string query, params (string Relation, double Count)[] rows) =>
        JoinPlanner.Plan(HypergraphReader.Parse(query), new PlanOptions { TimeLimit = TimeSpan.FromMinutes(1), Rows = rows.ToDictionary() });
}
