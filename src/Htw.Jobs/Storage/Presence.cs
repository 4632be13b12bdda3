using System.Security.Cryptography;
using Microsoft.Extensions.Hosting;

namespace Htw.Jobs.Storage;

/// <summary>Renews this process's row in the database. That counts the live workers, and is the write that readiness rests on.</summary>
internal sealed class Presence(Database database, Troubles troubles, HtwOptions options) : BackgroundService
{
    private const string Activity = "write";
    private const int BallastBytes = 1 << 20;
    private const int RenewalsPerLease = 4;

    /// <summary>A disk counts as full for this long after a statement found it so, as a smaller one may still fit.</summary>
    private static readonly TimeSpan DiskDoubt = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LeavePatience = TimeSpan.FromSeconds(1);

    private readonly Guid id = Guid.CreateVersion7();
    private readonly Lock gate = new();
    private Task renewal = Task.CompletedTask;

    /// <summary>Why this process cannot do its work; null if it can. Callers that come at once share one write.</summary>
    public async Task<Exception?> FindTroubleAsync()
    {
        Task shared;
        lock (gate)
        {
            shared = renewal = renewal.IsCompleted ? Task.Run(RenewAsync) : renewal;
        }

        await shared;
        return troubles.Any;
    }

    public Task<long> CountWorkersAsync() =>
        database.FirstAsync("SELECT count(*) FROM htw.processes WHERE is_worker AND alive_until > now()", row => row.GetInt64(0));

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await database.Upgraded.WaitAsync(stoppingToken);
        while (!stoppingToken.IsCancellationRequested)
        {
            await FindTroubleAsync();
            await Task.Delay(options.Worker.Lease / RenewalsPerLease, stoppingToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // The rows of killed processes go too.
        Task leaving = database.ExecuteAsync("DELETE FROM htw.processes WHERE id = $1 OR alive_until < now()", id);
        await leaving.WaitAsync(LeavePatience, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task RenewAsync()
    {
        try
        {
            await database.ExecuteAsync(
                """
                INSERT INTO htw.processes (id, is_worker, alive_until) VALUES ($1, $2, now() + $3)
                ON CONFLICT (id) DO UPDATE SET alive_until = excluded.alive_until
                """,
                id, options.RunsJobs, options.Worker.Lease);
            if (troubles.End(Activity))
            {
                // Some may have been opened while the database was read-only.
                database.DropSessions();
            }

            if (troubles.SinceFailureOf(Troubles.Disk) > DiskDoubt)
            {
                using var rolledBack = Database.BeginTransaction();
                await database.ExecuteAsync(
                    "UPDATE htw.processes SET ballast = $2 WHERE id = $1", id, RandomNumberGenerator.GetBytes(BallastBytes));
                troubles.End(Troubles.Disk);
            }
        }
        catch (Exception fault) when (Outage.IsDiskFull(fault))
        {
            troubles.Begin(Troubles.Disk, fault);
        }
        catch (Exception fault)
        {
            troubles.Begin(Activity, fault);
        }
    }
}
