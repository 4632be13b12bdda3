namespace Htw.Bench.Service;

/// <summary>Two services, on 10,000 and on 100,000 copies of a finished job, asked in turn.</summary>
internal static class Listing
{
    private const int Rounds = 300;

    public static async Task RunAsync(Rig rig)
    {
        var (small, large) = (await rig.CreateDatabaseAsync(), await rig.CreateDatabaseAsync());
        await using var few = await Rig.StartAsync(small);
        await using var many = await Rig.StartAsync(large);
        var paths = (await FillAsync(few, small, 10_000)).Zip(await FillAsync(many, large, 100_000));
        foreach (var (ofFew, ofMany) in paths)
        {
            List<(double Few, double Many)> times = [];
            for (var i = 0; i < Rounds; i++)
            {
                times.Add(((await Rig.SendAsync(few, ofFew)).Expect(200).Milliseconds, (await Rig.SendAsync(many, ofMany)).Expect(200).Milliseconds));
            }

            var (a, b) = (Rig.Quantile(times.Select(time => time.Few)), Rig.Quantile(times.Select(time => time.Many)));
            Console.WriteLine($"{ofMany}: median {a:F2} ms at 10,000, {b:F2} ms at 100,000, ratio {b / a:F2}");
        }
    }

    private static async Task<string[]> FillAsync(ServiceProcess service, string database, int count)
    {
        var rare = (await Rig.SendAsync(service, "/v1/jobs", new { hypergraph = Samples.Triangle }, wait: true)).Json;
        await Rig.SendAsync(service, "/v1/jobs", new { hypergraph = Samples.Cycle(5) }, wait: true);
        const string Copied = "kind, hypergraph_id, request, status, result, verdict, lower_bound, upper_bound, seconds, finished_at, question_key, measure";
        await Rig.SqlAsync(database, $"""
            INSERT INTO htw.jobs (id, {Copied})
            SELECT gen_random_uuid(), {Copied} FROM (SELECT * FROM htw.jobs ORDER BY seq DESC LIMIT 1) job, generate_series(3, {count});
            ANALYZE htw.jobs
            """);
        return ["/v1/jobs", $"/v1/jobs?status=succeeded&cursor={count / 2}", "/v1/jobs?status=failed", $"/v1/jobs?hypergraphId={rare["hypergraphId"]}", $"/v1/jobs/{rare["id"]}"];
    }
}
