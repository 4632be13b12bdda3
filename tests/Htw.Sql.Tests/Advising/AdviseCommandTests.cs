using System.Text.Json.Nodes;
using Htw.Cli.Advising;
using Htw.Cli.Tests;

namespace Htw.Sql.Tests.Advising;

[Collection(nameof(Server))]
public sealed class AdviseCommandTests(Server server)
{
    [Fact]
    public async Task A_slow_report_in_pg_stat_statements_comes_first_and_is_not_run_again()
    {
        using var database = server.Create($"{Shop.Setup}; CREATE SCHEMA \"Tools\"; CREATE EXTENSION pg_stat_statements SCHEMA \"Tools\"");
        database.Run("SELECT pg_sleep(0.3); SELECT * FROM customers WHERE id = 7; UPDATE customers SET region = 'far' WHERE id = 1");
        database.Run("SELECT count(*) FROM orders o JOIN visits v USING (customer_id) WHERE o.id < 0 OR v.day IS NULL");
        database.Run($"{Shop.Report}; {Shop.Report}; {Shop.Report}");

        var (run, advice) = await AdviseAsync(database, "");

        Assert.Equal(0, run.ExitCode);
        var first = advice[0]!;
        Assert.Equal(Shop.Report.Replace("'2024-01-01'", "$1", StringComparison.Ordinal), (string?)first["sql"]);
        Assert.Equal((true, 3), ((bool)first["rewritten"]!, (int)first["calls"]!));
        Assert.Contains(advice, one => (string?)one!["sql"] == "SELECT pg_sleep($1)");
        Assert.All(advice, one => Assert.StartsWith("SELECT", (string?)one!["sql"]));
        Assert.EndsWith("\n3", database.Answer("""
            SELECT sum(calls) FROM "Tools".pg_stat_statements JOIN pg_database ON oid = dbid
            WHERE query LIKE '%.region%' AND datname = current_database()
            """));
    }

    [Theory]
    [InlineData("SELECT sum(CASE WHEN a IN ($1) THEN $2 ELSE $3 END) FROM t", "unknown integer integer")]
    [InlineData("SELECT coalesce(avg(coalesce(a, $1) * ($2 - b)), $3) FROM t", "integer integer")]
    [InlineData("SELECT max(coalesce(a, $1)), sum(length($2)) FROM t", "")]
    public void A_recorded_constant_that_is_added_up_is_taken_for_an_integer(string sql, string types)
    {
        var item = new WorkloadItem("", SqlScript.Split(sql)[0], new Usage(1, 1));
        Assert.Equal(types, string.Join(' ', item.GuessParameterTypes() ?? []));
        Assert.Null((item with { Usage = null }).GuessParameterTypes());
    }

    [Fact]
    public async Task A_bad_statement_in_a_folder_stops_no_other_and_no_command_is_run()
    {
        using var database = server.Create(Shop.Setup);
        var folder = Directory.CreateTempSubdirectory("htw-advise-");
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "a.sql"), "SELECT FROM missing;\nSELECT 1 +;\nDELETE FROM orders;\n");
        await File.WriteAllTextAsync(Path.Combine(folder.CreateSubdirectory("more").FullName, "b.SQL"), $"-- Sales\n{Shop.Report};\n");
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "notes.txt"), "SELECT 1");

        var (run, advice) = await AdviseAsync(database, $"\"{folder.FullName}\" --check");
        var text = await HtwProcess.RunAsync($"advise \"{folder.FullName}\" --database \"{database.ConnectionString}\"");
        folder.Delete(recursive: true);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("checking 1 of 1", run.Errors);
        Assert.Equal(["b.SQL:2", "a.sql:1", "a.sql:2", "a.sql:3"], advice.Select(one => Path.GetFileName((string?)one!["source"])));
        Assert.Equal([false, true, true, false], advice.Select(one => (string?)one!["reasonCode"] == "invalid"));
        Assert.StartsWith("Line 2, column 11:", (string?)advice[2]!["reason"]);
        Assert.True((bool?)advice[0]!["check"]!["sameRows"]);
        Assert.Equal(database.Answer(Shop.Report), database.Answer((string)advice[0]!["rewrittenSql"]!));
        Assert.EndsWith("\n5000", database.Answer("SELECT count(*) FROM orders"));
        Assert.StartsWith("Rewritten: 1 of 4.", text.Output);
        Assert.Contains("Not read: 2.", text.Output);
    }

    [Fact]
    public async Task Without_a_check_the_estimates_rank_the_statements()
    {
        const string Larger = "SELECT count(*) FROM orders a JOIN orders b USING (total) JOIN visits v ON v.customer_id = b.customer_id";
        using var database = server.Create(Shop.Setup);

        var (_, advice) = await AdviseAsync(database, "-", $"SELECT 1; {Shop.Report}; {Larger}");

        Assert.Equal([Larger, Shop.Report, "SELECT 1"], advice.Select(one => (string?)one!["sql"]));
        Assert.True((double)advice[0]!["secondsSaved"]! > (double)advice[1]!["secondsSaved"]!);
        Assert.All(advice, one => Assert.Null(one!["check"]));
    }

    [Fact]
    public async Task Other_rows_make_the_exit_code_1()
    {
        // Htw takes a built-in name to mean the built-in, so this sum, which is a maximum, misleads it.
        using var database = server.Create($"{Shop.Setup}; CREATE AGGREGATE public.sum (int) (sfunc = int4larger, stype = int)");
        database.Run($"ALTER DATABASE {database.Connection.Database} SET search_path = public, pg_catalog");

        var (run, advice) = await AdviseAsync(database, "- --check", Shop.Report);

        Assert.Equal((1, false), (run.ExitCode, (bool?)advice[0]!["check"]!["sameRows"]));
    }

    [Theory]
    [InlineData("", "CREATE EXTENSION pg_stat_statements")]
    [InlineData("missing.sql", "missing.sql: There is no such file.")]
    [InlineData("-", "There is no statement.")]
    public async Task With_nothing_to_read_it_says_what_to_do(string arguments, string message)
    {
        using var database = server.Create();
        var run = await HtwProcess.RunAsync($"advise {arguments} --database \"{database.ConnectionString}\"");
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Errors);
    }

    private static async Task<(HtwProcess Run, JsonArray Advice)> AdviseAsync(Database database, string arguments, string input = "")
    {
        var run = await HtwProcess.RunAsync($"advise {arguments} --database \"{database.ConnectionString}\" --format json", input);
        Assert.True(run.Output != "", run.Errors);
        return (run, JsonNode.Parse(run.Output)!.AsArray());
    }
}
