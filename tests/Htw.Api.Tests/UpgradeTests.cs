namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class UpgradeTests(Postgres postgres)
{
    /// <summary>The fixtures are dumps of a database at each released migration, and the replies that the service then gave.</summary>
    [Theory]
    [InlineData("schema-1")]
    [InlineData("schema-2")]
    [InlineData("schema-3")]
    public async Task A_database_of_a_released_schema_opens_whole_and_its_open_jobs_run(string schema)
    {
        var database = await postgres.CreateDatabaseAsync();
        await Postgres.ScalarAsync(database, await File.ReadAllTextAsync(Fixture($"{schema}.sql")));
        await using var service = new Service(database, "Htw:Worker:LeaseSeconds=3");

        foreach (var (path, before) in JsonNode.Parse(await File.ReadAllTextAsync(Fixture($"{schema}.json")))!.AsObject())
        {
            var now = (await service.Client.CallAsync($"GET {path}", null, "Prefer: wait=60")).Expect(200);
            if (before!.Text("status") is "queued" or "running")
            {
                Assert.Equal("succeeded", now.Text("status"));
                Assert.NotNull(now["result"]!["decomposition"]);
            }
            else
            {
                Assert.All(
                    before!.AsObject(), field =>
                        Assert.True(JsonNode.DeepEquals(field.Value, now[field.Key]), $"{path}: {field.Key} changed."));
            }

            if (now.Text("inputFormat") is { } format)
            {
                var file = (await service.Client.CallAsync($"GET {path}/source")).Text;
                var again = await service.Client.CallAsync($"POST /v1/hypergraphs?inputFormat={format}", file);
                Assert.Equal(now.Text("id"), again.Expect(200).Text("id"));
            }

            if (now.Text("kind") == "width" && now["result"]?["decomposition"] is { } decomposition)
            {
                var check = new { hypergraphId = now.Text("hypergraphId"), decomposition };
                Assert.True((bool)(await service.Client.CallAsync("POST /v1/verify", check)).Expect(200)["valid"]!, path);
            }
        }

        // Ids are hashes, and must stay the same too.
        (await service.Client.CallAsync("POST /v1/hypergraphs", Samples.Triangle)).Expect(200);
        if (schema != "schema-1")
        {
            var repeated = (await service.Client.CallAsync(
                "POST /v1/jobs", new { hypergraph = Samples.Triangle }, "Idempotency-Key: first")).Expect(202);
            Assert.Equal(repeated.Text("id"), (await service.Client.RunAsync(new { hypergraph = Samples.Triangle })).Text("reusedFrom"));
        }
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
