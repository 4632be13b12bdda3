using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;
using Microsoft.Extensions.Hosting;

namespace Htw.Jobs.Workers;

/// <summary>
/// Keeps the queue's entries and the open jobs in step. Hangfire drops an entry whose state it could not change, and a job
/// that is cancelled or taken back leaves one behind. What the workers of a shared job leave is swept away too.
/// Any number of workers may do this at once.
/// </summary>
internal sealed class QueueRepair(
    RunStore runs, HelperStore helpers, FindingStore findings, JobQueue queue, HangfireTables tables, HtwOptions options,
    IHostApplicationLifetime lifetime, ILogger<QueueRepair> log)
    : PeriodicService(options.Worker.Lease / 2, lifetime, log)
{
    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        foreach (var (job, oldTicket, name) in await tables.FindJobsWithoutEntryAsync())
        {
            if (await queue.EnqueueAsync(job, name, ticket => runs.ReplaceTicketAsync(job, oldTicket, ticket)))
            {
                Logger.JobRescued(job);
            }
        }

        await findings.DeleteOfEndedJobsAsync();
        await helpers.DeleteOfEndedRunsAsync();
        await tables.DeleteHelpersWithoutEntryAsync();
        foreach (var ticket in (await tables.FindEntriesWithoutJobAsync()).TakeWhile(_ => !stopping.IsCancellationRequested))
        {
            await queue.DiscardAsync(ticket);
        }
    }
}
