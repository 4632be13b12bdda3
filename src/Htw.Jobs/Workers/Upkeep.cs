using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;
using Microsoft.Extensions.Hosting;

namespace Htw.Jobs.Workers;

/// <summary>
/// Gives a new queue entry to each unfinished job that has lost its own: Hangfire drops an entry whose state it
/// could not change, or whose second delivery found the job in good hands. Any number of workers may do this at once.
/// </summary>
internal sealed class Upkeep(RunStore runs, JobQueue queue, HtwOptions options, ILogger<Upkeep> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(options.Worker.Lease / 2);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await RescueStrandedJobsAsync();
            }
            catch (Exception fault)
            {
                log.UpkeepFailedUnlessOutage(fault);
            }
        }
    }

    private async Task RescueStrandedJobsAsync()
    {
        foreach (var (job, oldTicket, edgeCount) in await runs.FindStrandedAsync(options.Worker.Lease))
        {
            if (await queue.EnqueueAsync(job, Queues.FirstFor(edgeCount), ticket => runs.ReplaceTicketAsync(job, oldTicket, ticket)))
            {
                log.JobRescued(job);
            }
        }
    }
}
