using System.Diagnostics;
using System.Globalization;
using Hangfire;
using Hangfire.Server;
using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Workers;

/// <summary>The Hangfire job: claims a row, runs the engine, and records how that ended.</summary>
/// <remarks>Queued entries name this type and <see cref="RunAsync"/> with its parameters, so none of them may change.</remarks>
internal sealed class JobRunner(
    RunStore runs, JobQueue jobQueue, JobSignals signals, Capacity capacity, JobMetrics metrics, HtwOptions options, ILogger<JobRunner> log)
    : IDisposable
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(0.25);
    private static readonly Func<ILogger, Guid, IDisposable?> JobScope = LoggerMessage.DefineScope<Guid>("Job {JobId}");

    // Not Hangfire's token, which also fires when a second delivery touches the entry of a healthy job.
    private readonly CancellationTokenSource shutdown = new();

    /// <summary>Sends the running jobs back to the queue.</summary>
    public void Shutdown() => shutdown.Cancel();

    // If this throws, the entry is dropped and Upkeep makes a new one; the row counts the attempts.
    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    [JobDisplayName("Job {0}")]
    public async Task RunAsync(Guid id, string queue, PerformContext context)
    {
        using var scope = JobScope(log, id);
        using var changes = signals.Subscribe(id);
        if (await ClaimAsync(id, long.Parse(context.BackgroundJob.Id, CultureInfo.InvariantCulture)) is not { } claim)
        {
            return;
        }

        if (claim.CancelRequested)
        {
            await FinishAsync(claim, JobStatus.Cancelled, claim.Stored);
        }
        else if (claim.Attempt > options.Worker.MaxAttempts)
        {
            var error = $"The job was started {claim.Attempt - 1} times, and its worker died each time. It may need more memory than a worker has.";
            Ended(claim, await InsistAsync(() => runs.GiveUpAsync(claim, error)), JobStatus.Failed, claim.Stored);
        }
        else
        {
            await SolveAsync(claim, onTrial: queue != Queues.Long, changes);
        }
    }

    public void Dispose() => shutdown.Dispose();

    private async Task<Claim?> ClaimAsync(Guid id, long ticket)
    {
        var claim = await InsistAsync(() => runs.ClaimAsync(id, ticket, silence: null));
        if (claim is not null || !await InsistAsync(() => runs.IsRunningAsync(id, ticket)))
        {
            return claim;
        }

        // The entry's lease ran out. After an outage every lease has, so a live worker gets time to show itself.
        var silence = 3 * options.Worker.Heartbeat;
        await Task.Delay(silence);
        return await InsistAsync(() => runs.ClaimAsync(id, ticket, silence));
    }

    private async Task SolveAsync(Claim claim, bool onTrial, JobSignals.Subscription changes)
    {
        var earlier = claim.Question is { Resumes: true, Reuse: not false } ? await InsistAsync(() => runs.FindSeedsAsync(claim)) : [];
        if (claim.Stored is not null)
        {
            earlier.Add(claim.Stored);
        }

        var began = Stopwatch.GetTimestamp();
        using var run = new JobRun(claim, runs, capacity, options.Worker);
        var threads = capacity.Enter(claim.Question.Threads);
        try
        {
            log.JobStarted(claim.JobId, claim.Attempt, threads);
            await run.RunAsync(
                stop =>
                {
                    var hypergraph = HypergraphReader.Read(claim.Content);
                    var means = new Means(threads, capacity.MemoryPerJob, Stopwatch.GetElapsedTime(began), earlier);
                    return claim.Question.Answer(hypergraph, means, run, stop);
                },
                onTrial, changes, shutdown.Token);
        }
        catch (Exception fault)
        {
            log.JobThrew(claim.JobId, fault);
            await FinishAsync(claim, JobStatus.Failed, run.Best, fault.GetBaseException().Message);
            return;
        }
        finally
        {
            capacity.Leave();
            metrics.Ran(Stopwatch.GetElapsedTime(began));
        }

        await (run.Interruption switch
        {
            Interruption.Cancelled => FinishAsync(claim, JobStatus.Cancelled, run.Best),
            Interruption.Shutdown when !run.Best!.IsSettled => HandBackAsync(claim, run.Best, Queues.FirstFor(claim.EdgeCount)),
            Interruption.TooLongForTrial when !run.Best!.IsSettled => HandBackAsync(claim, run.Best, Queues.Long),
            _ => FinishAsync(claim, JobStatus.Succeeded, run.Best),
        });
    }

    private async Task FinishAsync(Claim claim, JobStatus status, Outcome? outcome, string? error = null) =>
        Ended(claim, await InsistAsync(() => runs.FinishAsync(claim, status, outcome, error)), status, outcome);

    private void Ended(Claim claim, bool recorded, JobStatus status, Outcome? outcome)
    {
        if (recorded)
        {
            metrics.Ended(status);
            log.JobEnded(claim.JobId, status, outcome?.Verdict);
        }
        else
        {
            log.JobSuperseded(claim.JobId);
        }
    }

    private async Task HandBackAsync(Claim claim, Outcome outcome, string queue)
    {
        if (await InsistAsync(() => jobQueue.EnqueueAsync(claim.JobId, queue, ticket => runs.HandBackAsync(claim, outcome, ticket))))
        {
            log.JobRequeued(claim.JobId, queue);
        }
    }

    /// <summary>Repeats a statement through an outage. Each is safe to repeat, as it names its ticket or its run.</summary>
    private async Task<T> InsistAsync<T>(Func<Task<T>> statement)
    {
        while (true)
        {
            try
            {
                return await statement();
            }
            catch (Exception fault) when (Outage.Caused(fault) && !shutdown.IsCancellationRequested)
            {
                await Task.Delay(RetryDelay);
            }
        }
    }
}
