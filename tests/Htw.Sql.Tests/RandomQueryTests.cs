using Htw.Sql.Binding;
using Htw.Sql.Costing;
using Htw.Sql.Syntax;
using Htw.Sql.Writing;
using Npgsql;

namespace Htw.Sql.Tests;

[Collection(nameof(Server))]
public class RandomQueryTests(Server server)
{
    private const int QueriesPerDatabase = 50;

    private static int Databases => int.TryParse(Environment.GetEnvironmentVariable("HTW_SQL_DATABASES"), out var count) ? count : 60;

    [Fact]
    public void The_chosen_rewrite_and_any_other_grouping_return_the_same_rows_names_and_types()
    {
        using var database = server.Create(RandomQueries.Schema);
        var truth = database.ReadCatalog();
        var (rewritten, regrouped, withRows) = (0, 0, 0);
        for (var seed = 0; seed < Databases; seed++)
        {
            var random = new Random(seed);
            var queries = new RandomQueries(random);
            database.Run(queries.Rows() + "ANALYZE r, s, bag1, other.r, \"T;\"\"x\"");
            var inflated = truth.Inflated(random);
            for (var i = 0; i < QueriesPerDatabase; i++)
            {
                var (sql, isOrdered) = queries.Next();
                var expected = database.Answer(sql, isOrdered);
                var plan = SqlPlanner.Plan(sql, inflated);
                var other = Regrouped(sql, random.Next(2) == 0 ? truth : inflated, random);
                foreach (var statement in new[] { plan.Rewritten ? plan.Sql : null, other }.OfType<string>())
                {
                    var actual = AnswerOrFault(database, statement, isOrdered);
                    Assert.True(expected == actual, $"Seed {seed}:\n{sql}\n{expected}\n\n{statement}\n{actual}");
                }

                Assert.True(plan.Rewritten || plan.Sql == sql);
                rewritten += plan.Rewritten ? 1 : 0;
                regrouped += other is null ? 0 : 1;
                withRows += expected.Split('\n') is [_, var first, ..] && first.Any(c => c is >= '1' and <= '9') ? 1 : 0;
            }
        }

        var half = Databases * QueriesPerDatabase / 2;
        Assert.True(
            rewritten > half && regrouped > half && withRows > half * 2 / 3,
            $"{rewritten} rewritten, {regrouped} regrouped, {withRows} with rows");
    }

    private static string AnswerOrFault(Database database, string sql, bool isOrdered)
    {
        try
        {
            return database.Answer(sql, isOrdered);
        }
        catch (PostgresException fault)
        {
            return fault.Message;
        }
    }

    /// <summary>The query with random groups, which no cost model would choose: the writer must be right for them all.</summary>
    private static string? Regrouped(string sql, Catalog catalog, Random random)
    {
        var query = Binder.Bind(new SqlText(sql), catalog);
        var placement = new Placement(query);
        var steps = query.Tables.ConvertAll(table => new Step { Tables = table.Mask });
        Step Take()
        {
            var step = steps[random.Next(steps.Count)];
            steps.Remove(step);
            return placement.CanGroup(step.Tables) && random.Next(3) > 0 ? new Step { Tables = step.Tables, Left = step } : step;
        }

        while (steps.Count > 1)
        {
            steps.Add(Step.Join(Take(), Take(), rows: 1, cost: 1));
        }

        return Doubts.First(query) is null && steps[0].Groups.Any() ? new StatementWriter(query, placement).Write(steps[0]) : null;
    }
}
