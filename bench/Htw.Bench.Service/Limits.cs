using System.Globalization;
using System.Text;

namespace Htw.Bench.Service;

/// <summary>Goes just past each limit, with the heap capped at 1 GiB. Queue length and request rate are set low; the rest are the defaults.</summary>
internal static class Limits
{
    public static async Task RunAsync(Rig rig)
    {
        await RefuseAsync(await rig.CreateDatabaseAsync());
        var (small, large) = (await UploadAsync(rig, 50_000), await UploadAsync(rig, 500_000));
        Console.WriteLine($"Ten times the upload: {large.Time / small.Time:F1} times the time, {large.Memory / small.Memory:F1} times the memory");
    }

    private static async Task RefuseAsync(string database)
    {
        await using var service = await Rig.StartAsync(
            database, "DOTNET_GCHeapHardLimit=0x40000000", "Htw__Role=api", "Htw__Limits__QueueLength=1", "Htw__Limits__RequestsPerSecond=50");
        var job = new { hypergraph = Samples.Triangle };
        (await Rig.SendAsync(service, "/v1/jobs", job)).Expect(202);
        (string Limit, string Path, object Body)[] cases =
        [
            ("body", "/v1/hypergraphs", new byte[(64 << 20) + 1]),
            ("decompressed body", "/v1/hypergraphs", Samples.Gzip(new string(' ', 100 << 20))),
            ("vertices", "/v1/hypergraphs", Text(250_001, i => $"e{i}({string.Join(',', Enumerable.Range(4 * i, 4))})")),
            ("edges", "/v1/hypergraphs", Text(1_000_001, i => $"e{i}(a,b)")),
            ("name length", "/v1/hypergraphs", Text(1, _ => $"R({new string('a', 1 << 20)})")),
            ("JSON depth", "/v1/jobs", Encoding.UTF8.GetBytes("{\"hypergraph\":" + new string('[', 1 << 20))),
            ("time limit", "/v1/jobs", new { job.hypergraph, timeLimitSeconds = 86_401 }),
            ("queue length", "/v1/jobs", job),
        ];
        foreach (var (limit, path, body) in cases)
        {
            var reply = await Rig.SendAsync(service, path, body);
            Console.WriteLine($"{limit}: {reply.Status} in {reply.Milliseconds:F0} ms");
        }

        var burst = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => Rig.SendAsync(service, "/v1/solve", job)));
        Console.WriteLine($"request rate: 429 in at most {burst.Where(reply => reply.Status == 429).Max(reply => reply.Milliseconds):F0} ms");
    }

    /// <summary>In a fresh, warmed process: the time of one upload, and how far it raises the peak of resident memory.</summary>
    private static async Task<(double Time, double Memory)> UploadAsync(Rig rig, int edges)
    {
        await using var service = await Rig.StartAsync(await rig.CreateDatabaseAsync(), "Htw__Role=api");
        for (var i = 0; i < 100; i++)
        {
            await Rig.SendAsync(service, "/v1/hypergraphs", Encoding.UTF8.GetBytes(Samples.Cycle(20, i)));
        }

        var body = Text(edges, i => string.Create(CultureInfo.InvariantCulture, $"e{i:D7}(v{i:D7},v{i + 1:D7},v{i + 2:D7})"));
        var before = Rig.MemoryMiB(service).Now;
        var reply = (await Rig.SendAsync(service, "/v1/hypergraphs", body)).Expect(201);
        var growth = Rig.MemoryMiB(service).Peak - before;
        Console.WriteLine($"{edges} edges, {body.Length / 1e6:F1} MB: {reply.Milliseconds:F0} ms, {growth} MiB");
        return (reply.Milliseconds, growth);
    }

    private static byte[] Text(int edges, Func<int, string> edge) => Encoding.UTF8.GetBytes(string.Join(",\n", Enumerable.Range(0, edges).Select(edge)));
}
