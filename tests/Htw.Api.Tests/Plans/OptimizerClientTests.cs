using System.Diagnostics;

namespace Htw.Api.Tests.Plans;

[Collection(nameof(Postgres))]
public class OptimizerClientTests(Postgres postgres)
{
    [Fact]
    public async Task The_example_client_plans_with_the_catalogs_counts_and_prints_the_answer()
    {
        const string Rule = "Q(a) :- follows(a,b), follows(b,c), follows(c,a).";
        var database = await postgres.CreateDatabaseAsync();
        await Postgres.ScalarAsync(database, "CREATE TABLE follows (who int, whom int); INSERT INTO follows VALUES (1, 2), (2, 3), (3, 1), (3, 4); ANALYZE follows");
        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={await postgres.CreateDatabaseAsync()}");

        // In this folder Npgsql's logging comes from the web framework, so the client borrows the service's runtime settings.
        string[] arguments = ["exec", "--runtimeconfig", "Htw.Api.runtimeconfig.json", "--depsfile", "Htw.Api.deps.json", "OptimizerClient.dll", database, Rule];
        using var client = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = AppContext.BaseDirectory,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["HTW_URL"] = service.Client.BaseAddress!.ToString(), ["NO_PROXY"] = "127.0.0.1" },
        })!;

        var printed = await Task.WhenAll(client.StandardOutput.ReadToEndAsync(), client.StandardError.ReadToEndAsync());
        Assert.Equal("optimal: at most 8 rows in a bag\n", printed[1]);
        Assert.Equal(["1", "2", "3"], printed[0].Split('\n', StringSplitOptions.RemoveEmptyEntries).Order());
    }
}
