using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Sharing;

/// <summary>
/// What the leader of a shared job needs. The leader is the worker that has claimed the job's row, as for any job, and it alone
/// writes the result. It asks for helpers, which search with other seeds, and trades findings with them.
/// </summary>
internal sealed class SharedJobs(HelperStore helpers, FindingStore findings, JobQueue queue)
{
    /// <summary>Null for a job that is not shared.</summary>
    public FindingExchange? ExchangeFor(ClaimedJob claim) => claim.Question.MostWorkers > 1 ? new(claim.JobId, findings) : null;

    /// <summary>Queues a delivery for each helper that the run lacks.</summary>
    public async Task AskForHelpersAsync(ClaimedJob claim)
    {
        for (var missing = await helpers.CountMissingAsync(claim, claim.Question.MostWorkers); missing > 0; missing--)
        {
            await queue.EnqueueHelperAsync(claim.JobId, ticket => helpers.AddAsync(claim, ticket));
        }
    }
}
