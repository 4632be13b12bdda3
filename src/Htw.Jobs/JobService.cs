using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;
using Npgsql;

namespace Htw.Jobs;

/// <summary>What a client can do with a job: submit it, wait for it, cancel it, delete it.</summary>
internal sealed class JobService(
    HypergraphStore hypergraphs, JobStore jobs, JobQueue queue, QueueLimits limits, JobWaiter waiter, JobMetrics metrics,
    ILogger<JobService> log)
{
    /// <summary>How often a submission stores its hypergraph again, if deletions keep taking it away.</summary>
    private const int MostAttempts = 5;

    /// <summary>Once this returns, the job and its queue entry are on disk. If it refuses, nothing is stored.</summary>
    public async Task<Job> SubmitAsync(Submission submission)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await FindRepeatedAsync(submission) ?? await AcceptAsync(submission);
            }
            catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.UniqueViolation)
            {
                // The first request with this key was still under way.
                return await FindRepeatedAsync(submission) ?? throw RefusedException.KeyInUse();
            }
            catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.ForeignKeyViolation)
            {
                if (submission.Input.Upload is null || attempt == MostAttempts)
                {
                    throw new RefusedException(
                        Refusal.Conflict, $"Hypergraph {submission.Input.HypergraphId} was deleted while the job was being submitted.");
                }
            }
        }
    }

    /// <summary>The job once it has ended, or as it was last seen when time runs out.</summary>
    public Task<Job> WaitAsync(Caller caller, Job job, TimeSpan timeout, CancellationToken cancellation) =>
        waiter.WaitAsync(Watch(caller, job.Id), job, timeout, cancellation);

    /// <summary>Ends the job with its best result.</summary>
    public async Task<Job> CancelAsync(Caller caller, Guid id)
    {
        var (job, wasOpen) = await waiter.CancelAsync(caller, Watch(caller, id));
        if (wasOpen)
        {
            log.JobCancelled(id, caller.KeyName);
        }

        return job;
    }

    public async Task DeleteAsync(Caller caller, Guid id)
    {
        await jobs.DeleteAsync(caller, id);
        log.JobDeleted(id, caller.KeyName);
    }

    /// <summary>The jobs, with the position of each queued one that is among the first <paramref name="depth"/> of its line.</summary>
    public async Task<IReadOnlyList<Job>> WithQueuePositionsAsync(Caller caller, IReadOnlyList<Job> some, int depth = int.MaxValue)
    {
        Guid[] queued = [.. some.Where(job => job.Status == JobStatus.Queued).Select(job => job.Id)];
        try
        {
            var positions = queued.Length == 0 ? [] : (await jobs.FindQueuePositionsAsync(caller, queued, depth)).ToDictionary();
            return [.. some.Select(job => positions.TryGetValue(job.Id, out var position) ? job with { QueuePosition = position } : job)];
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            return some;
        }
    }

    private Watched<Job> Watch(Caller caller, Guid id) => new(JobSet.OfJob(id), () => jobs.GetAsync(caller, id), job => job.HasEnded);

    private async Task<Job?> FindRepeatedAsync(Submission submission)
    {
        if (submission.IdempotencyKey is not { } key || await jobs.FindByIdempotencyKeyAsync(submission.Caller, key) is not { } job)
        {
            return null;
        }

        return (job.HypergraphId, job.Request, job.Name) == (submission.Input.HypergraphId, submission.Question.ToJson(), submission.Name)
            && await jobs.HasStartAsync(submission.Caller, job.Id, submission.Question.StartFile)
            ? job
            : throw RefusedException.KeyOfAnother("job", job.Id);
    }

    private async Task<Job> AcceptAsync(Submission submission)
    {
        var (caller, input) = (submission.Caller, submission.Input);
        var job = submission.MayBeAnswered ? await jobs.InsertReusedAsync(submission) : null;
        if (job is null)
        {
            await limits.AdmitAsync(caller, count: 1);
            var queueName = Queues.FirstFor(input.EdgeCount);
            await queue.EnqueueAsync(submission.Id, queueName, async ticket =>
            {
                if (input.Upload is { } upload)
                {
                    await hypergraphs.AddAsync(caller, upload);
                }

                // The insert comes before the limit, so that a repeated Idempotency-Key is recognized and not refused.
                job = await jobs.InsertQueuedAsync(submission, queueName, ticket);
                await limits.RequireRoomAsync(caller, toCome: 0);
                return true;
            });
        }

        metrics.Accepted(reused: job!.ReusedFrom is not null);
        log.JobAccepted(job.Id, job.Status, caller.KeyName);
        return job;
    }
}
