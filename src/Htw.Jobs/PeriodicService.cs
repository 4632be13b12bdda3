using Htw.Jobs.Storage;
using Microsoft.Extensions.Hosting;

namespace Htw.Jobs;

/// <summary>A background service that begins only once the process listens, so that a start that is refused does no work.</summary>
internal abstract class StartedService(IHostApplicationLifetime lifetime) : BackgroundService
{
    protected IHostApplicationLifetime Lifetime => lifetime;

    protected abstract Task RunAsync(CancellationToken stopping);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var startedOrStopped = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStarted, stoppingToken);
        await Task.Delay(Timeout.Infinite, startedOrStopped.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        if (!stoppingToken.IsCancellationRequested)
        {
            await RunAsync(stoppingToken);
        }
    }
}

/// <summary>Work that is done at the start and then again and again, whatever it threw the last time.</summary>
internal abstract class PeriodicService(TimeSpan period, IHostApplicationLifetime lifetime, ILogger log) : StartedService(lifetime)
{
    protected ILogger Logger => log;

    protected abstract Task RunOnceAsync(CancellationToken stopping);

    protected override async Task RunAsync(CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(period);
        do
        {
            try
            {
                await RunOnceAsync(stopping);
            }
            catch (Exception fault) when (!Outage.Caused(fault))
            {
                log.PeriodicWorkFailed(fault);
            }
            catch (Exception)
            {
                // An outage is logged once, by those who wait for its end.
            }
        }
        while (await timer.WaitForNextTickAsync(stopping));
    }
}
