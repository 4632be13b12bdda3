using Htw.Engine;
using Npgsql;

namespace Htw.Api.Tests.Plans;

[Collection(nameof(Postgres))]
public class PlanSqlTests(Postgres postgres)
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_statement_and_the_steps_return_the_rows_of_the_plain_join_within_their_bounds(bool awkwardNames)
    {
        const int Cases = 300;
        await using var connection = await ConnectAsync();
        var withRows = 0;
        for (var seed = 0; seed < Cases; seed++)
        {
            var database = new RandomDatabase(awkwardNames ? Cases + seed : seed, awkwardNames);
            var plan = JoinPlanner.Plan(database.Query);
            await using var transaction = await connection.BeginTransactionAsync();
            await RowsAsync(connection, database.Setup);
            var expected = await RowsAsync(connection, database.PlainSql());
            var actual = await RowsAsync(connection, plan.Sql);
            Assert.True(expected.SequenceEqual(actual), $"Seed {seed}: {database.PlainSql()}\n{plan.Sql}");
            Assert.Equal(expected, StepInterpreter.Run(plan, database));
            withRows += Math.Sign(expected.Length);
        }

        Assert.InRange(withRows, Cases / 2, Cases - 1);
    }

    [Theory]
    [InlineData("Q(a) :- R(a, 2).", "1")]
    [InlineData("Q(a) :- R(a, 2.0).", "1")]
    [InlineData("Q(a) :- R(a, 2.5).")]
    [InlineData("Q(a) :- R(a, 30000000000).")]
    [InlineData("Q(b, a) :- R(a, b), R(_, -4).", "-4|3", "2|1")]
    [InlineData("Q(a) :- R(a).", "1", "3")]
    public async Task Numbers_compare_as_numbers_and_a_stale_count_of_zero_loses_no_row(string rule, params string[] expected)
    {
        await using var connection = await ConnectAsync();
        await RowsAsync(connection, """CREATE TABLE "R" (b int, a int); INSERT INTO "R" VALUES (1, 2), (3, -4)""");
        var plan = JoinPlanner.Plan(HypergraphReader.Parse(rule), new PlanOptions { Rows = new Dictionary<string, double> { ["R"] = 0 } });
        Assert.Equal(expected, await RowsAsync(connection, plan.Sql));
    }

    private async Task<NpgsqlConnection> ConnectAsync()
    {
        var connection = new NpgsqlConnection(await postgres.CreateDatabaseAsync() + ";Pooling=false;Options=-c jit=off");
        await connection.OpenAsync();
        return connection;
    }

    private static async Task<string[]> RowsAsync(NpgsqlConnection connection, string sql)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<string>();
        while (await reader.ReadAsync())
        {
            rows.Add(StepInterpreter.Spell(Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? null : reader.GetValue(i).ToString())));
        }

        return [.. rows.Order(StringComparer.Ordinal)];
    }
}
