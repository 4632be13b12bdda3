using System.Text.RegularExpressions;

namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class BatchTests(Postgres postgres)
{
    [Fact]
    public async Task A_batch_solves_its_good_items_and_refuses_each_bad_one_with_its_cause()
    {
        await using var service = await Service.StartAsync(postgres);
        var client = service.Client;
        var hypergraphId = (await client.CallAsync("POST /v1/hypergraphs?name=stored", Samples.Cycle(5))).Expect(201).Text("id");
        object?[] items =
        [
            new { name = "triangle", hypergraph = Samples.Triangle }, new { name = "broken", hypergraph = "R(a," }, new { hypergraphId },
            new { name = "gone", hypergraphId = new string('0', 32) }, new { name = "wide", hypergraph = "R(a,b,c)." }, null,
            new { name = "again", hypergraph = Samples.Triangle },
        ];

        var reply = await client.CallAsync("POST /v1/batches", new { name = "mixed", measure = "fhw", rank = 2, items }, "Prefer: wait=60");

        var batch = reply.Expect(202);
        Assert.Equal($"/v1/batches/{batch.Text("id")}", reply.Headers.Location!.OriginalString);
        Assert.Equal(("mixed", "succeeded"), (batch.Text("name"), batch.Text("status")));
        Assert.Equal("""{"queued":0,"running":0,"succeeded":3,"failed":0,"cancelled":0,"refused":4}""", batch["counts"]!.ToJsonString());
        var results = await ResultsAsync(client, batch);
        Assert.Equal(["triangle", "broken", "stored", "gone", "wide", null, "again"], results.Select(item => item.Text("name")));
        Assert.Equal([1.5, null, 2, null, null, null, 1.5], results.Select(item => (double?)item["upperBound"]));
        Assert.Matches("column 5.*no hypergraph.*rank 2.*Give either", string.Concat(results.Select(item => item.Text("error"))));
        var again = await client.JobAsync(results[^1].Text("jobId"));
        Assert.Equal(
            ("again", batch.Text("id"), results[0].Text("jobId")), (again.Text("name"), again.Text("batchId"), again.Text("reusedFrom")));
    }

    [Fact]
    public async Task Multipart_files_take_their_fields_from_the_query_string_and_their_names_stay_text_in_the_CSV()
    {
        await using var service = await Service.StartAsync(postgres);
        static MultipartFormDataContent Files() => new()
        {
            { new ByteArrayContent(Samples.Gzip(Samples.Triangle)), "files", "dir/é,1.hg.gz" },
            { new StringContent("R(a,b)."), "files", "=SUM(A1)" },
        };

        var reply = await service.Client.CallAsync("POST /v1/batches?name=12&measure=fhw&k=3/2&certify=true", Files(), "Prefer: wait=60");

        Assert.Equal("12", reply.Expect(202).Text("name"));
        var table = await service.Client.CallAsync($"GET {reply.Headers.Location}/results?format=csv");
        Assert.Equal("text/csv", table.ContentType);
        Assert.Matches(
            "^name,jobId,status,verdict,lowerBound,upperBound,seconds,error\r\n"
            + "\"dir/é,1.hg.gz\",.{36},succeeded,yes,[0-9.]+,1.5,[^,]+,\r\n\"'=SUM\\(A1\\)\",.{36},succeeded,yes,1,1,[^,]+,\r\n$",
            table.Text);
        (await service.Client.CallAsync("POST /v1/batches?mesure=fhw", Files())).ExpectProblem(400, "unknown field mesure");
        (await service.Client.CallAsync("POST /v1/batches?seed=x", Files())).ExpectProblem(400, "query string, seed must be");
    }

    [Fact]
    public async Task A_batch_that_is_refused_stores_nothing_and_one_that_is_repeated_is_stored_once()
    {
        await using var service = await Service.StartAsync(
            postgres, "Htw:Role=api", "Htw:Keys:ann:Secret=ann", "Htw:Keys:ann:MaxOpenJobs=3", "Htw:Limits:BatchItems=5");
        var client = service.Client;
        client.DefaultRequestHeaders.Authorization = new("Bearer", "ann");

        (await client.CallAsync("POST /v1/batches", Cycles(4))).ExpectProblem(429, "3 open jobs");
        (await client.CallAsync("POST /v1/batches", Cycles(6))).ExpectProblem(422, "limit of 5");
        (await client.CallAsync("POST /v1/batches", Cycles(0))).ExpectProblem(400, "at least one item");
        (await client.CallAsync("POST /v1/batches", """{"k": 1.5, "items": [{"hypergraph": "R(a)."}]}""")).ExpectProblem(400, "integer");
        (await client.CallAsync("POST /v1/batches", """{"items": [{"graph": "R(a)."}]}""")).ExpectProblem(400, "items must be");

        const string Rows = "SELECT (SELECT count(*) FROM htw.hypergraphs) + (SELECT count(*) FROM htw.batches) + count(*) FROM hangfire.job";
        Assert.Equal(0L, await Postgres.ScalarAsync(service.Database, Rows));
        var replies = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(_ => client.CallAsync("POST /v1/batches", Cycles(3), "Idempotency-Key: 1")));
        Assert.Single(replies.Select(reply => reply.Expect(202).Text("id")).Distinct());
        Assert.Equal(3L + 1 + 3, await Postgres.ScalarAsync(service.Database, Rows));
        (await client.CallAsync("POST /v1/batches", Cycles(2), "Idempotency-Key: 1")).ExpectProblem(422, "different request");
    }

    [Fact]
    public async Task A_cancel_ends_every_job_and_the_events_and_then_the_batch_can_be_deleted()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Worker:LongJobs=1");
        var client = service.Client;
        var items = new[] { Samples.Hard(1), Samples.Hard(2), Samples.Triangle, "(" }.Select(hypergraph => new { hypergraph });
        var batch = (await client.CallAsync("POST /v1/batches", new { items, timeLimitSeconds = 300, threads = 1 })).Expect(202);
        var path = $"/v1/batches/{batch.Text("id")}";
        using var events = await client.GetAsync($"{path}/events", HttpCompletionOption.ResponseHeadersRead);
        await Calls.UntilAsync(() => client.CallAsync($"GET {path}"), reply => reply.Json["counts"].Number("succeeded") == 1);
        (await client.CallAsync($"DELETE {path}")).ExpectProblem(409, "queued or running");

        var cancelled = (await client.CallAsync($"POST {path}/cancel")).Expect(200);

        Assert.Equal(("cancelled", 2), (cancelled.Text("status"), cancelled["counts"].Number("cancelled")));
        var sent = Regex.Matches(await events.Content.ReadAsStringAsync(), "event: (.*)\ndata: (.*)")
            .Select(match => $"{match.Groups[1]} {JsonNode.Parse(match.Groups[2].Value)!.Text("status")}").ToList();
        Assert.Equal(["job cancelled", "job cancelled", "job refused", "job succeeded"], sent[..^1].Order());
        Assert.Equal("status cancelled", sent[^1]);
        var reused = await client.RunAsync(new { hypergraph = Samples.Triangle, name = "Later" });
        Assert.Equal(204, (await client.CallAsync($"DELETE {path}")).Status);
        (await client.CallAsync($"GET {path}")).ExpectProblem(404, "no batch");
        Assert.Equal(reused.Text("id"), Assert.Single((await client.CallAsync("GET /v1/jobs")).Json["items"]!.AsArray())!.Text("id"));
        (await client.JobAsync(reused.Text("id"))).HasValidResult(Samples.Triangle);
    }

    [Fact]
    public async Task A_batchs_jobs_do_not_share_cores_and_a_single_job_passes_them()
    {
        await using var service = await Service.StartAsync(postgres, "Htw:Worker:Cores=1");
        var items = Enumerable.Range(0, 200).Select(seed => new { name = $"Hard {seed}", hypergraph = Samples.Hard(seed) });
        var batch = (await service.Client.CallAsync("POST /v1/batches", new { items, timeLimitSeconds = 0.2 })).Expect(202);
        var path = $"/v1/batches/{batch.Text("id")}";

        var single = await service.Client.RunAsync(new { hypergraph = Samples.Triangle, name = "single" });

        await Calls.UntilAsync(() => service.Client.CallAsync($"GET {path}"), reply => reply.Json["counts"].Number("succeeded") >= 3);
        Assert.True((await service.Client.CallAsync($"POST {path}/cancel")).Expect(200)["counts"].Number("cancelled") > 0);
        Assert.Equal(0L, await Postgres.ScalarAsync(service.Database, """
            SELECT count(*) FROM htw.jobs a JOIN htw.jobs b USING (batch_id)
            WHERE a.seq < b.seq AND a.status = 'succeeded' AND abs(extract(epoch FROM b.started_at - a.started_at)) < a.seconds
            """));
        foreach (var (filter, count) in new[] { ("batchId=none", 1), ("name=SING", 1), ($"name=hard+19&batchId={batch.Text("id")}", 11) })
        {
            Assert.Equal(count, (await service.Client.CallAsync($"GET /v1/jobs?{filter}")).Expect(200)["items"]!.AsArray().Count);
        }

        Assert.Equal("single", single.Text("name"));
    }

    private static object Cycles(int count) =>
        new { items = Enumerable.Range(3, count).Select(i => new { hypergraph = Samples.Cycle(i) }) };

    private static async Task<List<JsonNode>> ResultsAsync(HttpClient client, JsonNode batch)
    {
        List<JsonNode> results = [];
        for (var cursor = ""; cursor is not null;)
        {
            var page = (await client.CallAsync($"GET /v1/batches/{batch.Text("id")}/results?limit=3&cursor={cursor}")).Expect(200);
            results.AddRange(page["items"]!.AsArray()!);
            cursor = page.Text("nextCursor");
        }

        return results;
    }
}
