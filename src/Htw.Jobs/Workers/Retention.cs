using Htw.Jobs.Storage;
using Microsoft.Extensions.Hosting;

namespace Htw.Jobs.Workers;

/// <summary>Where a retention is set, deletes the jobs that ended longer ago, and then the old hypergraphs without a job.</summary>
internal sealed class Retention(JobStore jobs, HypergraphStore hypergraphs, HtwOptions options, ILogger<Retention> log) : BackgroundService
{
    private const int Batch = 1000;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (options.RetentionDays is not { } days)
        {
            return;
        }

        var age = TimeSpan.FromDays(days);
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(Math.Clamp(age.TotalSeconds / 2, 1, 600)));
        do
        {
            try
            {
                var isMore = true;
                while (isMore && !stoppingToken.IsCancellationRequested)
                {
                    isMore = await jobs.DeleteEndedAsync(age, Batch) == Batch || await hypergraphs.DeleteUnusedAsync(age, Batch) == Batch;
                }
            }
            catch (Exception fault)
            {
                log.UpkeepFailedUnlessOutage(fault);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
