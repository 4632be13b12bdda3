using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Htw.Api.Tests;

/// <summary>Logs, metrics and traces.</summary>
[Collection(nameof(Postgres))]
public sealed class WatchingTests(Postgres postgres)
{
    [Fact]
    public async Task Cancels_and_deletes_are_logged_with_the_keys_name()
    {
        await using var service = await ServiceProcess.StartAsync(
            $"ConnectionStrings__Htw={await postgres.CreateDatabaseAsync()}", "Htw__Role=api",
            "Htw__Keys__ann__Secret=a-secret", "Htw__ApiKeys__7=b-secret");
        foreach (var (secret, name) in new[] { ("a-secret", "ann"), ("b-secret", "ApiKeys:7") })
        {
            service.Client.DefaultRequestHeaders.Authorization = new("Bearer", secret);
            var id = await service.Client.SubmitAsync(new { hypergraph = Samples.Triangle });

            var hypergraphId = (await service.Client.CallAsync($"POST /v1/jobs/{id}/cancel")).Expect(200).Text("hypergraphId");
            await service.Client.CallAsync($"DELETE /v1/jobs/{id}");
            await service.Client.CallAsync($"DELETE /v1/hypergraphs/{hypergraphId}");

            await service.UntilLoggedAsync(
                $"(?s){id} was cancelled by key {name}.*{id} was deleted by key {name}.*{hypergraphId}.*by key {name}");
        }

        Assert.DoesNotContain("-secret", service.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Metrics_show_the_oldest_queued_job_the_wait_and_the_live_workers()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var api = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={database}", "Htw__Role=api");
        var id = await api.Client.SubmitAsync(new { hypergraph = Samples.Triangle });
        await Postgres.ScalarAsync(database, "UPDATE htw.jobs SET created_at = now() - interval '1000 seconds'");
        Assert.InRange(await ReadAsync(api, "htw_jobs_oldest_queued_seconds"), 1000, 2000);
        Assert.Equal((1, 0), (await ReadAsync(api, "htw_jobs_queued"), await ReadAsync(api, "htw_workers_live")));

        await using var worker = await ServiceProcess.StartAsync(
            $"ConnectionStrings__Htw={database}", "Htw__Role=worker", "Htw__Worker__LeaseSeconds=3");
        await api.Client.EndOfAsync(id);

        await worker.UntilLoggedAsync($"{id} started on worker .*:{worker.Id},");
        Assert.InRange(await ReadAsync(worker, "htw_jobs_wait_duration_seconds_sum"), 1000, 2000);
        await Calls.UntilAsync(() => ReadAsync(api, "htw_workers_live"), live => live == 1);
        await worker.EndAsync("KILL");
        await Calls.UntilAsync(() => ReadAsync(api, "htw_workers_live"), live => live == 0);
        Assert.Equal(0, await ReadAsync(api, "htw_jobs_oldest_queued_seconds"));
    }

    [Fact]
    public async Task A_trace_goes_from_the_request_to_the_run_in_another_process()
    {
        const string TraceId = "0af7651916cd43dd8448eb211c80319c";
        ConcurrentQueue<byte[]> exports = [];
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0"]);
        builder.Logging.ClearProviders();
        await using var collector = builder.Build();
        collector.MapPost("/v1/traces", async (HttpRequest request) =>
        {
            using var body = new MemoryStream();
            await request.Body.CopyToAsync(body);
            if (request.Headers["x-token"] == "given")
            {
                exports.Enqueue(body.ToArray());
            }
        });
        await collector.StartAsync();
        string[] settings = [$"ConnectionStrings__Htw={await postgres.CreateDatabaseAsync()}", "OTEL_BSP_SCHEDULE_DELAY=100"];
        static string[] Exporter(string prefix, string url) =>
            [$"{prefix}ENDPOINT={url}", $"{prefix}PROTOCOL=http/protobuf", $"{prefix}HEADERS=x-token=given"];
        await using var api = await ServiceProcess.StartAsync(
            [.. settings, "Htw__Role=api", .. Exporter("OTEL_EXPORTER_OTLP_", collector.Urls.Single())]);
        await using var worker = await ServiceProcess.StartAsync(
            [.. settings, "Htw__Role=worker", .. Exporter("OTEL_EXPORTER_OTLP_TRACES_", $"{collector.Urls.Single()}/v1/traces")]);

        await api.Client.CallAsync(
            "POST /v1/jobs", new { hypergraph = Samples.Triangle }, $"traceparent: 00-{TraceId}-b7ad6b7169203331-01");

        // In protobuf a span begins with its trace's id and its own, and a child then has its parent's.
        string Exported() => string.Concat(exports.Select(Convert.ToHexStringLower));
        string Span(string parent, string name) =>
            $"0a10{TraceId}1208(.{{16}})2208{parent}.{{0,40}}?{Convert.ToHexStringLower(System.Text.Encoding.UTF8.GetBytes(name))}";
        var request = await Calls.UntilAsync(
            () => Task.FromResult(Regex.Match(Exported(), Span(".{16}", "POST /v1/jobs"))), span => span.Success);
        await Calls.UntilAsync(
            () => Task.FromResult(Regex.IsMatch(Exported(), Span(request.Groups[1].Value, "run job"))), isThere => isThere);
    }

    private static async Task<double> ReadAsync(ServiceProcess service, string metric) => double.Parse(
        Regex.Match((await service.Client.CallAsync("GET /metrics")).Text, $@"(?m)^{metric}(?:{{.*}})? (\S+)").Groups[1].Value,
        CultureInfo.InvariantCulture);
}
