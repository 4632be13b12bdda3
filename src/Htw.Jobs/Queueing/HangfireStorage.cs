using Hangfire.PostgreSql;
using Npgsql;

namespace Htw.Jobs.Queueing;

/// <summary>Hangfire's PostgreSQL storage, with the defaults changed that leave jobs stuck or doubled.</summary>
internal static class HangfireStorage
{
    public static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    public static PostgreSqlStorage Create(NpgsqlDataSource source, WorkerOptions worker) => new(new Connections(source), new PostgreSqlStorageOptions
    {
        // By default a fetched job is hidden for a fixed 30 minutes: a longer job starts twice, a dead one waits.
        UseSlidingInvisibilityTimeout = true,
        InvisibilityTimeout = worker.Lease,

        // Locks are table rows. One left by a killed worker would block its job for ten minutes.
        DistributedLockTimeout = worker.Lease,

        // The storage's own long polling opens a LISTEN connection for each fetch, and misses what is sent before
        // that is up. DatabaseListener wakes the workers instead; polling only finds expired leases.
        EnableLongPolling = false,
        QueuePollInterval = PollInterval,
        PrepareSchemaIfNecessary = false,
    });

    private sealed class Connections(NpgsqlDataSource source) : IConnectionFactory
    {
        public NpgsqlConnection GetOrCreateConnection() => source.CreateConnection();
    }
}
