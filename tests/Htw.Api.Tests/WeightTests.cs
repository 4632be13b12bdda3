using System.Net.Sockets;
using System.Text;

namespace Htw.Api.Tests;

/// <summary>Large results, large bodies and slow clients, against a real process with a small heap.</summary>
[Collection(nameof(Postgres))]
public sealed class WeightTests(Postgres postgres)
{
    private const int ResultBytes = 26 << 20;
    private const string SmallHeap = "DOTNET_GCHeapHardLimit=0x10000000";

    [Fact]
    public async Task Many_read_a_large_result_at_once_and_each_gets_all_of_it()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={database}", SmallHeap);
        var id = await RunLargeJobAsync(service.Client, database, ResultBytes);

        var lengths = await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => LengthOfAsync(service.Client, $"/v1/jobs/{id}")));

        Assert.InRange(Assert.Single(lengths.Distinct()), ResultBytes, ResultBytes + 2000);
        var reused = await service.Client.CallAsync("POST /v1/jobs", new { hypergraph = Samples.Triangle });
        Assert.Equal(ResultBytes, reused.Expect(202)["result"]!["witness"]!["vertices"]![0]!.GetValue<string>().Length);
        var brief = (await service.Client.CallAsync($"GET /v1/jobs/{id}?brief=true")).Expect(200)["result"]!;
        Assert.Equal((2, null, null), (brief.Number("upperBound"), brief["witness"], brief["decomposition"]));
    }

    [Fact]
    public async Task A_result_larger_than_the_heap_leaves_the_connections_usable()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var worker = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={database}");
        var id = await RunLargeJobAsync(worker.Client, database, 130 << 20);
        await worker.EndAsync("TERM");
        await using var api = await ServiceProcess.StartAsync(
            $"ConnectionStrings__Htw={database};Maximum Pool Size=1", "Htw__Role=api", "DOTNET_GCHeapHardLimit=0x8000000");

        (await api.Client.CallAsync($"GET /v1/jobs/{id}/decomposition")).ExpectProblem(503, "too little memory");

        (await api.Client.CallAsync("GET /v1/jobs")).Expect(200);
        Assert.True(await LengthOfAsync(api.Client, $"/v1/jobs/{id}") > 130 << 20);
    }

    [Fact]
    public async Task Heartbeats_and_readiness_do_not_wait_for_the_connections_of_requests()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={database};Maximum Pool Size=2");
        await service.Client.UnderWayAsync(await service.Client.SubmitHardAsync());
        await using var blocker = new Npgsql.NpgsqlConnection(database);
        await blocker.OpenAsync();
        await using var locking = new Npgsql.NpgsqlCommand("BEGIN; LOCK htw.hypergraphs", blocker);
        await locking.ExecuteNonQueryAsync();
        var readers = Task.WhenAll(Enumerable.Range(0, 2).Select(_ => service.Client.CallAsync("GET /v1/hypergraphs")));
        const string Blocked = "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()";
        await Calls.UntilAsync(() => Postgres.ScalarAsync(database, Blocked), count => count is 2L);
        var heard = await Postgres.ScalarAsync(database, "SELECT heartbeat_at FROM htw.jobs");

        (await service.Client.CallAsync("GET /readyz")).Expect(200);

        await Calls.UntilAsync(() => Postgres.ScalarAsync(database, "SELECT heartbeat_at FROM htw.jobs"), time => !time!.Equals(heard));
        Assert.False(readers.IsCompleted);
        await blocker.CloseAsync();
        Npgsql.NpgsqlConnection.ClearPool(blocker);
        Assert.All(await readers, reply => reply.Expect(200));
    }

    [Fact]
    public async Task Bodies_that_unpack_past_the_limit_take_no_memory_and_large_ones_take_turns()
    {
        await using var service = await ServiceProcess.StartAsync(
            $"ConnectionStrings__Htw={await postgres.CreateDatabaseAsync()}", "Htw__Role=api", SmallHeap);
        var (oversized, large) = (Samples.Gzip(new string(' ', 65 << 20)), Samples.Gzip(new string(' ', 16 << 20) + Samples.Triangle));

        var replies = await Task.WhenAll(Enumerable.Range(0, 32).Select(
            i => service.Client.CallAsync("POST /v1/hypergraphs", i % 2 == 0 ? oversized : large, "Content-Encoding: gzip")));

        Assert.All(replies, (reply, i) => Assert.Contains(reply.Status, i % 2 == 0 ? new[] { 413 } : [200, 201]));
    }

    [Fact]
    public async Task Without_a_folder_for_temporary_files_large_bodies_and_results_still_pass()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={database}", "TMPDIR=/no/such/folder");

        (await service.Client.CallAsync("POST /v1/hypergraphs", new string(' ', 1 << 20) + Samples.Triangle)).Expect(201);

        Assert.True(await LengthOfAsync(service.Client, $"/v1/jobs/{await RunLargeJobAsync(service.Client, database, 1 << 20)}") > 1 << 20);
    }

    [Fact]
    public async Task A_slow_uploader_does_not_keep_SIGTERM_from_handing_back_a_running_job()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var service = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={database}");
        var id = await service.Client.SubmitHardAsync();
        await service.Client.UnderWayAsync(id);
        using var uploader = new TcpClient();
        await uploader.ConnectAsync(service.Client.BaseAddress!.Host, service.Client.BaseAddress.Port);
        var opening = $"POST /v1/hypergraphs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000000\r\n\r\n{new string(' ', 100_000)}";
        await uploader.GetStream().WriteAsync(Encoding.ASCII.GetBytes(opening));
        await service.Client.JobAsync(id);

        Assert.Equal(0, await service.EndAsync("TERM"));

        Assert.Equal("queued 0", await Postgres.ScalarAsync(database, "SELECT status || ' ' || attempts FROM htw.jobs"));
    }

    [Fact]
    public async Task A_submission_by_id_does_not_read_the_stored_file()
    {
        var database = await postgres.CreateDatabaseAsync();
        await using var api = await ServiceProcess.StartAsync($"ConnectionStrings__Htw={database}", "Htw__Role=api");
        var hypergraphId = (await api.Client.CallAsync("POST /v1/hypergraphs", Samples.Triangle)).Expect(201).Text("id");
        (await api.Client.CallAsync("POST /v1/jobs", new { hypergraphId, rank = 1 })).ExpectProblem(400, "Edge R has 2 vertices");

        await Postgres.ScalarAsync(database, "UPDATE htw.hypergraphs SET content = 'R(a,'");

        await api.Client.SubmitAsync(new { hypergraphId, rank = 2 });
        (await api.Client.CallAsync("POST /v1/jobs", new { hypergraphId, k = 1.5 })).ExpectProblem(400, "integer");
    }

    /// <summary>A real job, whose stored witness then gets a vertex with a very long name.</summary>
    private static async Task<string> RunLargeJobAsync(HttpClient client, string database, int bytes)
    {
        var id = (await client.RunAsync(new { hypergraph = Samples.Triangle })).Text("id");
        await Postgres.ScalarAsync(database, $$"""
            UPDATE htw.jobs SET result = split_part(result, '"witness":', 1)
                || '"witness":{"kind":"clique","vertices":["' || repeat(repeat('v', 1024), {{bytes / 1024}})
                || '"]},"warnings":[],"seconds":0}'
            """);
        return id;
    }

    private static async Task<long> LengthOfAsync(HttpClient client, string path)
    {
        await using var body = await client.GetStreamAsync(path);
        var (chunk, length) = (new byte[1 << 16], 0L);
        while (await body.ReadAsync(chunk) is > 0 and var count)
        {
            length += count;
        }

        return length;
    }
}
