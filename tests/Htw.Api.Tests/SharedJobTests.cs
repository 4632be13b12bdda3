using Htw.Engine;

namespace Htw.Api.Tests;

/// <summary>One job on several workers, which are real processes.</summary>
[Collection(nameof(Postgres))]
public sealed class SharedJobTests(Postgres postgres)
{
    private const int TooLittleForProof = 1 << 20;

    /// <summary>Its ghw is proved by an exact search, in a second or two but with larger tables than that.</summary>
    private static readonly string NeedsMemory = Samples.Grid(10);

    [Fact]
    public async Task A_shared_job_takes_workers_as_they_come_up_to_its_number_and_a_cancel_stops_them_all()
    {
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api");
        await using var workers = new WorkerGroup(api.Database);
        var leader = await workers.AddAsync();
        var id = await SubmitSharedAsync(api, workers: 2);
        Assert.Equal([leader], WorkerGroup.NamesIn(await api.Client.UnderWayAsync(id)));

        var helper = await workers.AddAsync();
        await UntilHelpersAsync(api, 1);
        await workers.AddAsync();
        await Task.Delay(TimeSpan.FromSeconds(2));
        var stored = await StoredBoundsAsync(api);
        var job = (await api.Client.CallAsync($"POST /v1/jobs/{id}/cancel")).Expect(200);

        Assert.Equal([leader, helper], WorkerGroup.NamesIn(job));
        Assert.Equal(("cancelled", 1, 2), (job.Text("status"), job.Number("attempts"), job["request"].Number("workers")));
        IsNoWorse(job, stored);
        await workers[helper].UntilLoggedAsync($"left job {id}");
        const string Left = "SELECT (SELECT count(*) FROM htw.findings) + (SELECT count(*) FROM htw.helpers) + (SELECT count(*) FROM hangfire.jobqueue)";
        await Calls.UntilAsync(() => Postgres.ScalarAsync(api.Database, Left), count => count is 0L);
    }

    [Fact]
    public async Task A_helpers_proof_ends_the_job()
    {
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api");
        await using var workers = new WorkerGroup(api.Database);
        await workers.AddAsync($"Htw__Worker__MemoryBytes={TooLittleForProof}");
        var id = await api.Client.SubmitAsync(new { hypergraph = NeedsMemory, timeLimitSeconds = 3600, workers = 2, certify = true });
        await api.Client.UnderWayAsync(id);

        var helper = await workers.AddAsync();

        var job = await api.Client.EndOfAsync(id);
        await workers[helper].UntilLoggedAsync($"left job {id}, with verdict optimal");
        Assert.Equal(("succeeded", "optimal"), (job.Text("status"), job.Text("verdict")));
        Assert.NotEqual("rejected", job["result"]!["lowerBoundCheck"]!.Text("status"));
        job.HasValidResult(NeedsMemory);
    }

    [Fact]
    public async Task A_finding_that_is_stored_as_the_job_stops_still_reaches_its_result()
    {
        await using var service = await Service.StartAsync(postgres, $"Htw:Worker:MemoryBytes={TooLittleForProof}");
        var proof = WidthSolver.Solve(HypergraphReader.Parse(NeedsMemory)) with { Decomposition = null };
        var id = await service.Client.SubmitAsync(new { hypergraph = NeedsMemory, timeLimitSeconds = 3600, threads = 1, workers = 2 });
        await Calls.UntilAsync(() => Postgres.ScalarAsync(service.Database, "SELECT count(*) FROM htw.findings"), count => count is 2L);

        // In one transaction, so that the search is stopped before it hears of the finding.
        await Postgres.ScalarAsync(service.Database, $"""
            UPDATE htw.findings SET score = 'infinity', result = $json${ResultJson.Serialize(proof)}$json$ WHERE part = 'witness';
            UPDATE htw.jobs SET cancel_requested = true
            """);

        var job = await service.Client.EndOfAsync(id);
        Assert.Equal(("cancelled", proof.LowerBound.ToDouble()), (job.Text("status"), job["result"].Number("lowerBound")));
        job.HasValidResult(NeedsMemory);
    }

    [Fact]
    public async Task A_helper_makes_room_for_another_keys_job_and_comes_back_after_it()
    {
        await using var api = await Service.StartAsync(
            postgres, "Htw:Role=api", "Htw:Keys:ann:Secret=the-secret-of-ann", "Htw:Keys:bob:Secret=the-secret-of-bob");
        api.Client.DefaultRequestHeaders.Authorization = new("Bearer", "the-secret-of-ann");
        using var bob = api.CreateClient();
        bob.DefaultRequestHeaders.Authorization = new("Bearer", "the-secret-of-bob");
        await using var workers = new WorkerGroup(api.Database);
        var leader = workers[await workers.AddAsync()];
        var id = await SubmitSharedAsync(api, workers: 2);
        await api.Client.UnderWayAsync(id);
        var helper = await workers.AddAsync();
        await UntilHelpersAsync(api, 1);

        // Either worker may fetch a job. Once the leader's slots are taken, a long one goes to the helper's.
        List<string> others = [];
        do
        {
            others.Add(await bob.SubmitHardAsync(seed: others.Count + 1));
        }
        while (!WorkerGroup.NamesIn(await bob.UnderWayAsync(others[^1])).Contains(helper) && others.Count < 3);

        await workers[helper].UntilLoggedAsync($"left job {id}");
        await UntilHelpersAsync(api, 0);
        foreach (var other in others)
        {
            (await bob.CallAsync($"POST /v1/jobs/{other}/cancel")).Expect(200);
        }

        await UntilHelpersAsync(api, 1);
        Assert.Same(leader, await workers.LeaderAsync(id, attempt: 1));
        Assert.Equal(1, await Postgres.ScalarAsync(api.Database, $"SELECT run FROM htw.jobs WHERE id = '{id}'"));
    }

    [Fact]
    public async Task A_shared_job_ends_once_and_no_worse_though_each_of_its_workers_and_PostgreSQL_are_killed()
    {
        const string OneTry = "Htw__Worker__MaxAttempts=1";
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api", "Logging:LogLevel:Default=None");
        await using var workers = new WorkerGroup(api.Database);
        List<ServiceProcess> first = [workers[await workers.AddAsync(OneTry)], workers[await workers.AddAsync(OneTry)], workers[await workers.AddAsync(OneTry)]];
        var id = await SubmitSharedAsync(api, workers: 3, timeLimitSeconds: 25);
        await UntilHelpersAsync(api, 2);
        await api.Client.UnderWayAsync(id);
        List<(double, double)> stored = [];
        async Task KillAsync(ServiceProcess worker)
        {
            stored.Add(await StoredBoundsAsync(api));
            await worker.EndAsync("KILL");
            first.Remove(worker);
        }

        // A helper, then the database, then the leader, and then the last of the three, which has become the leader.
        var leader = await workers.LeaderAsync(id, attempt: 1);
        await KillAsync(first.First(worker => worker != leader));
        postgres.Kill();
        await Task.Delay(TimeSpan.FromSeconds(1));
        await postgres.RestartAsync();
        await api.Client.UntilStatusAsync("GET /readyz", 200);
        await KillAsync(leader);
        leader = await workers.LeaderAsync(id, attempt: 2);
        await workers.AddAsync(OneTry);
        await UntilHelpersAsync(api, 1);
        await KillAsync(leader);

        var job = await api.Client.EndOfAsync(id);
        Assert.Empty(first);
        Assert.Equal(("succeeded", 3, 4), (job.Text("status"), job.Number("attempts"), WorkerGroup.NamesIn(job).Length));
        stored.ForEach(bounds => IsNoWorse(job, bounds));
        Assert.Equal(1, await Calls.UntilAsync(() => Task.FromResult(workers.CountLogged($"Job {id} ended as")), count => count > 0));
    }

    [Fact]
    public async Task Workers_is_refused_where_it_cannot_hold_and_changes_no_settled_answer()
    {
        await using var service = await Service.StartAsync(postgres);
        var (client, hypergraph) = (service.Client, Samples.Triangle);

        (await client.CallAsync("POST /v1/jobs", new { hypergraph, workers = 0 })).ExpectProblem(400, "workers must be at least 1");
        (await client.CallAsync("POST /v1/jobs", new { hypergraph, workers = 2, algorithm = "approx4" })).ExpectProblem(400, "auto");
        (await client.CallAsync("POST /v1/solve", new { hypergraph, workers = 2 })).ExpectProblem(400, "workers is for jobs");
        var shared = await client.RunAsync(new { hypergraph, workers = int.MaxValue });
        var plain = await client.RunAsync(new { hypergraph });

        Assert.Single(WorkerGroup.NamesIn(shared));
        Assert.Equal(shared.Text("id"), plain.Text("reusedFrom"));
        Assert.Empty(WorkerGroup.NamesIn(plain));
    }

    private static Task<string> SubmitSharedAsync(Service api, int workers, double timeLimitSeconds = 300) =>
        api.Client.SubmitAsync(new { hypergraph = Samples.Hard(), timeLimitSeconds, workers });

    private static Task<object?> UntilHelpersAsync(Service api, long count) => Calls.UntilAsync(
        () => Postgres.ScalarAsync(
            api.Database, "SELECT count(*) FROM htw.helpers h JOIN htw.jobs j ON (j.id, j.run) = (h.job_id, h.run) WHERE alive_until > now()"),
        found => Equals(found, count));

    /// <summary>The best bounds of the one job, in its row or among its findings.</summary>
    private static async Task<(double Lower, double Upper)> StoredBoundsAsync(Service api)
    {
        var bounds = (double[])(await Postgres.ScalarAsync(api.Database, """
            SELECT ARRAY[
                greatest(lower_bound, (SELECT score FROM htw.findings WHERE part = 'witness')),
                least(upper_bound, (SELECT -score FROM htw.findings WHERE part = 'decomposition'))]
            FROM htw.jobs
            """))!;
        return (bounds[0], bounds[1]);
    }

    private static void IsNoWorse(JsonNode job, (double Lower, double Upper) stored)
    {
        job.HasValidResult(Samples.Hard());
        Assert.InRange(job["result"].Number("lowerBound"), stored.Lower, stored.Upper);
        Assert.InRange(job["result"].Number("upperBound"), stored.Lower, stored.Upper);
    }
}
