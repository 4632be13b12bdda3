namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class JobTests(Postgres postgres)
{
    [Fact]
    public async Task An_uploaded_triangle_has_fractional_width_three_halves()
    {
        await using var service = await Service.StartAsync(postgres);
        var hypergraphId = (await service.Client.CallAsync("POST /v1/hypergraphs", Samples.Triangle)).Expect(201).Text("id");

        var reply = await service.Client.CallAsync("POST /v1/jobs", new { hypergraphId, measure = "fhw" }, "Prefer: wait=60");

        var job = reply.Expect(202);
        Assert.Equal($"/v1/jobs/{job.Text("id")}", reply.Headers.Location!.OriginalString);
        Assert.Equal(("succeeded", "optimal", "3/2"), (job.Text("status"), job.Text("verdict"), job["result"]!["exact"]!.Text("upperBound")));
        job.HasValidResult(Samples.Triangle);
    }

    [SkippableFact]
    public async Task The_ten_by_ten_grid_of_HyperBench_has_ghw_four()
    {
        var corpus = Environment.GetEnvironmentVariable("HTW_CORPUS");
        Skip.If(string.IsNullOrEmpty(corpus), "HTW_CORPUS is not set.");
        await using var service = await Service.StartAsync(postgres);

        var job = await service.Client.RunAsync(new { hypergraph = await File.ReadAllTextAsync(Path.Combine(corpus, "hyperbench/grid2d_10.hg")) });

        Assert.Equal(("optimal", 4), (job.Text("verdict"), job["result"].Number("upperBound")));
    }

    [Fact]
    public async Task K_comes_back_as_it_was_given()
    {
        await using var service = await Service.StartAsync(postgres);
        foreach (var (k, verdict) in new[] { ("1.5", "yes"), ("\"3/2\"", "yes"), ("1", "no") })
        {
            var result = (await service.Client.RunAsync($$"""{"hypergraph": "{{Samples.Triangle}}", "measure": "fhw", "k": {{k}}}"""))["result"]!;
            Assert.Equal((k, verdict), (result["k"]!.ToJsonString(), result.Text("verdict")));
        }
    }

    [Fact]
    public async Task A_job_that_runs_out_of_time_succeeds_with_its_bounds()
    {
        await using var service = await Service.StartAsync(postgres);

        var job = await service.Client.EndOfAsync(await service.Client.SubmitHardAsync(timeLimitSeconds: 0.5));

        Assert.Equal(("succeeded", "bounded"), (job.Text("status"), job.Text("verdict")));
        job.HasValidResult(Samples.Hard());
    }

    [Fact]
    public async Task A_job_cancelled_through_another_host_keeps_its_best_result_and_ends_its_events()
    {
        await using var worker = await Service.StartAsync(postgres);
        await using var api = new Service(worker.Database, "Htw:Role=api");
        var id = await worker.Client.SubmitHardAsync();
        var running = await api.Client.UnderWayAsync(id);
        using var events = await api.Client.GetAsync($"/v1/jobs/{id}/events", HttpCompletionOption.ResponseHeadersRead);

        var job = (await api.Client.CallAsync($"POST /v1/jobs/{id}/cancel")).Expect(200);

        Assert.Null(running["result"]);
        Assert.Equal("cancelled", job.Text("status"));
        Assert.True(job["result"].Number("upperBound") <= running["progress"].Number("upperBound"));
        job.HasValidResult(Samples.Hard());
        Assert.Equal("text/event-stream", events.Content.Headers.ContentType!.MediaType);
        Assert.Matches("(?s)^event: bounds\ndata: .*\"running\".*event: status\ndata: {\"status\":\"cancelled\"[^\n]*\n\n$", await events.Content.ReadAsStringAsync());
        Assert.Equal(job.ToJsonString(), (await api.Client.CallAsync($"POST /v1/jobs/{id}/cancel")).Expect(200).ToJsonString());
    }

    [Fact]
    public async Task A_job_that_throws_fails_with_its_reason_and_the_worker_goes_on()
    {
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api");
        var id = await api.Client.SubmitAsync(new { hypergraph = Samples.Triangle });
        await Postgres.ScalarAsync(api.Database, "UPDATE htw.hypergraphs SET content = 'R(a,'");
        await using var worker = new Service(api.Database, "Logging:LogLevel:Htw=None");

        var job = await worker.Client.EndOfAsync(id);

        Assert.Equal("failed", job.Text("status"));
        Assert.Contains("column 5", job.Text("error"), StringComparison.Ordinal);
        Assert.Equal("optimal", (await api.Client.RunAsync(new { hypergraph = Samples.Cycle(4) })).Text("verdict"));
    }

    [Fact]
    public async Task A_job_whose_queue_entry_is_lost_is_run_all_the_same()
    {
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api");
        var id = await api.Client.SubmitAsync(new { hypergraph = Samples.Triangle });
        await Postgres.ScalarAsync(api.Database, "DELETE FROM hangfire.jobqueue");
        await using var worker = new Service(api.Database, "Htw:Worker:LeaseSeconds=3");

        Assert.Equal("optimal", (await worker.Client.EndOfAsync(id)).Text("verdict"));
    }

    [Fact]
    public async Task A_short_job_passes_a_queue_of_long_ones_which_then_run_in_turn()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Worker:LongJobs=1", "Htw:Worker:ShortJobs=1");
        var client = service.Client;
        for (var seed = 0; seed < 4; seed++)
        {
            await client.SubmitHardAsync(seed: seed);
        }

        Assert.Equal("optimal", (await client.RunAsync(new { hypergraph = Samples.Cycle(40) })).Text("verdict"));

        for (var open = 4; open > 0; open--)
        {
            await Calls.UntilAsync(() => ListAsync(client, "status=queued"), queued => queued.Count == open - 1);
            var running = await Calls.UntilAsync(() => ListAsync(client, "status=running"), running => running.Count == 1);
            Assert.Equal(1, running[0].Number("attempts"));
            await client.CallAsync($"POST /v1/jobs/{running[0]!.Text("id")}/cancel");
        }
    }

    [Fact]
    public async Task Jobs_are_listed_by_status_and_hypergraph()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api");
        var client = service.Client;
        var (first, second) = (await client.SubmitAsync(new { hypergraph = Samples.Triangle }), await client.SubmitAsync(new { hypergraph = Samples.Cycle(4) }));
        var cancelled = (await client.CallAsync($"POST /v1/jobs/{first}/cancel")).Expect(200);

        Assert.Equal([second, first], (await ListAsync(client, "")).Select(job => job!.Text("id")));
        Assert.Equal(second, Assert.Single(await ListAsync(client, "status=queued"))!.Text("id"));
        Assert.Equal(first, Assert.Single(await ListAsync(client, $"hypergraphId={cancelled.Text("hypergraphId")}"))!.Text("id"));
        Assert.Equal("queued", (await client.CallAsync($"GET /v1/jobs/{second}", null, "Prefer: wait=1")).Expect(200).Text("status"));
    }

    [Fact]
    public async Task Queued_jobs_move_up_as_those_ahead_leave_and_only_an_ended_job_can_be_deleted()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api");
        var client = service.Client;
        var large = (await client.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Cycle(40) })).Expect(202);
        var small = await client.SubmitAsync(new { hypergraph = Samples.Triangle });
        Assert.Equal((1, 2), (large.Number("queuePosition"), (await client.JobAsync(large.Text("id"))).Number("queuePosition")));

        (await client.CallAsync($"DELETE /v1/jobs/{small}")).ExpectProblem(409, "queued or running");
        var cancelled = (await client.CallAsync($"POST /v1/jobs/{small}/cancel")).Expect(200);
        Assert.Equal(204, (await client.CallAsync($"DELETE /v1/jobs/{small}")).Status);

        Assert.Null(cancelled["queuePosition"]);
        Assert.Equal(1, Assert.Single(await ListAsync(client, "")).Number("queuePosition"));
        (await client.CallAsync($"DELETE /v1/jobs/{small}")).ExpectProblem(404, "no job");
        (await client.CallAsync($"GET /v1/hypergraphs/{cancelled.Text("hypergraphId")}")).Expect(200);

        // The entry of the deleted job is swept away.
        await using var worker = new Service(service.Database);
        await worker.Client.EndOfAsync(large.Text("id"));
        await Calls.UntilAsync(
            () => Postgres.ScalarAsync(service.Database, "SELECT count(*) FROM hangfire.jobqueue"), count => count is 0L);
    }

    [Fact]
    public async Task Every_export_is_served_and_those_that_can_be_read_back_verify()
    {
        await using var service = await Service.StartAsync(postgres);
        var job = await service.Client.RunAsync(new { hypergraph = Samples.Cycle(5), measure = "ghw" });
        var export = $"GET /v1/jobs/{job.Text("id")}/decomposition?format=";

        foreach (var format in new[] { "json", "pace", "gml" })
        {
            var request = new { hypergraphId = job.Text("hypergraphId"), measure = "ghw", decomposition = (await service.Client.CallAsync(export + format)).Text };
            var check = (await service.Client.CallAsync("POST /v1/verify", request)).Expect(200);
            Assert.Equal((true, 2), ((bool)check["valid"]!, check.Number("width")));
        }

        Assert.Equal("text/vnd.graphviz", (await service.Client.CallAsync(export + "dot")).ContentType);
        Assert.Equal("image/svg+xml", (await service.Client.CallAsync(export + "svg")).ContentType);
        (await service.Client.CallAsync(export + "png")).ExpectProblem(400, "format must be");
    }

    [Theory]
    [InlineData("""[["v0"], ["v3"]]""", 2, "yes")]
    [InlineData("""[["v0"], ["v3"]]""", 1, "no")]
    [InlineData("""[["v0"], ["v1"]]""", 5, "no")]
    public async Task A_cycle_is_cut_by_two_edges_but_not_between_neighbours(string terminals, int k, string verdict)
    {
        await using var service = await Service.StartAsync(postgres);
        var request = new { hypergraph = Samples.Cycle(6), terminals = JsonNode.Parse(terminals), k };

        var job = (await service.Client.CallAsync("POST /v1/separators", request, "Prefer: wait=60")).Expect(202);

        Assert.Equal(verdict, job["result"]!.Text("verdict"));
        Assert.Equal(verdict == "yes" ? 2 : null, job["result"]!["cover"]?.AsArray().Count);
        (await service.Client.CallAsync($"GET /v1/jobs/{job.Text("id")}/decomposition")).ExpectProblem(409, "no decomposition");
    }

    private static async Task<JsonArray> ListAsync(HttpClient client, string filter) =>
        (await client.CallAsync($"GET /v1/jobs?{filter}")).Expect(200)["items"]!.AsArray();
}
