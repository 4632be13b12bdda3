namespace Htw.Bench.Service;

/// <summary>As a client sees it: how late a hard job ends, and how long a killed worker's job lies idle.</summary>
internal static class Stopping
{
    public static async Task RunAsync(Rig rig)
    {
        var database = await rig.CreateDatabaseAsync();
        await using var api = await Rig.StartAsync(database, "Htw__Role=api");
        await using var worker = await Rig.StartAsync(database, "Htw__Role=worker");
        await Rig.SendAsync(api, "/v1/jobs", new { hypergraph = Samples.Triangle }, wait: true);
        foreach (var (measure, algorithm) in new[] { ("ghw", "auto"), ("fhw", "auto"), ("hw", "auto"), ("fhw", "approx3") })
        {
            var request = new { hypergraph = Samples.Hard(), measure, algorithm, timeLimitSeconds = 1, reuse = false };
            var late = (await Rig.SendAsync(api, "/v1/jobs", request, wait: true)).Expect(202).Milliseconds - 1000;
            var cancel = await Rig.SendAsync(api, $"{await StartAsync(api, request with { timeLimitSeconds = 600 })}/cancel", new { });
            Console.WriteLine($"{measure} {algorithm}: ended {late:F0} ms after its limit; {cancel.Json["status"]} {cancel.Milliseconds:F0} ms after a cancel");
        }

        var path = await StartAsync(api, new { hypergraph = Samples.Hard(), timeLimitSeconds = 600, threads = 1 });
        await worker.EndAsync("KILL");
        var clock = Stopwatch.StartNew();
        await using var successor = await Rig.StartAsync(database, "Htw__Role=worker");
        while ((int)(await Rig.SendAsync(api, path)).Json["attempts"]! < 2 && clock.Elapsed < TimeSpan.FromSeconds(60))
        {
            await Task.Delay(100);
        }

        Console.WriteLine($"Taken up again {clock.Elapsed.TotalSeconds:F1} s after its worker was killed");
    }

    private static async Task<string> StartAsync(ServiceProcess api, object request)
    {
        var id = (await Rig.SendAsync(api, "/v1/jobs", request)).Expect(202).Json["id"];
        await Task.Delay(TimeSpan.FromSeconds(1));
        return $"/v1/jobs/{id}";
    }
}
