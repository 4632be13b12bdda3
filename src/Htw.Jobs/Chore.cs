using Htw.Jobs.Storage;
using Microsoft.Extensions.Hosting;

namespace Htw.Jobs;

/// <summary>Work that is done at the start and then again and again, whatever it threw the last time.</summary>
internal abstract class Chore(TimeSpan period, ILogger log) : BackgroundService
{
    protected ILogger Logger => log;

    protected abstract Task RunOnceAsync(CancellationToken stopping);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(period);
        do
        {
            try
            {
                await RunOnceAsync(stoppingToken);
            }
            catch (Exception fault) when (!Outage.Caused(fault))
            {
                log.UpkeepFailed(fault);
            }
            catch (Exception)
            {
                // An outage is logged once, by those who wait for its end.
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
