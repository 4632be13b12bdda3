using Hangfire.PostgreSql;
using Npgsql;

namespace Htw.Jobs.Queueing;

/// <summary>Hangfire's PostgreSQL storage, for all but fetching, which <see cref="Workers.QueueFeed"/> does.</summary>
internal static class HangfireStorage
{
    public static PostgreSqlStorage Create(NpgsqlDataSource source, WorkerOptions worker) => new(new Connections(source), new PostgreSqlStorageOptions
    {
        // Locks are table rows. One left by a killed worker would block its job for ten minutes.
        DistributedLockTimeout = worker.Lease,
        PrepareSchemaIfNecessary = false,
    });

    private sealed class Connections(NpgsqlDataSource source) : IConnectionFactory
    {
        public NpgsqlConnection GetOrCreateConnection() => source.CreateConnection();
    }
}
