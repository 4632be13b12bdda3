using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Workers;

/// <summary>
/// Keeps the queue's entries and the open jobs in step. Hangfire drops an entry whose state it could not change, and a job
/// that is cancelled or taken back leaves one behind. Any number of workers may do this at once.
/// </summary>
internal sealed class Upkeep(RunStore runs, JobQueue queue, HtwOptions options, ILogger<Upkeep> log) : Chore(options.Worker.Lease / 2, log)
{
    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        foreach (var (job, oldTicket, name) in await runs.FindStrandedAsync())
        {
            if (await queue.EnqueueAsync(job, name, ticket => runs.ReplaceTicketAsync(job, oldTicket, ticket)))
            {
                Logger.JobRescued(job);
            }
        }

        foreach (var ticket in (await runs.FindLeftOverAsync(options.Worker.Lease)).TakeWhile(_ => !stopping.IsCancellationRequested))
        {
            await queue.DiscardAsync(ticket);
        }
    }
}
