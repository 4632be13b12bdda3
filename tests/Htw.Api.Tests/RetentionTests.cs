namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class RetentionTests(Postgres postgres)
{
    [Theory]
    [InlineData("all")]
    [InlineData("api")]
    public async Task Retention_deletes_what_is_old_and_spares_what_is_recent_or_in_use(string role)
    {
        await using var service = await Service.StartAsync(postgres);
        var client = service.Client;
        var old = await client.RunAsync(new { hypergraph = Samples.Triangle });
        await Postgres.ScalarAsync(service.Database, "UPDATE htw.jobs SET finished_at = now() - interval '31 days'");
        var recent = await client.RunAsync(new { hypergraph = Samples.Cycle(4) });
        var hypergraphId = (await client.CallAsync("POST /v1/hypergraphs", Samples.Cycle(5))).Expect(201).Text("id");
        await Postgres.ScalarAsync(service.Database, "UPDATE htw.hypergraphs SET uploaded_at = now() - interval '31 days'");
        (await client.CallAsync("POST /v1/solve", new { hypergraphId, timeLimitSeconds = 5 })).Expect(200);

        await using var cleaner = new Service(service.Database, "Htw:RetentionDays=30", $"Htw:Role={role}");

        await cleaner.Client.UntilStatusAsync($"GET /v1/hypergraphs/{old.Text("hypergraphId")}", 404);
        (await client.CallAsync($"GET /v1/jobs/{old.Text("id")}")).Expect(404);
        (await client.JobAsync(recent.Text("id"))).HasValidResult(Samples.Cycle(4));
        (await client.CallAsync($"GET /v1/hypergraphs/{hypergraphId}")).Expect(200);
    }
}
