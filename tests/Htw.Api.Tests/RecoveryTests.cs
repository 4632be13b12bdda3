namespace Htw.Api.Tests;

/// <summary>Workers are real processes here, with a short lease.</summary>
[Collection(nameof(Postgres))]
public sealed class RecoveryTests(Postgres postgres)
{
    [Fact]
    public async Task A_killed_workers_job_is_taken_up_with_its_bounds_until_it_has_had_its_tries()
    {
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api");
        var id = await api.Client.SubmitHardAsync();
        var (lower, upper) = (0.0, double.MaxValue);
        for (var attempt = 1; attempt <= 2; attempt++)
        {
            await using var worker = await WorkerAsync(api.Database);
            await Calls.UntilAsync(() => api.Client.JobAsync(id), job => job.Number("attempts") == attempt);
            await Task.Delay(TimeSpan.FromSeconds(0.5));
            var bounds = (await api.Client.UnderWayAsync(id))["progress"];
            Assert.True(bounds.Number("lowerBound") >= lower && bounds.Number("upperBound") <= upper);
            (lower, upper) = (bounds.Number("lowerBound"), bounds.Number("upperBound"));
            await worker.EndAsync("KILL");
        }

        await using var last = await WorkerAsync(api.Database, "Htw__Worker__MaxAttempts=2");

        var failed = await api.Client.EndOfAsync(id);
        Assert.Equal(("failed", 2), (failed.Text("status"), failed.Number("attempts")));
        Assert.Contains("started 2 times", failed.Text("error"), StringComparison.Ordinal);
        failed.HasValidResult(Samples.Hard());
    }

    [Fact]
    public async Task A_killed_workers_job_shows_as_queued_and_goes_ahead_of_later_jobs()
    {
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api", "Htw:Worker:LeaseSeconds=3");
        await using var worker = await WorkerAsync(api.Database);
        var id = await api.Client.SubmitHardAsync();
        await api.Client.UnderWayAsync(id);
        await worker.EndAsync("KILL");
        for (var tag = 0; tag < 30; tag++)
        {
            await api.Client.SubmitAsync(new { hypergraph = Samples.Cycle(4, tag) });
        }

        var waiting = await Calls.UntilAsync(() => api.Client.JobAsync(id), job => job.Text("status") != "running");
        await using var successor = await WorkerAsync(api.Database);

        Assert.Equal(("queued", 1), (waiting.Text("status"), waiting.Number("queuePosition")));
        await Calls.UntilAsync(() => api.Client.JobAsync(id), job => job.Number("attempts") == 2);
        var ahead = $"SELECT count(*) FROM htw.jobs WHERE started_at < (SELECT started_at FROM htw.jobs WHERE id = '{id}')";
        Assert.InRange((long)(await Postgres.ScalarAsync(api.Database, ahead))!, 0, 10);
    }

    [Fact]
    public async Task A_healthy_job_is_started_once_though_it_outlasts_the_lease_and_an_outage()
    {
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api");
        await using var worker = await WorkerAsync(api.Database);
        var id = await api.Client.SubmitHardAsync(timeLimitSeconds: 6);
        await api.Client.UnderWayAsync(id);
        await Task.Delay(TimeSpan.FromSeconds(3));

        // As after an outage, in which the lease ran out.
        await Postgres.ScalarAsync(api.Database, """
            UPDATE hangfire.jobqueue SET fetchedat = now() - interval '1 hour';
            UPDATE htw.jobs SET heartbeat_at = now() - interval '1 hour'
            """);

        Assert.Equal("succeeded", (await api.Client.EndOfAsync(id)).Text("status"));
        Assert.Equal(1, await Postgres.ScalarAsync(api.Database, "SELECT run FROM htw.jobs"));
    }

    [Fact]
    public async Task A_frozen_worker_that_wakes_cannot_overwrite_the_result()
    {
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api");
        await using var frozen = await WorkerAsync(api.Database);
        var id = await api.Client.SubmitHardAsync(timeLimitSeconds: 3);
        await api.Client.UnderWayAsync(id);
        await frozen.SignalAsync("STOP");
        await using var other = await WorkerAsync(api.Database);
        var ended = await api.Client.EndOfAsync(id);

        await frozen.SignalAsync("CONT");

        await frozen.UntilLoggedAsync("this run is dropped");
        Assert.Equal(2, ended.Number("attempts"));
        Assert.Equal(ended.ToJsonString(), (await api.Client.JobAsync(id)).ToJsonString());
    }

    [Fact]
    public async Task SIGTERM_puts_a_running_job_back_with_its_bounds_and_costs_it_no_try()
    {
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api");
        await using var worker = await WorkerAsync(api.Database);
        var id = await api.Client.SubmitHardAsync();
        await api.Client.UnderWayAsync(id);

        Assert.Equal(0, await worker.EndAsync("TERM"));

        var job = await api.Client.JobAsync(id);
        Assert.Equal(("queued", 0), (job.Text("status"), job.Number("attempts")));
        (await api.Client.CallAsync($"POST /v1/jobs/{id}/cancel")).Expect(200).HasValidResult(Samples.Hard());
    }

    [Fact]
    public async Task While_PostgreSQL_is_away_solve_works_and_the_rest_answers_503_and_then_recovers()
    {
        await using var service = await Service.StartAsync(postgres, "Logging:LogLevel:Hangfire=None");
        var id = await service.Client.SubmitHardAsync(timeLimitSeconds: 2);
        await service.Client.UnderWayAsync(id);
        postgres.Kill();
        await using var late = new Service(service.Database);
        try
        {
            foreach (var client in new[] { service.Client, late.Client })
            {
                await client.UntilStatusAsync("GET /readyz", 503);
                (await client.CallAsync("GET /v1/jobs")).ExpectProblem(503, "database");
                (await client.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Triangle, reuse = false })).ExpectProblem(503, "database");
                (await client.CallAsync("GET /healthz")).Expect(200);
                Assert.Equal(200, (await client.CallAsync("GET /metrics")).Status);
                Assert.Equal(2, (await client.CallAsync("POST /v1/solve", new { hypergraph = Samples.Triangle, timeLimitSeconds = 5 })).Expect(200).Number("upperBound"));
            }

            await Task.Delay(TimeSpan.FromSeconds(2));
        }
        finally
        {
            await postgres.RestartAsync();
        }

        await late.Client.UntilStatusAsync("GET /readyz", 200);
        Assert.Equal("succeeded", (await late.Client.EndOfAsync(id)).Text("status"));
        Assert.Equal("optimal", (await service.Client.RunAsync(new { hypergraph = Samples.Triangle })).Text("verdict"));
    }

    private static Task<ServiceProcess> WorkerAsync(string database, params string[] settings) =>
        ServiceProcess.StartAsync([$"ConnectionStrings__Htw={database}", "Htw__Role=worker", "Htw__Worker__LeaseSeconds=3", .. settings]);
}
