using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;
using Npgsql;

namespace Htw.Jobs;

/// <summary>What a client can do with a batch: submit it, wait for it, cancel it, delete it.</summary>
internal sealed class BatchService(
    HypergraphStore hypergraphs, JobStore jobs, BatchStore batches, JobQueue queue, QueueLimits limits, JobWaiter waiter,
    JobMetrics metrics, ILogger<BatchService> log)
    : IDisposable
{
    /// <summary>The least time between two counts of a batch's jobs for one waiting client.</summary>
    public static readonly TimeSpan CountingPause = TimeSpan.FromSeconds(0.1);

    // Storing a large batch holds a connection for seconds, and single jobs must still find one.
    private readonly SemaphoreSlim storing = new(2);

    /// <summary>The batch that this one repeats, if its Idempotency-Key was seen before.</summary>
    public async Task<JobBatch?> FindRepeatedAsync(BatchSubmission submission)
    {
        if (submission.IdempotencyKey is not { } key || await batches.FindByIdempotencyKeyAsync(submission.Caller, key) is not { } batch)
        {
            return null;
        }

        return batch.Fingerprint.AsSpan().SequenceEqual(submission.Fingerprint)
            ? batch
            : throw RefusedException.KeyOfAnother("batch", batch.Id);
    }

    /// <summary>Stores the batch in one transaction: if this refuses or fails, nothing of it is stored.</summary>
    public async Task<JobBatch> SubmitAsync(BatchSubmission submission, IReadOnlyList<ItemSubmission> items)
    {
        var queued = 0;
        await storing.WaitAsync();
        try
        {
            await queue.EnqueueManyAsync(Queues.Batch, async createEntry =>
            {
                queued = await StoreAsync(submission, items, createEntry);
                return true;
            });
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            // The first request with this key was still under way.
            return await FindRepeatedAsync(submission) ?? throw RefusedException.KeyInUse();
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.ForeignKeyViolation)
        {
            throw new RefusedException(Refusal.Conflict, "A hypergraph was deleted while the batch was being submitted. Try again.");
        }
        finally
        {
            storing.Release();
        }

        var accepted = items.Count(item => item.Input is not null);
        metrics.Accepted(reused: false, queued);
        metrics.Accepted(reused: true, accepted - queued);
        log.BatchAccepted(submission.Id, accepted, items.Count - accepted, submission.Caller.KeyName);
        return await batches.GetAsync(submission.Caller, submission.Id);
    }

    /// <summary>The batch once it has ended, or as it was last seen when time runs out.</summary>
    public Task<JobBatch> WaitAsync(Caller caller, JobBatch batch, TimeSpan timeout, CancellationToken cancellation) =>
        waiter.WaitAsync(Watch(caller, batch.Id), batch, timeout, cancellation);

    /// <summary>Ends each open job of the batch with its best result.</summary>
    public async Task<JobBatch> CancelAsync(Caller caller, Guid id)
    {
        await batches.MarkCancelledAsync(caller, id);
        var (batch, wasOpen) = await waiter.CancelAsync(caller, Watch(caller, id));
        if (wasOpen)
        {
            log.BatchCancelled(id, caller.KeyName);
        }

        return batch;
    }

    public async Task DeleteAsync(Caller caller, Guid id)
    {
        await batches.DeleteAsync(caller, id);
        log.BatchDeleted(id, caller.KeyName);
    }

    public void Dispose() => storing.Dispose();

    private Watched<JobBatch> Watch(Caller caller, Guid id) =>
        new(JobSet.OfBatch(id), () => batches.GetAsync(caller, id), batch => batch.HasEnded, CountingPause);

    /// <summary>Returns the number of jobs that were queued. The others were answered from the store, or refused.</summary>
    private async Task<int> StoreAsync(BatchSubmission batch, IReadOnlyList<ItemSubmission> items, Func<Guid, Task<long>> createEntry)
    {
        await batches.InsertAsync(batch);

        // In the order of their ids, so that two batches with the same files do not deadlock.
        var uploads = items.Select(item => item.Input?.Upload).OfType<Upload>().DistinctBy(upload => upload.Id);
        foreach (var upload in uploads.OrderBy(upload => upload.Id, StringComparer.Ordinal))
        {
            await hypergraphs.AddAsync(batch.Caller, upload);
        }

        List<Submission> unanswered = [];
        foreach (var (index, item) in items.Index())
        {
            if (item.Input is null)
            {
                await batches.InsertRefusedAsync(batch.Id, index, item);
                continue;
            }

            var job = new Submission(batch.Caller, item.Input, batch.Question, item.Name) { BatchId = batch.Id, BatchIndex = index };
            if (!job.MayBeAnswered || await jobs.InsertReusedAsync(job) is null)
            {
                unanswered.Add(job);
            }
        }

        if (unanswered.Count > 0)
        {
            await limits.RequireRoomAsync(batch.Caller, toCome: unanswered.Count);
            await limits.AdmitAsync(batch.Caller, unanswered.Count);
        }

        foreach (var job in unanswered)
        {
            await jobs.InsertQueuedAsync(job, Queues.Batch, await createEntry(job.Id));
        }

        return unanswered.Count;
    }
}
