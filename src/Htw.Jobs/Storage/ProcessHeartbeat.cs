using System.Security.Cryptography;
using Microsoft.Extensions.Hosting;

namespace Htw.Jobs.Storage;

/// <summary>Renews this process's row in the database. That counts the live workers, and is the write that readiness rests on.</summary>
internal sealed class ProcessHeartbeat(Database database, HealthState health, HtwOptions options, IHostApplicationLifetime lifetime)
    : StartedService(lifetime)
{
    private const string Activity = "write";
    private const int BallastBytes = 1 << 20;
    private const int RenewalsPerLease = 4;

    /// <summary>A disk counts as full for this long after a statement found it so, as a smaller one may still fit.</summary>
    private static readonly TimeSpan DiskFullFor = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(1);

    private readonly Guid id = Guid.CreateVersion7();
    private readonly Lock gate = new();
    private Task renewal = Task.CompletedTask;

    /// <summary>Why this process cannot do its work; null if it can. Callers that come at once share one write.</summary>
    public async Task<Exception?> FindFaultAsync()
    {
        Task shared;
        lock (gate)
        {
            shared = renewal = renewal.IsCompleted ? Task.Run(RenewAsync) : renewal;
        }

        await shared;
        return health.Any;
    }

    public Task<long> CountWorkersAsync() =>
        database.FirstAsync("SELECT count(*) FROM htw.processes WHERE is_worker AND alive_until > now()", row => row.GetInt64(0));

    protected override async Task RunAsync(CancellationToken stopping)
    {
        await database.Upgraded.WaitAsync(stopping);
        while (!stopping.IsCancellationRequested)
        {
            await FindFaultAsync();
            await Task.Delay(options.Worker.Lease / RenewalsPerLease, stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // The rows of killed processes go too.
        Task leaving = database.ExecuteAsync("DELETE FROM htw.processes WHERE id = $1 OR alive_until < now()", id);
        await leaving.WaitAsync(LeaveTimeout, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task RenewAsync()
    {
        try
        {
            await database.HeartbeatPool.ExecuteAsync(
                """
                INSERT INTO htw.processes (id, is_worker, alive_until) VALUES ($1, $2, now() + $3)
                ON CONFLICT (id) DO UPDATE SET alive_until = excluded.alive_until
                """,
                id, options.RunsJobs, options.Worker.Lease);
            if (health.Recover(Activity))
            {
                // Some may have been opened while the database was read-only.
                database.DropSessions();
            }

            if (health.SinceFailureOf(HealthState.Disk) > DiskFullFor)
            {
                using var rolledBack = Database.BeginTransaction();
                await database.ExecuteAsync(
                    "UPDATE htw.processes SET ballast = $2 WHERE id = $1", id, RandomNumberGenerator.GetBytes(BallastBytes));
                health.Recover(HealthState.Disk);
            }
        }
        catch (Exception fault) when (Outage.IsDiskFull(fault))
        {
            health.Fail(HealthState.Disk, fault);
        }
        catch (Exception fault)
        {
            health.Fail(Activity, fault);
        }
    }
}
