using System.Diagnostics;
using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;
using Htw.Jobs.Workers;
using Npgsql;

namespace Htw.Jobs;

/// <summary>What a client can do with a job: submit it, wait for it, cancel it, delete it.</summary>
internal sealed class JobDesk(
    HypergraphStore hypergraphs, JobStore jobs, JobQueue queue, QueueLength queueLength, JobSignals signals, JobMetrics metrics,
    HtwOptions options, ILogger<JobDesk> log)
{
    private const int LongestKey = 255;
    private static readonly TimeSpan CancelPatience = TimeSpan.FromSeconds(0.8);

    /// <summary>Once this returns, the job and its queue entry are on disk. If it refuses, nothing is stored.</summary>
    public async Task<Job> SubmitAsync(Caller caller, Upload upload, bool isStored, Question question, string? idempotencyKey)
    {
        question = question.Completed(Question.DefaultTimeLimitSeconds, options.Limits.TimeLimitSeconds);
        question.Validate(upload.Hypergraph);
        if (idempotencyKey is not null && (idempotencyKey.Length > LongestKey || idempotencyKey.Any(char.IsControl)))
        {
            throw new InvalidInputException($"Idempotency-Key must be at most {LongestKey} printable characters.");
        }

        var submission = new Submission(Guid.CreateVersion7(), caller, upload.Id, question, idempotencyKey);
        try
        {
            return await FindRepeatedAsync(submission) ?? await AcceptAsync(submission, upload, isStored);
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            // The first request with this key was still under way.
            return await FindRepeatedAsync(submission) ?? throw new RefusedException(Refusal.Conflict, "The Idempotency-Key is in use. Try again.");
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.ForeignKeyViolation)
        {
            throw new RefusedException(Refusal.Conflict, $"Hypergraph {upload.Id} was deleted while the job was being submitted.");
        }
    }

    /// <summary>The job once it has ended, or as it was last seen when time runs out. An outage meanwhile is waited out.</summary>
    public async Task<Job> WaitAsync(Caller caller, Job job, TimeSpan patience, CancellationToken cancellation)
    {
        if (job.HasEnded || patience <= TimeSpan.Zero)
        {
            return job;
        }

        using var changes = signals.Subscribe(job.Id);
        var began = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                job = await jobs.GetAsync(caller, job.Id);
            }
            catch (Exception fault) when (Outage.Caused(fault))
            {
                // The listener signals when the database is back.
            }

            var left = patience - Stopwatch.GetElapsedTime(began);
            if (job.HasEnded || left <= TimeSpan.Zero || cancellation.IsCancellationRequested)
            {
                return job;
            }

            await ((Task)changes.WaitAsync(left, cancellation)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Ends the job with its best result. If its worker does not answer in time, the last stored one stands.</summary>
    public async Task<Job> CancelAsync(Caller caller, Guid id)
    {
        if (await jobs.RequestCancelAsync(caller, id) is not { } requestedAt)
        {
            return await jobs.GetAsync(caller, id);
        }

        log.JobCancelled(id, caller.KeyName);
        var job = await WaitAsync(caller, await jobs.GetAsync(caller, id), CancelPatience, CancellationToken.None);
        if (!job.HasEnded)
        {
            // A worker that has heard of the cancel is building its result, which may be large.
            await jobs.ForceCancelAsync(caller, id, silentSince: requestedAt);
            job = await WaitAsync(caller, job, JobRun.StopPatience, CancellationToken.None);
        }

        if (!job.HasEnded)
        {
            await jobs.ForceCancelAsync(caller, id, silentSince: null);
            job = await jobs.GetAsync(caller, id);
        }

        return job;
    }

    public async Task DeleteAsync(Caller caller, Guid id)
    {
        await jobs.DeleteAsync(caller, id);
        log.JobDeleted(id, caller.KeyName);
    }

    /// <summary>The jobs, with the place of each queued one that is among the first <paramref name="depth"/> of its line.</summary>
    public async Task<IReadOnlyList<Job>> WithPlacesAsync(Caller caller, IReadOnlyList<Job> some, int depth = int.MaxValue)
    {
        Guid[] queued = [.. some.Where(job => job.Status == JobStatus.Queued).Select(job => job.Id)];
        try
        {
            var places = queued.Length == 0 ? [] : (await jobs.FindPlacesAsync(caller, queued, depth)).ToDictionary();
            return [.. some.Select(job => places.TryGetValue(job.Id, out var place) ? job with { QueuePosition = place } : job)];
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            return some;
        }
    }

    private async Task<Job?> FindRepeatedAsync(Submission submission)
    {
        if (submission.IdempotencyKey is not { } key || await jobs.FindByIdempotencyKeyAsync(submission.Caller, key) is not { } job)
        {
            return null;
        }

        return job.HypergraphId == submission.HypergraphId && job.Request == submission.Question.ToJson()
            ? job
            : throw new RefusedException(Refusal.Unprocessable, $"This Idempotency-Key was used for a different request, job {job.Id}.");
    }

    private async Task<Job> AcceptAsync(Submission submission, Upload upload, bool isStored)
    {
        var job = submission.Question.Reuse is false ? null : await jobs.InsertReusedAsync(submission);
        if (job is null)
        {
            await queueLength.AdmitAsync(submission.Caller);
            var name = Queues.FirstFor(upload.Hypergraph.EdgeCount);
            await queue.EnqueueAsync(submission.Id, name, async ticket =>
            {
                if (!isStored)
                {
                    await hypergraphs.AddAsync(submission.Caller, upload);
                }

                // After the insert, which is where a repeated Idempotency-Key is found out.
                job = await jobs.InsertQueuedAsync(submission, name, ticket);
                await RequireRoomAsync(submission.Caller);
                return true;
            });
        }

        metrics.Accepted(reused: job!.ReusedFrom is not null);
        log.JobAccepted(job.Id, job.Status, submission.Caller.KeyName);
        return job;
    }

    private async Task RequireRoomAsync(Caller caller)
    {
        if (caller.MaxOpenJobs is { } most && await jobs.CountOpenAsync(caller) > most)
        {
            throw new RefusedException(Refusal.Busy, $"This key has its limit of {most} open jobs. Wait for one to end, or cancel one.");
        }
    }
}
