using Htw.Jobs.Cluster;

namespace Htw.Bench.Plans;

/// <summary>A private PostgreSQL for the length of one benchmark.</summary>
internal static class Scratch
{
    public static async Task RunAsync(Action<Session> benchmark)
    {
        var folder = Directory.CreateTempSubdirectory("htw-bench-");
        await using (var cluster = new PrivateCluster(folder.FullName))
        {
            await cluster.EnsureRunningAsync();
            using var session = new Session(cluster.ConnectionString);
            benchmark(session);
        }

        folder.Delete(recursive: true);
    }
}
