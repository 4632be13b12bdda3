namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class HypergraphTests(Postgres postgres)
{
    [Fact]
    public async Task The_same_hypergraph_has_one_id_however_it_is_sent()
    {
        await using var service = await Service.StartAsync(postgres);
        var first = await service.Client.CallAsync("POST /v1/hypergraphs", Samples.Triangle);
        var stored = first.Expect(201);
        Assert.Equal([3, 3, 2, 2], new[] { "vertexCount", "edgeCount", "rank", "maxDegree" }.Select(stored.Number));
        Assert.Equal(first.Text, (await service.Client.CallAsync($"GET {first.Headers.Location}")).Text);

        using var multipart = new MultipartFormDataContent { { new StringContent("x"), "note" }, { new StringContent(Samples.Triangle), "file", "t.hg" } };
        foreach (var body in new object[] { "% A comment.\r\nR(a, b),\r\nS(b, c),\r\nT(c, a)", Samples.Gzip(Samples.Triangle), multipart })
        {
            Assert.Equal(stored.Text("id"), (await service.Client.CallAsync("POST /v1/hypergraphs", body)).Expect(200).Text("id"));
        }

        (await service.Client.CallAsync("POST /v1/hypergraphs", Samples.Gzip(Samples.Triangle), "Content-Encoding: gzip")).Expect(200);
    }

    [Fact]
    public async Task Queries_that_differ_in_rows_output_or_constants_are_stored_apart()
    {
        await using var service = await Service.StartAsync(postgres);
        foreach (var query in new[]
        {
            "Q(a) :- R(a,b,1).", "Q(b) :- R(a,b,1).", "Q(a) :- R(a,b,2).", "Q(a) :- R(a,b,'2').",
            """{"edges":[{"name":"R","vertices":["a"],"rows":1}]}""", """{"edges":[{"name":"R","vertices":["a"],"rows":2}]}""",
        })
        {
            (await service.Client.CallAsync("POST /v1/hypergraphs", query)).Expect(201);
        }
    }

    [Fact]
    public async Task Pages_list_each_hypergraph_once_and_newest_first()
    {
        await using var service = await Service.StartAsync(postgres);
        for (var length = 3; length <= 7; length++)
        {
            await service.Client.CallAsync("POST /v1/hypergraphs", Samples.Cycle(length));
        }

        List<double> sizes = [];
        for (var cursor = ""; cursor is not null;)
        {
            var page = (await service.Client.CallAsync($"GET /v1/hypergraphs?limit=2&cursor={cursor}")).Expect(200);
            sizes.AddRange(page["items"]!.AsArray().Select(item => item.Number("edgeCount")));
            cursor = page.Text("nextCursor");
        }

        Assert.Equal([7, 6, 5, 4, 3], sizes);
    }

    [Fact]
    public async Task A_hypergraph_is_deleted_with_its_jobs_but_not_while_one_is_open()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Role=api");
        var client = service.Client;
        var job = await client.SubmitAsync(new { hypergraph = Samples.Triangle });
        var path = $"/v1/hypergraphs/{(await client.JobAsync(job)).Text("hypergraphId")}";

        (await client.CallAsync($"DELETE {path}")).ExpectProblem(409, "queued or running");
        await client.CallAsync($"POST /v1/jobs/{job}/cancel");
        Assert.Equal(204, (await client.CallAsync($"DELETE {path}")).Status);
        (await client.CallAsync($"GET {path}")).ExpectProblem(404, "no hypergraph");
        (await client.CallAsync($"GET /v1/jobs/{job}")).ExpectProblem(404, "no job");
    }

    [Fact]
    public async Task Names_come_back_as_they_were_given()
    {
        await using var service = await Service.StartAsync(postgres);
        string[] names = ["'); DROP TABLE htw.jobs; --", "<script>\"\\", "é😀"];
        var job = await service.Client.RunAsync(new { hypergraph = new { edges = new[] { names } } });

        var content = (await service.Client.CallAsync($"GET /v1/hypergraphs/{job.Text("hypergraphId")}/content")).Expect(200);
        Assert.Equal(names, content["edges"]![0]!["vertices"]!.AsArray().GetValues<string>());
        Assert.Equivalent(names, job["result"]!["decomposition"]!["bags"]![0]!["vertices"]!.AsArray().GetValues<string>(), strict: true);
    }
}
