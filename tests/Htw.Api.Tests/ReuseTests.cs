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
