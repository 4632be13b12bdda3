namespace Htw.Api.Tests;

/// <summary>The measures tw and wtw over HTTP, and the ids of files with sizes.</summary>
[Collection(nameof(Postgres))]
public sealed class TableSizeTests(Postgres postgres)
{
    [Fact]
    public async Task Files_that_differ_only_in_their_sizes_share_no_result()
    {
        await using var service = await Service.StartAsync(postgres);
        var client = service.Client;

        var small = await client.RunAsync(new { hypergraph = Model("2 3 5 7"), measure = "wtw", certify = true });
        var large = await client.RunAsync(new { hypergraph = Model("4 4 4 7"), measure = "wtw", certify = true });

        Assert.Equal(("30", "64"), (EntriesOf(small), EntriesOf(large)));
        Assert.Equal(6, large["progress"].Number("upperBound"));
        await DescriptionTests.AssertFitsAsync(client, small, "Job");
        var content = await client.CallAsync($"GET /v1/hypergraphs/{small.Text("hypergraphId")}/content");
        Assert.Equal("""{"0":2,"1":3,"2":5,"3":7}""", content.Expect(200)["sizes"]!.ToJsonString());
    }

    [Fact]
    public async Task A_file_that_an_earlier_version_stored_keeps_its_id_and_lends_its_sizes_to_no_other()
    {
        var database = await postgres.CreateDatabaseAsync();
        await Postgres.ScalarAsync(database, await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Fixtures/schema-3.sql")));
        await Postgres.ScalarAsync(database, "DELETE FROM htw.jobs WHERE finished_at IS NULL");
        var storedId = (string?)await Postgres.ScalarAsync(database, "SELECT id FROM htw.hypergraphs WHERE format = 'auto:uai'");
        await using var service = new Service(database);

        var other = await service.Client.RunAsync(new { hypergraph = Model("4 4 4"), measure = "wtw" });
        var same = await service.Client.RunAsync(new { hypergraph = Model("2 3 5"), measure = "wtw" });

        Assert.NotEqual(storedId, other.Text("hypergraphId"));
        Assert.Equal((storedId, "30", "64"), (same.Text("hypergraphId"), EntriesOf(same), EntriesOf(other)));
        Assert.NotNull((await service.Client.RunAsync(new { hypergraph = Model("2 3 5") }))["reusedFrom"]);
    }

    [Fact]
    public async Task Trees_and_orders_are_served_and_verify_and_a_bad_size_is_located()
    {
        await using var service = await Service.StartAsync(postgres);
        var job = await service.Client.RunAsync(new { hypergraph = Model("2 3 5 7"), measure = "tw" });

        foreach (var format in new[] { "td", "order" })
        {
            var decomposition = (await service.Client.CallAsync($"GET /v1/jobs/{job.Text("id")}/decomposition?format={format}")).Text;
            var request = new { hypergraphId = job.Text("hypergraphId"), measure = "tw", decomposition };
            var check = (await service.Client.CallAsync("POST /v1/verify", request)).Expect(200);
            Assert.Equal((true, 2), ((bool)check["valid"]!, check.Number("width")));
            await DescriptionTests.AssertFitsAsync(service.Client, check, "Verification");
        }

        var bad = new { hypergraph = """{"edges": [["a", "b"]], "sizes": {"a": 0}}""", inputFormat = "json", measure = "wtw" };
        (await service.Client.CallAsync("POST /v1/jobs", bad)).ExpectProblem(400, "Line 1");
    }

    /// <summary>A triangle as a UAI model. A fourth variable is in no factor.</summary>
    private static string Model(string sizes) => $"MARKOV\n{sizes.Split(' ').Length}\n{sizes}\n3\n2 0 1\n2 1 2\n2 0 2\n";

    private static string EntriesOf(JsonNode job) => job["result"]!["exact"]!.Text("upperBound");
}
