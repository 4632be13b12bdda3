namespace Htw.Bench.Service;

/// <summary>A job's solving time beside <c>htw</c>'s, in turns. Each first job has a service that has just started.</summary>
internal static class Parity
{
    private const int Rounds = 5;

    /// <summary>A service counts as started this long after it first listens.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(0.5);

    /// <param name="rig">The database.</param>
    /// <param name="htw">The native command line.</param>
    /// <param name="questions">Each is <c>MEASURE:FILE</c>.</param>
    public static async Task RunAsync(Rig rig, string htw, string[] questions)
    {
        var database = await rig.CreateDatabaseAsync();
        foreach (var (measure, file) in questions.Select(question => question.Split(':', 2)).Select(parts => (parts[0], parts[1])))
        {
            List<double> direct = [], first = [], later = [];
            for (var round = 0; round < Rounds; round++)
            {
                direct.Add(await RunHtwAsync(htw, measure, file));
                await using var service = await Rig.StartAsync(database);
                await Task.Delay(Settling);
                first.Add(await RunJobAsync(service, measure, file));
                later.Add(await RunJobAsync(service, measure, file));
            }

            var seconds = Rig.Quantile(direct);
            Console.WriteLine(
                $"{Path.GetFileName(file)} {measure}: htw {seconds:F3} s ({direct.Min():F3} to {direct.Max():F3}); "
                + $"first job {Rig.Quantile(first) / seconds:F2} times that, second {Rig.Quantile(later) / seconds:F2}");
        }
    }

    private static async Task<double> RunHtwAsync(string htw, string measure, string file)
    {
        var start = new ProcessStartInfo(htw, ["solve", file, "--measure", measure, "--format", "json"]) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        return SecondsOf(await JsonNode.ParseAsync(process.StandardOutput.BaseStream));
    }

    private static async Task<double> RunJobAsync(ServiceProcess service, string measure, string file)
    {
        var hypergraphId = (string?)(await Rig.SendAsync(service, "/v1/hypergraphs", await File.ReadAllBytesAsync(file))).Json["id"];
        var job = await Rig.SendAsync(service, "/v1/jobs", new { hypergraphId, measure, reuse = false }, wait: true);
        return SecondsOf(job.Expect(202).Json["result"]);
    }

    private static double SecondsOf(JsonNode? result) =>
        (string?)result?["verdict"] == "optimal"
            ? (double)result["seconds"]!
            : throw new InvalidOperationException("The instance was not solved.");
}
