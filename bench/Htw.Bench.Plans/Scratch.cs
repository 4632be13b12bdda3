using Htw.Jobs.Cluster;

namespace Htw.Bench.Plans;

/// <summary>The database of one benchmark.</summary>
internal static class Scratch
{
    /// <summary>Runs it on the connection given, or else on a private PostgreSQL. Returns the exit code.</summary>
    public static async Task<int> RunAsync(string[] connection, Func<Session, bool> benchmark)
    {
        int Run(string connectionString)
        {
            using var session = new Session(connectionString);
            return benchmark(session) ? 0 : 1;
        }

        if (connection is [var given])
        {
            return Run(given);
        }

        var folder = Directory.CreateTempSubdirectory("htw-bench-");
        try
        {
            await using var cluster = new PrivateCluster(folder.FullName);
            await cluster.EnsureRunningAsync();
            return Run(cluster.ConnectionString);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static Task<int> RunAsync(string[] connection, Action<Session> benchmark) => RunAsync(connection, session =>
    {
        benchmark(session);
        return true;
    });
}
