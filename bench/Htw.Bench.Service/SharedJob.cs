namespace Htw.Bench.Service;

/// <summary>Each file as one job that workers of one thread share. The traffic is all that a worker exchanges with PostgreSQL meanwhile.</summary>
internal static class SharedJob
{
    public static async Task RunAsync(Rig rig, int workerCount, string measure, double seconds, string[] files)
    {
        var database = await rig.CreateDatabaseAsync();
        await using var api = await Rig.StartAsync(database, "Htw__Role=api");
        List<(Relay Relay, ServiceProcess Process)> workers = [];
        try
        {
            while (workers.Count < workerCount)
            {
                var relay = new Relay(database);
                workers.Add((relay, await Rig.StartAsync(relay.Database, "Htw__Role=worker", "Htw__Worker__Cores=1")));
            }

            // So that the first file does not pay for the workers' start.
            await RunJobAsync(api, new { hypergraph = Samples.Hard(), timeLimitSeconds = 3, workers = workerCount });
            Console.WriteLine("file\tlower\tupper\tseconds\tresult KiB\tKiB sent/received by each worker that took part, the leader first");
            foreach (var file in files)
            {
                var hypergraphId = (string?)(await Rig.SendAsync(api, "/v1/hypergraphs", await File.ReadAllBytesAsync(file))).Json["id"]
                    ?? throw new InvalidOperationException($"{file} was refused.");
                workers.ForEach(worker => worker.Relay.TakeCounts());
                var job = await RunJobAsync(
                    api, new { hypergraphId, measure, timeLimitSeconds = seconds, workers = workerCount, threads = 1, reuse = false });
                var counts = workers.ToDictionary(worker => $"{Environment.MachineName}:{worker.Process.Id}", worker => worker.Relay.TakeCounts());
                var traffic = job["workers"]!.AsArray().Select(name => counts[(string)name!]).Select(bytes => $"{bytes.Sent >> 10}/{bytes.Received >> 10}");
                var result = job["result"]!;
                Console.WriteLine(
                    $"{Path.GetFileName(file)}\t{(double)result["lowerBound"]!:0.###}\t{(double)result["upperBound"]!:0.###}\t"
                    + $"{(double)result["seconds"]!:F1}\t{result.ToJsonString().Length >> 10}\t{string.Join('\t', traffic)}");
            }
        }
        finally
        {
            foreach (var (relay, process) in workers)
            {
                await process.DisposeAsync();
                relay.Dispose();
            }
        }
    }

    private static async Task<JsonNode> RunJobAsync(ServiceProcess api, object request)
    {
        var job = (await Rig.SendAsync(api, "/v1/jobs", request, wait: true)).Expect(202).Json;
        while (job["finishedAt"] is null)
        {
            job = (await Rig.SendAsync(api, $"/v1/jobs/{job["id"]}", wait: true)).Expect(200).Json;
        }

        return (string?)job["status"] == "succeeded" ? job : throw new InvalidOperationException($"The job failed: {job["error"]}");
    }
}
