using System.Net;

namespace Htw.Bench.Service;

/// <summary>
/// Many readers of a large result and many oversized bodies at once, beside a running job, with the heap capped at 1 GiB.
/// </summary>
internal static class Weight
{
    private const int Readers = 100;
    private const int Senders = 40;

    /// <summary>The result of a cycle of this length has about 28 MiB.</summary>
    private const int CycleLength = 166_000;

    public static async Task RunAsync(Rig rig)
    {
        var database = await rig.CreateDatabaseAsync();
        await using var service = await Rig.StartAsync(database, "DOTNET_GCHeapHardLimit=0x40000000");
        var large = (await Rig.SendAsync(service, "/v1/jobs", new { hypergraph = Samples.Cycle(CycleLength) }, wait: true)).Expect(202);
        var path = $"/v1/jobs/{large.Json["id"]}";
        await Rig.SendAsync(service, "/v1/jobs", new { hypergraph = Samples.Hard(), timeLimitSeconds = 600, threads = 1 });
        var oversized = Samples.Gzip(new string(' ', 100 << 20));
        await Task.Delay(TimeSpan.FromSeconds(1));

        var clock = Stopwatch.StartNew();
        var reads = Task.WhenAll(Enumerable.Range(0, Readers).Select(_ => ReadAsync(service, path)));
        var sends = Task.WhenAll(Enumerable.Range(0, Senders).Select(_ => SendAsync(service, oversized)));
        List<Timed> checks = [];
        while (!reads.IsCompleted || !sends.IsCompleted)
        {
            checks.Add(await Rig.SendAsync(service, "/readyz"));
            await Task.Delay(50);
        }

        var whole = (await reads).Count(length => length == large.Body.Length);
        Console.WriteLine(
            $"{whole} of {Readers} reads of {large.Body.Length / 1048576.0:F1} MiB were whole, in {clock.Elapsed.TotalSeconds:F1} s");
        Console.WriteLine(
            $"{(await sends).Count(status => status == HttpStatusCode.RequestEntityTooLarge)} of {Senders} oversized bodies got 413");
        Console.WriteLine(
            $"{checks.Count(check => check.Status == 200)} of {checks.Count} calls of /readyz got 200, "
            + $"the slowest in {checks.Max(check => check.Milliseconds):F0} ms");
        var restarted = await Rig.SqlAsync(database, "SELECT count(*) FROM htw.jobs WHERE run > 1 OR status = 'queued'");
        Console.WriteLine($"{restarted} jobs lost their lease; the service peaked at {Rig.MemoryMiB(service).Peak} MiB");
    }

    /// <summary>The length of the reply; 0 if it failed or was cut off.</summary>
    private static async Task<long> ReadAsync(ServiceProcess service, string path)
    {
        try
        {
            await using var body = await service.Client.GetStreamAsync(path);
            var (chunk, length) = (new byte[1 << 16], 0L);
            while (await body.ReadAsync(chunk) is > 0 and var count)
            {
                length += count;
            }

            return length;
        }
        catch (Exception fault) when (fault is HttpRequestException or IOException or TaskCanceledException)
        {
            return 0;
        }
    }

    private static async Task<HttpStatusCode> SendAsync(ServiceProcess service, byte[] gzip)
    {
        using var body = new ByteArrayContent(gzip) { Headers = { ContentEncoding = { "gzip" } } };
        using var response = await service.Client.PostAsync("/v1/hypergraphs", body);
        return response.StatusCode;
    }
}
