using System.Diagnostics;
using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;
using Npgsql;

namespace Htw.Jobs;

/// <summary>What a client can do with a job: submit it, wait for it, cancel it.</summary>
internal sealed class JobDesk(
    HypergraphStore hypergraphs, JobStore jobs, JobQueue queue, QueueLength queueLength, JobSignals signals, JobMetrics metrics,
    HtwOptions options, ILogger<JobDesk> log)
{
    private const int LongestKey = 255;
    private static readonly TimeSpan CancelPatience = TimeSpan.FromSeconds(0.8);

    /// <summary>Once this returns, the job and its queue entry are on disk. If it refuses, nothing is stored.</summary>
    public async Task<Job> SubmitAsync(Upload upload, bool isStored, Question question, string? idempotencyKey)
    {
        question = question.Completed(Question.DefaultTimeLimitSeconds, options.Limits.TimeLimitSeconds);
        question.Validate(upload.Hypergraph);
        if (idempotencyKey is not null && (idempotencyKey.Length > LongestKey || idempotencyKey.Any(char.IsControl)))
        {
            throw new InvalidInputException($"Idempotency-Key must be at most {LongestKey} printable characters.");
        }

        var submission = new Submission(Guid.CreateVersion7(), upload.Id, question, idempotencyKey);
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
    public async Task<Job> WaitAsync(Job job, TimeSpan patience, CancellationToken cancellation)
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
                job = await jobs.GetAsync(job.Id);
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
    public async Task<Job> CancelAsync(Guid id)
    {
        await jobs.RequestCancelAsync(id);
        var job = await WaitAsync(await jobs.GetAsync(id), CancelPatience, CancellationToken.None);
        if (job.HasEnded)
        {
            return job;
        }

        await jobs.ForceCancelAsync(id);
        return await jobs.GetAsync(id);
    }

    private async Task<Job?> FindRepeatedAsync(Submission submission)
    {
        if (submission.IdempotencyKey is null || await jobs.FindByIdempotencyKeyAsync(submission.IdempotencyKey) is not { } job)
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
            await queueLength.AdmitAsync();
            await queue.EnqueueAsync(submission.Id, Queues.FirstFor(upload.Hypergraph.EdgeCount), async ticket =>
            {
                if (!isStored)
                {
                    await hypergraphs.AddAsync(upload);
                }

                job = await jobs.InsertQueuedAsync(submission, ticket);
                return true;
            });
        }

        metrics.Accepted(reused: job!.ReusedFrom is not null);
        log.JobAccepted(job.Id, job.Status);
        return job;
    }
}
