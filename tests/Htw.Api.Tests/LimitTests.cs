namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class LimitTests(Postgres postgres)
{
    [Theory]
    [InlineData("BodyBytes=23", "BodyBytes=22", 413)]
    [InlineData("Vertices=3", "Vertices=2", 422)]
    [InlineData("Edges=3", "Edges=2", 422)]
    public async Task A_triangle_passes_at_a_limit_and_is_refused_past_it(string enough, string tooLow, int status)
    {
        await using var strict = await Service.StartAsync(postgres, $"Htw:Limits:{tooLow}");
        await using var lenient = new Service(strict.Database, $"Htw:Limits:{enough}");

        (await strict.Client.CallAsync("POST /v1/hypergraphs", Samples.Triangle)).ExpectProblem(status, tooLow.Split('=')[1]);
        (await lenient.Client.CallAsync("POST /v1/hypergraphs", Samples.Triangle)).Expect(201);
    }

    [Fact]
    public async Task Unpacked_size_names_depth_and_time_are_limited()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Limits:BodyBytes=5000", "Htw:Limits:TimeLimitSeconds=10");
        var client = service.Client;
        var (packed, deep) = (Samples.Gzip(new string(' ', 100_000) + Samples.Triangle), new string('[', 50) + new string(']', 50));

        (await client.CallAsync("POST /v1/hypergraphs", packed)).ExpectProblem(413, "5");
        (await client.CallAsync("POST /v1/hypergraphs", packed, "Content-Encoding: gzip")).ExpectProblem(413, "5000");
        (await client.CallAsync("POST /v1/hypergraphs", $"R({new string('a', 1025)}).")).ExpectProblem(422, "limit");
        (await client.CallAsync("POST /v1/jobs", $$"""{"hypergraph": {{deep}}}""")).ExpectProblem(422, "32 levels");
        (await client.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Triangle, timeLimitSeconds = 11 })).ExpectProblem(422, "10");
        Assert.Equal(10, (await client.RunAsync(new { hypergraph = Samples.Triangle }))["request"].Number("timeLimitSeconds"));
    }

    [Fact]
    public async Task A_full_queue_refuses_until_it_has_room()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api", "Htw:Limits:QueueLength=2");
        var request = new { hypergraph = Samples.Triangle };
        var first = await service.Client.SubmitAsync(request);
        await service.Client.SubmitAsync(request);

        var refused = await service.Client.CallAsync("POST /v1/jobs", request);

        refused.ExpectProblem(429, "queue is full");
        Assert.NotNull(refused.Headers.RetryAfter);
        await service.Client.CallAsync($"POST /v1/jobs/{first}/cancel");
        await service.Client.SubmitAsync(request);
    }

    [Fact]
    public async Task The_request_rate_is_limited_except_for_health_checks()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Limits:RequestsPerSecond=2");
        var client = service.Client;

        var replies = await Task.WhenAll(Enumerable.Range(0, 40).Select(i => client.CallAsync(i % 2 == 0 ? "GET /v1/jobs" : "GET /healthz")));

        replies.First(reply => reply.Status != 200).ExpectProblem(429, "2 requests a second");
        Assert.All(replies.Where((_, i) => i % 2 == 1), reply => reply.Expect(200));
        await client.UntilStatusAsync("GET /v1/jobs", 200);
    }

    [Fact]
    public async Task A_flood_of_inline_calls_is_turned_away_while_jobs_and_health_checks_go_on()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Limits:InlineConcurrency=1");
        var client = service.Client;
        var request = new { hypergraph = Samples.Hard(), timeLimitSeconds = 3, threads = 1 };

        var flood = Task.WhenAll(Enumerable.Range(0, 20).Select(_ => client.CallAsync("POST /v1/solve", request)));

        (await client.CallAsync("GET /healthz")).Expect(200);
        Assert.Equal("optimal", (await client.RunAsync(new { hypergraph = Samples.Triangle })).Text("verdict"));
        Assert.Equal([200, 429], (await flood).Select(reply => reply.Status).Distinct().Order());
        Assert.All((await flood).Where(reply => reply.Status == 429), reply => Assert.NotNull(reply.Headers.RetryAfter));
    }
}
