using Htw.Jobs.Model;
using Microsoft.Extensions.Hosting;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>
/// Holds this process's one LISTEN connection and passes on what it hears. Its loss is also how an outage is
/// noticed, so this is what restarts a private cluster.
/// </summary>
internal sealed class DatabaseListener(Database database, JobSignals signals, HealthState health, ILogger<DatabaseListener> log)
    : BackgroundService
{
    private const string Activity = "listen for changes";
    private const string JobsChannel = "htw_jobs";
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(0.5);

    /// <summary>A database that is away does not stop the start; one that refuses the service does.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            await database.PrepareAsync(cancellationToken);
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            health.Fail(Activity, fault);
        }
        catch (PostgresException fault)
        {
            throw Schema.Refusal(fault);
        }

        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var hasFailed = false;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                if (hasFailed || !database.Upgraded.IsCompleted)
                {
                    await Task.Delay(RetryDelay, stoppingToken);
                    await database.PrepareAsync(stoppingToken);
                }

                await using var connection = await ListenAsync(stoppingToken);
                log.DatabaseReady();
                health.Recover(Activity);
                signals.WakeAll();
                while (true)
                {
                    await connection.WaitAsync(stoppingToken);
                }
            }
            catch (Exception fault)
            {
                hasFailed = true;
                if (!stoppingToken.IsCancellationRequested)
                {
                    health.Fail(Activity, fault);
                }
            }
        }
    }

    private async Task<NpgsqlConnection> ListenAsync(CancellationToken cancellation)
    {
        var connection = database.CreateListener();
        connection.Notification += (_, notice) =>
        {
            if (notice.Channel == Queues.Channel)
            {
                signals.RaiseEnqueued(notice.Payload);
            }
            else if (Guid.TryParse(notice.Payload, out var job))
            {
                signals.RaiseChanged(job);
            }
        };
        try
        {
            await connection.OpenAsync(cancellation);
            await using var listen = new NpgsqlCommand($"LISTEN {JobsChannel}; LISTEN {Queues.Channel}", connection);
            await listen.ExecuteNonQueryAsync(cancellation);
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }
}
