namespace Htw.Api.Tests;

/// <summary>The client's own decomposition, as <c>start</c>.</summary>
[Collection(nameof(Postgres))]
public sealed class StartTests(Postgres postgres)
{
    /// <summary>Too little for any search, so that the result is the start or else a first guess.</summary>
    private const double NoTime = 1e-6;

    [Fact]
    public async Task A_job_is_no_wider_than_its_start_in_any_format()
    {
        await using var service = await Service.StartAsync(postgres);
        var (client, hypergraph) = (service.Client, Samples.Hard());
        var good = await client.RunAsync(new { hypergraph, measure = "tw", timeLimitSeconds = 2 });
        var width = good["result"].Number("upperBound");
        List<object> starts = [good["result"]!, good["result"]!["decomposition"]!, good["result"]!.ToJsonString()];
        foreach (var format in new[] { "td", "order", "gml" })
        {
            starts.Add((await client.CallAsync($"GET /v1/jobs/{good.Text("id")}/decomposition?format={format}")).Text);
        }

        var unaided = await client.RunAsync(new { hypergraph, measure = "tw", timeLimitSeconds = NoTime, reuse = false });
        Assert.True(unaided["result"].Number("upperBound") > width);
        foreach (var start in starts)
        {
            var request = new { hypergraphId = good.Text("hypergraphId"), measure = "tw", timeLimitSeconds = NoTime, reuse = false, start };
            var job = await client.RunAsync(request);
            job.HasValidResult(hypergraph);
            Assert.InRange(job["result"].Number("upperBound"), 1, width);
            Assert.InRange((await client.CallAsync("POST /v1/solve", request)).Expect(200).Number("upperBound"), 1, width);
        }
    }

    [Fact]
    public async Task A_bad_start_is_refused_with_its_cause_and_stores_nothing()
    {
        await using var service = await Service.StartAsync(postgres);
        var client = service.Client;
        var hypergraphId = (await client.CallAsync("POST /v1/hypergraphs", Samples.Triangle)).Expect(201).Text("id");
        var partial = new { bags = new[] { new { id = 0, vertices = new[] { "a", "b" }, cover = Array.Empty<int>() } } };

        foreach (var route in new[] { "POST /v1/jobs", "POST /v1/solve" })
        {
            (await client.CallAsync(route, new { hypergraphId, start = partial })).ExpectProblem(400, "no decomposition");
            (await client.CallAsync(route, new { hypergraph = Samples.Cycle(5), start = "a\nb\nc\n" })).ExpectProblem(400, "start");
            (await client.CallAsync(route, new { hypergraphId, start = "" })).ExpectProblem(400, "start");
            (await client.CallAsync(route, new { hypergraphId, start = 3 })).ExpectProblem(400, "start must be");
            (await client.CallAsync(route, new { hypergraphId, start = "a\nb\nc\n", algorithm = "approx4" })).ExpectProblem(400, "auto");
        }

        Assert.Equal(0L, await Postgres.ScalarAsync(service.Database, "SELECT count(*) FROM htw.jobs"));
        Assert.Equal(1L, await Postgres.ScalarAsync(service.Database, "SELECT count(*) FROM htw.hypergraphs"));
    }

    [Fact]
    public async Task The_lower_bound_that_a_start_claims_reaches_no_result()
    {
        await using var service = await Service.StartAsync(postgres);
        var (client, hypergraph) = (service.Client, Samples.Cycle(6));
        var vertices = Enumerable.Range(0, 6).Select(i => $"v{i}").ToArray();
        var start = new
        {
            measure = "ghw",
            algorithm = "auto",
            verdict = "optimal",
            lowerBound = 3,
            upperBound = 3,
            decomposition = new
            {
                bags = new[] { new { id = 0, vertices, cover = new[] { 0, 2, 4 }.Select(i => new { edge = $"e0_{i}", weight = 1 }) } },
            },
            witness = new { kind = "clique", vertices },
        };

        var first = await client.RunAsync(new { hypergraph, start });
        var later = await client.RunAsync(new { hypergraph });

        Assert.All([first, later], job => Assert.Equal(("optimal", 2), (job.Text("verdict"), job["result"].Number("lowerBound"))));
    }

    [Fact]
    public async Task A_start_is_part_of_the_request_for_reuse_and_for_an_idempotency_key()
    {
        await using var service = await Service.StartAsync(postgres);
        var (client, hypergraph) = (service.Client, Samples.Triangle);
        await client.RunAsync(new { hypergraph });
        Task<Reply> SubmitAsync(string? start) => client.CallAsync("POST /v1/jobs", new { hypergraph, start }, "Idempotency-Key: one");

        var id = (await SubmitAsync("a\nb\nc\n")).Expect(202).Text("id");

        Assert.Null((await client.EndOfAsync(id))["reusedFrom"]);
        Assert.Equal(id, (await SubmitAsync("a\nb\nc\n")).Expect(202).Text("id"));
        (await SubmitAsync("c\nb\na\n")).Expect(422);
        (await SubmitAsync(null)).Expect(422);
    }
}
