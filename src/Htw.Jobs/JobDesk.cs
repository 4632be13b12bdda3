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
    private static readonly TimeSpan CancelPatience = TimeSpan.FromSeconds(0.8);

    /// <summary>Once this returns, the job and its queue entry are on disk. If it refuses, nothing is stored.</summary>
    public async Task<Job> SubmitAsync(Upload upload, bool isStored, Question question)
    {
        question = question.Completed(Question.DefaultTimeLimitSeconds, options.Limits.TimeLimitSeconds);
        question.Validate(upload.Hypergraph);
        await queueLength.AdmitAsync();
        var id = Guid.CreateVersion7();
        Job? job = null;
        try
        {
            await queue.EnqueueAsync(id, Queues.FirstFor(upload.Hypergraph.EdgeCount), async ticket =>
            {
                if (!isStored)
                {
                    await hypergraphs.AddAsync(upload);
                }

                job = await jobs.InsertAsync(id, upload.Id, question, ticket);
                return true;
            });
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.ForeignKeyViolation)
        {
            throw new RefusedException(Refusal.Conflict, $"Hypergraph {upload.Id} was deleted while the job was being submitted.");
        }

        metrics.Accepted(reused: false);
        log.JobAccepted(id, job!.Status);
        return job;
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
}
