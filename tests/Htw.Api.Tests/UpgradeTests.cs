namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class UpgradeTests(Postgres postgres)
{
    /// <summary>The fixtures are a dump of a database at the first migration, and the replies that the service then gave.</summary>
    [Fact]
    public async Task A_database_of_the_first_schema_opens_whole_and_its_open_jobs_run()
    {
        var database = await postgres.CreateDatabaseAsync();
        await Postgres.ScalarAsync(database, await File.ReadAllTextAsync(Fixture("schema-1.sql")));
        await using var service = new Service(database);

        foreach (var (path, before) in JsonNode.Parse(await File.ReadAllTextAsync(Fixture("schema-1.json")))!.AsObject())
        {
            var now = (await service.Client.CallAsync($"GET {path}", null, "Prefer: wait=60")).Expect(200);
            if (before!.Text("status") is "queued" or "running")
            {
                Assert.Equal("succeeded", now.Text("status"));
                Assert.NotNull(now["result"]!["decomposition"]);
            }
            else
            {
                Assert.All(before!.AsObject(), field => Assert.True(JsonNode.DeepEquals(field.Value, now[field.Key]), $"{path}: {field.Key} changed."));
            }
        }

        // Ids are hashes, and must stay the same too.
        (await service.Client.CallAsync("POST /v1/hypergraphs", Samples.Triangle)).Expect(200);
    }

    [Fact]
    public async Task A_database_of_a_later_version_is_left_alone()
    {
        await using var service = await Service.StartAsync(postgres);
        (await service.Client.CallAsync("GET /readyz")).Expect(200);
        await Postgres.ScalarAsync(service.Database, "INSERT INTO htw.migrations (scriptname, applied) VALUES ('9999-later.sql', now())");

        await using var older = new ServiceProcess($"ConnectionStrings__Htw={service.Database}");

        Assert.Equal(1, await older.ExitAsync());
        Assert.Contains("later version", older.Log, StringComparison.Ordinal);
    }

    private static string Fixture(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", name);
}
