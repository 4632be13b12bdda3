using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class NamedKeyTests(Postgres postgres)
{
    private static readonly string[] Keys =
        ["Htw:Keys:Ann:Secret=ann", "Htw:Keys:Ann:OldSecret=ann-old", "Htw:Keys:bob:Secret=bob", "Htw:ApiKeys:0=shared",
            "Htw:ApiKeys:1=shared-too"];

    [Theory]
    [InlineData("ann", "bob")]
    [InlineData("shared", "bob")]
    [InlineData("ann", "shared")]
    public async Task Every_route_answers_a_second_key_as_if_the_first_had_stored_nothing(string first, string second)
    {
        await using var service = await Service.StartAsync(postgres, Keys);
        var (owner, stranger) = (As(service, first), As(service, second));
        var job = await owner.RunAsync(new { hypergraph = Samples.Triangle });
        var (jobId, hypergraphId) = (job.Text("id"), job.Text("hypergraphId"));
        var items = new[] { new { name = "private", hypergraphId } };
        var batch = (await owner.CallAsync("POST /v1/batches", new { items }, "Idempotency-Key: 1")).Expect(202);
        var (noJob, noHypergraph) = ($"{Guid.Empty}", new string('0', hypergraphId.Length));
        var routes = service.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>()
            .Where(route => route.RoutePattern.RawText!.StartsWith("/v1/", StringComparison.Ordinal))
            .Select(route => $"{route.Metadata.GetMetadata<IHttpMethodMetadata>()!.HttpMethods.Single()} {route.RoutePattern.RawText}")
            .ToList();

        Assert.Equal(24, routes.Count);
        foreach (var route in routes)
        {
            async Task<string> AnswerAsync(string jobId, string batchId, string hypergraphId)
            {
                var id = route.Contains("hypergraphs", StringComparison.Ordinal) ? hypergraphId
                    : route.Contains("batches", StringComparison.Ordinal) ? batchId
                    : jobId;
                var call = $"{route.Replace("{id}", id, StringComparison.Ordinal)}?hypergraphId={hypergraphId}";
                var reply = await stranger.CallAsync(
                    call, route.StartsWith("POST", StringComparison.Ordinal) ? new { hypergraphId } : null);
                Assert.True(reply.Status is 400 or 404 || reply.Text == """{"items":[],"nextCursor":null}""", $"{route}: {reply.Text}");
                return reply.Text.Replace(id, "", StringComparison.Ordinal).Replace(hypergraphId, "", StringComparison.Ordinal);
            }

            Assert.Equal(await AnswerAsync(noJob, noJob, noHypergraph), await AnswerAsync(jobId, batch.Text("id"), hypergraphId));
        }

        foreach (var list in new[] { "jobs", "jobs?name=private", $"jobs?batchId={batch.Text("id")}" })
        {
            Assert.Empty((await stranger.CallAsync($"GET /v1/{list}")).Expect(200)["items"]!.AsArray());
        }

        var strangers = (await stranger.CallAsync("POST /v1/batches", new { items }, "Idempotency-Key: 1")).Expect(202);
        Assert.Equal(1, strangers["counts"].Number("refused"));
        Assert.Equal(batch.ToJsonString(), (await owner.CallAsync($"GET /v1/batches/{batch.Text("id")}")).Json.ToJsonString());
        Assert.Equal(job.ToJsonString(), (await owner.JobAsync(jobId)).ToJsonString());
    }

    [Fact]
    public async Task Keys_with_the_same_hypergraph_and_idempotency_key_share_no_job_answer_or_bound()
    {
        await using var service = await Service.StartAsync(postgres, Keys);
        var (ann, bob) = (As(service, "ann"), As(service, "bob"));
        var anns =
            (await ann.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Triangle }, "Idempotency-Key: 1", "Prefer: wait=60")).Json;

        // A bound that only a job seeded from this one could have.
        await Postgres.ScalarAsync(service.Database, "UPDATE htw.jobs SET result = 'no result at all'");

        Assert.Equal(anns.Text("hypergraphId"), (await bob.CallAsync("POST /v1/hypergraphs", Samples.Triangle)).Expect(201).Text("id"));
        var bobs =
            (await bob.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Triangle }, "Idempotency-Key: 1", "Prefer: wait=60")).Json;
        Assert.NotEqual(anns.Text("id"), bobs.Text("id"));
        Assert.Equal(("optimal", null), (bobs.Text("verdict"), bobs.Text("reusedFrom")));
        Assert.Equal(204, (await ann.CallAsync($"DELETE /v1/hypergraphs/{anns.Text("hypergraphId")}")).Status);
        Assert.Equal(bobs.Text("id"), (await bob.RunAsync(new { hypergraphId = bobs.Text("hypergraphId") })).Text("reusedFrom"));
    }

    [Fact]
    public async Task Numbered_keys_share_their_data_and_alone_see_the_operators_routes()
    {
        await using var service = await Service.StartAsync(postgres, [.. Keys, "Htw:Role=api"]);
        foreach (var (key, sibling, status) in new[] { ("shared", "shared-too", 200), ("ann", "ann-old", 403) })
        {
            await As(service, sibling).JobAsync(await As(service, key).SubmitAsync(new { hypergraph = Samples.Triangle }));
            foreach (var path in new[] { "/metrics", "/hangfire", "/hangfire/jobs/enqueued" })
            {
                Assert.Equal((path, status), (path, (await As(service, key).CallAsync($"GET {path}")).Status));
            }
        }
    }

    [Fact]
    public async Task Cursors_and_places_in_the_queue_do_not_count_another_keys_jobs()
    {
        await using var service = await Service.StartAsync(postgres, [.. Keys, "Htw:Role=api", "Htw:Limits:QueueLength=2"]);
        var (ann, bob, request) = (As(service, "ann"), As(service, "bob"), new { hypergraph = Samples.Triangle });
        await ann.SubmitAsync(request);
        await ann.SubmitAsync(request);
        string[] ids = [await bob.SubmitAsync(request), await bob.SubmitAsync(request)];

        var first = (await bob.CallAsync("GET /v1/jobs?limit=1")).Expect(200);
        var second = (await bob.CallAsync($"GET /v1/jobs?limit=1&cursor={first.Text("nextCursor")}")).Expect(200);

        Assert.Equal([(ids[1], 2), (ids[0], 1)], new[] { first, second }.Select(page => page["items"]![0]!).Select(
            job => (job.Text("id"), job.Number("queuePosition"))));
        Assert.Matches("^[0-9a-f]{32}$", first.Text("nextCursor"));
        (await bob.CallAsync("GET /v1/jobs?cursor=4")).ExpectProblem(400, "cursor");
    }

    [Fact]
    public async Task A_key_gets_no_more_open_jobs_than_its_cap_even_at_once()
    {
        await using var service = await Service.StartAsync(postgres, [.. Keys, "Htw:Role=api", "Htw:Keys:Ann:MaxOpenJobs=3"]);
        var ann = As(service, "ann");

        var replies = await Task.WhenAll(
            Enumerable.Range(3, 12).Select(i => ann.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Cycle(i) })));

        Assert.Equal(3, replies.Count(reply => reply.Status == 202));
        Assert.All(replies.Where(reply => reply.Status != 202), reply => reply.ExpectProblem(429, "3 open jobs"));
        Assert.Equal(3, (await ann.CallAsync("GET /v1/hypergraphs")).Json["items"]!.AsArray().Count);
        await As(service, "bob").SubmitAsync(new { hypergraph = Samples.Triangle });
        await ann.CallAsync($"POST /v1/jobs/{replies.First(reply => reply.Status == 202).Json.Text("id")}/cancel");
        await ann.SubmitAsync(new { hypergraph = Samples.Triangle });
    }

    [Fact]
    public async Task A_job_passes_another_keys_backlog_of_smaller_jobs()
    {
        await using var api = await Service.StartAsync(postgres, [.. Keys, "Htw:Role=api"]);
        var (ann, bob) = (As(api, "ann"), As(api, "bob"));
        for (var tag = 0; tag < 30; tag++)
        {
            await ann.SubmitAsync(new { hypergraph = Samples.Cycle(4, tag) });
        }

        var id = await bob.SubmitAsync(new { hypergraph = Samples.Cycle(40) });
        await using var worker = new Service(api.Database, "Htw:Worker:LongJobs=1", "Htw:Worker:ShortJobs=1");
        (await worker.Client.CallAsync("GET /healthz")).Expect(200);

        await bob.EndOfAsync(id);
        var ahead = $"SELECT count(*) FROM htw.jobs WHERE started_at < (SELECT started_at FROM htw.jobs WHERE id = '{id}')";
        Assert.InRange((long)(await Postgres.ScalarAsync(api.Database, ahead))!, 0, 10);
    }

    [Fact]
    public async Task A_long_job_runs_to_its_end_while_another_keys_jobs_hold_every_long_place()
    {
        await using var service = await Service.StartAsync(postgres, [.. Keys, "Htw:Worker:LongJobs=1"]);
        var (ann, bob) = (As(service, "ann"), As(service, "bob"));
        await ann.UnderWayAsync(await ann.SubmitHardAsync());
        var waiting = await ann.SubmitHardAsync(seed: 1);
        await Calls.UntilAsync(
            () => Postgres.ScalarAsync(service.Database, "SELECT count(*) FROM htw.jobs WHERE queue = '3-long'"), n => n is 1L);

        var job = await bob.EndOfAsync(await bob.SubmitHardAsync(timeLimitSeconds: 2.1));

        Assert.Equal("bounded", job.Text("verdict"));
        Assert.Equal(1, (await ann.CallAsync("GET /v1/jobs?status=queued")).Json["items"]![0].Number("queuePosition"));
        await ann.CallAsync($"POST /v1/jobs/{waiting}/cancel");
    }

    private static HttpClient As(Service service, string key)
    {
        var client = service.CreateClient();
        client.DefaultRequestHeaders.Authorization = new("Bearer", key);
        return client;
    }
}
