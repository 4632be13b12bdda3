namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class CertifyTests(Postgres postgres)
{
    /// <summary>A valid decomposition of the triangle with a needless edge, said to be optimal.</summary>
    private const string FalseResult = """
        {"measure": "ghw", "algorithm": "auto", "k": null, "verdict": "optimal", "lowerBound": 3, "upperBound": 3,
         "exact": {"lowerBound": "3", "upperBound": "3"},
         "decomposition": {"bags": [{"id": 0, "parent": null, "vertices": ["a", "b", "c"],
           "cover": [{"edge": "R", "weight": 1, "exact": "1"}, {"edge": "S", "weight": 1, "exact": "1"},
                     {"edge": "T", "weight": 1, "exact": "1"}]}]},
         "witness": {"kind": "exhaustive-search", "vertices": ["a", "b", "c"]}, "warnings": [], "seconds": 0}
        """;

    [Fact]
    public async Task A_certified_job_is_answered_only_by_another_certified_one()
    {
        await using var service = await Service.StartAsync(postgres);
        var (client, hypergraph) = (service.Client, Samples.Cycle(6));
        var plain = await client.RunAsync(new { hypergraph });

        var certified = await client.RunAsync(new { hypergraph, certify = true });

        Assert.Equal((null, "confirmed"), (StatusOf(plain["result"]), StatusOf(certified["result"])));
        Assert.Null(certified["reusedFrom"]);
        Assert.Equal(certified.Text("id"), (await client.RunAsync(new { hypergraph, certify = true })).Text("reusedFrom"));
        Assert.Equal(plain.Text("id"), (await client.RunAsync(new { hypergraph, certify = false })).Text("reusedFrom"));
    }

    [Fact]
    public async Task A_check_that_ran_out_of_time_is_made_again_for_the_next_job()
    {
        await using var service = await Service.StartAsync(postgres);
        var (client, hypergraph) = (service.Client, Samples.Grid(7));
        await client.RunAsync(new { hypergraph });

        var hurried = await client.RunAsync(new { hypergraph, certify = true, timeLimitSeconds = 1e-6 });
        var patient = await client.RunAsync(new { hypergraph, certify = true });

        Assert.Equal(("optimal", "unchecked"), (hurried.Text("verdict"), StatusOf(hurried["result"])));
        Assert.Equal((null, "confirmed"), (patient.Text("reusedFrom"), StatusOf(patient["result"])));
    }

    [Fact]
    public async Task A_stored_bound_that_a_check_rejects_is_never_used_again()
    {
        await using var service = await Service.StartAsync(postgres, "Logging:LogLevel:Htw=None");
        var (client, hypergraph) = (service.Client, Samples.Triangle);
        await client.RunAsync(new { hypergraph });
        await Postgres.ScalarAsync(service.Database, $"UPDATE htw.jobs SET result = '{FalseResult}', lower_bound = 3, upper_bound = 3");

        var job = await client.RunAsync(new { hypergraph, certify = true });

        Assert.Null(job.Text("error"));
        Assert.Equal("rejected", StatusOf(job["result"]));
        Assert.Equal(2, (await client.RunAsync(new { hypergraph }))["result"].Number("lowerBound"));
        Assert.Equal("confirmed", StatusOf((await client.RunAsync(new { hypergraph, certify = true }))["result"]));
    }

    [Fact]
    public async Task Inline_calls_certify_their_own_results_and_anybodys()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api");
        var (client, hypergraph) = (service.Client, Samples.Triangle);

        var no = (await client.CallAsync("POST /v1/solve", new { hypergraph, k = 1, certify = true, timeLimitSeconds = 5 })).Expect(200);

        Assert.Equal(("no", "confirmed"), (no.Text("verdict"), StatusOf(no)));
        var cases = new[] { (no.ToJsonString(), true, "confirmed"), (FalseResult, true, "rejected"), (FalseResult, false, null) };
        foreach (var (decomposition, certify, status) in cases)
        {
            var check = (await client.CallAsync("POST /v1/verify", new { hypergraph, decomposition, certify })).Expect(200);
            Assert.Equal((true, status), ((bool)check["valid"]!, StatusOf(check)));
        }

        (await client.CallAsync(
            "POST /v1/verify", new { hypergraph, decomposition = no, certify = true, timeLimitSeconds = 6 })).ExpectProblem(422, "5");
    }

    private static string? StatusOf(JsonNode? result) => result!["lowerBoundCheck"]?.Text("status");
}
