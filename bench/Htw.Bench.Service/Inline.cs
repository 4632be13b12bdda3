using System.Text.Json;

namespace Htw.Bench.Service;

/// <summary>The corpus's JOB, TPC-H, LUBM and SQLShare queries through <c>/v1/solve</c>, each followed by a <c>/healthz</c>.</summary>
internal static class Inline
{
    private const int Clients = 8;
    private const int Requests = 30_000;
    private static readonly string[] Workloads = ["job*", "tpch*", "lubm*", "sqlshare*"];

    public static async Task RunAsync(Rig rig, string corpus)
    {
        var bodies = Workloads.SelectMany(pattern => Directory.EnumerateFiles(Path.Combine(corpus, "hyperbench"), pattern))
            .Select(file => JsonSerializer.SerializeToUtf8Bytes(new { hypergraph = File.ReadAllText(file) })).ToList();
        await using var service = await Rig.StartAsync(await rig.CreateDatabaseAsync());
        Task FloodAsync() => Parallel.ForAsync(0, Requests, new ParallelOptions { MaxDegreeOfParallelism = Clients }, async (i, _) =>
            (await Rig.SendAsync(service, "/v1/solve", bodies[i % bodies.Count])).Expect(200));

        await FloodAsync();
        List<double> solves = [], checks = [];
        var optimal = 0;
        foreach (var body in Enumerable.Repeat(bodies, 20).SelectMany(round => round))
        {
            var reply = await Rig.SendAsync(service, "/v1/solve", body);
            optimal += (string?)reply.Json["verdict"] == "optimal" ? 1 : 0;
            solves.Add(1000 * reply.Milliseconds);
            checks.Add(1000 * (await Rig.SendAsync(service, "/healthz")).Milliseconds);
        }

        Console.WriteLine($"{bodies.Count} queries; {optimal} of {solves.Count} replies optimal");
        Console.WriteLine($"/v1/solve: median {Rig.Quantile(solves):F0} µs, 99th percentile {Rig.Quantile(solves, 0.99):F0} µs");
        Console.WriteLine($"/healthz: median {Rig.Quantile(checks):F0} µs; ratio {Rig.Quantile(solves) / Rig.Quantile(checks):F2}");
        var clock = Stopwatch.StartNew();
        await FloodAsync();
        Console.WriteLine($"{Requests / clock.Elapsed.TotalSeconds:F0} solves a second from {Clients} clients");
    }
}
