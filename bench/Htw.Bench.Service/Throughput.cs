namespace Htw.Bench.Service;

/// <summary>Small jobs through the whole service. Each has a hypergraph of its own, so that none is answered from the store.</summary>
internal static class Throughput
{
    private const int Clients = 32;
    private const int IdleJobs = 100;

    public static async Task RunAsync(Rig rig, int jobs)
    {
        var database = await rig.CreateDatabaseAsync();
        await using var service = await Rig.StartAsync(database);
        List<double> idle = [];
        for (var i = 0; i < IdleJobs; i++)
        {
            await Task.Delay(20);
            idle.Add(await RunJobAsync(service, jobs + i));
        }

        Console.WriteLine($"Idle, POST to result: median {Rig.Quantile(idle):F1} ms, 90th percentile {Rig.Quantile(idle, 0.9):F1} ms");

        var clock = Stopwatch.StartNew();
        for (var fifth = 0; fifth < 5; fifth++)
        {
            await Parallel.ForAsync(
                fifth * jobs / 5, (fifth + 1) * jobs / 5, new ParallelOptions { MaxDegreeOfParallelism = Clients }, async (i, _) => await RunJobAsync(service, i));
            Console.WriteLine($"{(fifth + 1) * jobs / 5} jobs: {clock.Elapsed.TotalSeconds:F1} s, {Rig.MemoryMiB(service).Now} MiB resident");
        }

        Console.WriteLine($"{jobs / clock.Elapsed.TotalSeconds:F0} jobs a second from {Clients} clients; every reply was a 202 with an optimal result");
        var stored = await Rig.SqlAsync(database, "SELECT count(*) FROM htw.jobs WHERE status = 'succeeded' AND run = 1");
        Console.WriteLine($"{stored} of {jobs + IdleJobs} are stored as succeeded on their first run");
    }

    private static async Task<double> RunJobAsync(ServiceProcess service, int tag)
    {
        var reply = (await Rig.SendAsync(service, "/v1/jobs", new { hypergraph = Samples.Cycle(4 + (tag % 9), tag) }, wait: true)).Expect(202);
        return (string?)reply.Json["verdict"] == "optimal" ? reply.Milliseconds : throw new InvalidOperationException($"Not solved: {reply.Json}");
    }
}
