namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class ReuseTests(Postgres postgres)
{
    [Fact]
    public async Task A_settled_question_is_answered_from_the_store_and_no_other_is()
    {
        await using var service = await Service.StartAsync(postgres);
        var hypergraph = Samples.Triangle;
        var first = await service.Client.RunAsync(new { hypergraph });

        var again = (await service.Client.CallAsync("POST /v1/jobs", new { hypergraph = " " + hypergraph, measure = "ghw", timeLimitSeconds = 3 })).Expect(202);

        Assert.Equal(("succeeded", first.Text("id")), (again.Text("status"), again.Text("reusedFrom")));
        Assert.True(JsonNode.DeepEquals(first["result"], again["result"]));
        foreach (var other in new object[]
        {
            new { hypergraph, reuse = false }, new { hypergraph, measure = "fhw" }, new { hypergraph, k = 1 }, new { hypergraph, algorithm = "approx4" },
        })
        {
            Assert.Null((await service.Client.RunAsync(other))["reusedFrom"]);
        }

        (await service.Client.CallAsync("POST /v1/jobs", new { hypergraph, rank = 1 })).ExpectProblem(400, "rank");
    }

    [Fact]
    public async Task Stored_bounds_seed_a_job_that_has_no_time_to_find_them()
    {
        await using var service = await Service.StartAsync(postgres);
        var first = (await service.Client.EndOfAsync(await service.Client.SubmitHardAsync(timeLimitSeconds: 2)))["result"];

        var second = await service.Client.EndOfAsync(await service.Client.SubmitHardAsync(timeLimitSeconds: 0.00001));

        Assert.Null(second["reusedFrom"]);
        Assert.True(second["result"].Number("upperBound") <= first.Number("upperBound"));
        Assert.True(second["result"].Number("lowerBound") >= first.Number("lowerBound"));
        second.HasValidResult(Samples.Hard());
    }

    [Fact]
    public async Task Identical_open_jobs_are_solved_once_even_where_time_runs_out()
    {
        await using var service = await Service.StartAsync(postgres);
        foreach (var request in new object[] { new { hypergraph = Samples.Triangle }, new { hypergraph = Samples.Hard(), timeLimitSeconds = 2 } })
        {
            var jobs = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => service.Client.RunAsync(request)));

            var solved = Assert.Single(jobs, job => job["reusedFrom"] is null);
            Assert.All(jobs, job => Assert.True(JsonNode.DeepEquals(solved["result"], job["result"])));
        }
    }

    [Fact]
    public async Task A_job_that_waits_for_an_identical_one_runs_when_that_is_cancelled()
    {
        await using var service = await Service.StartAsync(postgres);
        var (first, second) = (await service.Client.SubmitHardAsync(), await service.Client.SubmitHardAsync());
        await service.Client.UnderWayAsync(first);
        Assert.Null((await service.Client.JobAsync(second))["startedAt"]);

        await service.Client.CallAsync($"POST /v1/jobs/{first}/cancel");

        Assert.Null((await service.Client.UnderWayAsync(second))["reusedFrom"]);
    }

    [Fact]
    public async Task Deleting_a_hypergraph_does_not_deadlock_with_submissions_that_reuse_its_result()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={database}");
        var hypergraphId = (await service.Client.RunAsync(new { hypergraph = Samples.Triangle })).Text("hypergraphId");

        // The deletion holds the hypergraph for a while before it comes to the jobs.
        await Postgres.ScalarAsync(database, """
            CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(0.5); RETURN OLD; END $$;
            CREATE TRIGGER dawdle BEFORE DELETE ON htw.hypergraphs FOR EACH ROW EXECUTE FUNCTION dawdle()
            """);
        var deletion = service.Client.CallAsync($"DELETE /v1/hypergraphs/{hypergraphId}");
        const string Sleepers = "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'";
        await Calls.UntilAsync(() => Postgres.ScalarAsync(database, Sleepers), count => count is 1L || deletion.IsCompleted);

        var job = await service.Client.RunAsync(new { hypergraph = Samples.Triangle });

        Assert.Equal(204, (await deletion).Status);
        Assert.Equal(("optimal", null), (job.Text("verdict"), job.Text("reusedFrom")));
    }

    [Fact]
    public async Task Posts_with_one_idempotency_key_make_one_job_even_at_once()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api");
        var client = service.Client;

        var replies = await Task.WhenAll(Enumerable.Range(0, 12).Select(
            _ => client.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Triangle }, "Idempotency-Key: one")));

        Assert.Single(replies.Select(reply => reply.Expect(202).Text("id")).Distinct());
        Assert.Equal(1L, await Postgres.ScalarAsync(service.Database, "SELECT count(*) FROM hangfire.jobqueue"));
        (await client.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Triangle, k = 2 }, "Idempotency-Key: one")).ExpectProblem(422, "different request");
    }

    [Fact]
    public async Task Reused_jobs_share_one_copy_of_the_result_whichever_of_them_are_deleted()
    {
        await using var service = await Service.StartAsync(postgres);
        List<JsonNode> jobs = [];
        for (var i = 0; i < 5; i++)
        {
            jobs.Add(await service.Client.RunAsync(new { hypergraph = Samples.Triangle }));
        }

        // The source, its heir, one that holds nothing, and the next heir.
        foreach (var doomed in new[] { jobs[0], jobs[4], jobs[1], jobs[3] })
        {
            Assert.Equal(1L, await Postgres.ScalarAsync(service.Database, "SELECT count(result) FROM htw.jobs"));
            Assert.Equal(204, (await service.Client.CallAsync($"DELETE /v1/jobs/{doomed.Text("id")}")).Status);
            jobs.Remove(doomed);
            foreach (var job in jobs)
            {
                Assert.Equal(job.ToJsonString(), (await service.Client.JobAsync(job.Text("id"))).ToJsonString());
                (await service.Client.CallAsync($"GET /v1/jobs/{job.Text("id")}/decomposition")).Expect(200);
            }
        }
    }
}
