using System.Diagnostics;
using System.Globalization;
using Hangfire;
using Hangfire.Server;
using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Sharing;
using Htw.Jobs.Solvers;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Workers;

/// <summary>The Hangfire job: claims a row, has a solver answer it, and records how that ended.</summary>
/// <remarks>Queued entries name this type and <see cref="RunAsync"/> with its parameters, so none of them may change.</remarks>
internal sealed class JobRunner(
    RunStore runs, JobQueue jobQueue, JobSignals signals, SolverPool solvers, WorkerSlots slots, BatchCores batchCores,
    CoreShares cores, SharedJobs shared, HealthState health, JobMetrics metrics, HtwOptions options, ILogger<JobRunner> log)
    : IDisposable
{
    public static readonly string WorkerName = $"{Environment.MachineName}:{Environment.ProcessId}";
    public static readonly Func<ILogger, Guid, IDisposable?> JobScope = LoggerMessage.DefineScope<Guid>("Job {JobId}");

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(0.25);

    // Not Hangfire's token, which also fires when a second delivery touches the entry of a healthy job.
    private readonly CancellationTokenSource shutdown = new();

    /// <summary>Sends the running jobs back to the queue.</summary>
    public void Shutdown() => shutdown.Cancel();

    // If this throws, the entry is dropped, and QueueRepair or LeaseMonitor makes a new one; the row counts the attempts.
    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    [JobDisplayName("Job {0}")]
    public async Task RunAsync(Guid id, string queue, PerformContext context)
    {
        using var scope = JobScope(log, id);
        using var changes = signals.Subscribe(id);
        var ticket = long.Parse(context.BackgroundJob.Id, CultureInfo.InvariantCulture);
        await batchCores.TakeAsync(ticket);
        if (await RetryAsync(id, () => runs.ClaimAsync(id, ticket, WorkerName, options.Worker.Lease)) is not { } claim)
        {
            return;
        }

        using var span = JobTraces.StartRun(claim, queue);
        metrics.Waited(claim.Waited);
        if (claim.CancelRequested)
        {
            await FinishAsync(claim, JobStatus.Cancelled, claim.Stored);
        }
        else if (claim.Attempt > options.Worker.MaxAttempts + claim.ExtraAttempts)
        {
            var error = $"The job was started {claim.Attempt - 1} times, and its worker or its solver died each time. "
                + "It may need more memory than a worker has.";
            Ended(claim, await RetryAsync(claim, () => runs.GiveUpAsync(claim, error)), JobStatus.Failed, claim.Stored);
        }
        else if (claim is { HasEndedSiblings: true, Question.TakesOthersResult: true }
            && await RetryAsync(claim, () => runs.FinishAsReusedAsync(claim)))
        {
            Ended(claim, recorded: true, JobStatus.Succeeded, result: null);
        }
        else
        {
            await SolveAsync(claim, queue, changes);
        }
    }

    public void Dispose() => shutdown.Dispose();

    private async Task SolveAsync(ClaimedJob claim, string queue, JobSignals.Subscription changes)
    {
        var earlier = claim is { HasEndedSiblings: true, Question.StartsFromOtherJobs: true }
            ? await RetryAsync(claim, () => runs.FindSeedsAsync(claim))
            : [];
        if (claim.Stored is not null)
        {
            earlier.Add(claim.Stored.Json);
        }

        using var run = new JobRun(claim, onTrial: queue != Queues.Long, runs, shared, slots, batchCores, options.Worker);
        var fault = await RunSolverAsync(claim, (solver, share) => run.RunAsync(
            solver, new RunContext(share.Threads, options.Worker.TablesPerJob) { Earlier = earlier }, share, changes, shutdown.Token));
        if (run.Best is { IsRejected: true })
        {
            log.BoundRejected(claim.JobId);
            await RetryAsync(claim, () => runs.StopReuseAsync(claim));
        }

        var isUnfinished = fault is not null || !run.Best!.IsSettled;
        var cause = (fault as SolverException)?.Fault;
        await (run.StopReason switch
        {
            StopReason.Cancelled => FinishAsync(claim, JobStatus.Cancelled, run.Best),
            StopReason.Shutdown when isUnfinished => HandBackAsync(claim, run.Best, Queues.Resumed),
            StopReason.TooLongForTrial when isUnfinished => HandBackAsync(claim, run.Best, Queues.Long),
            _ when cause == SolverFault.Killed => HandBackAsync(claim, run.Best, Queues.Resumed, costsAttempt: true),
            _ when cause == SolverFault.CannotStart => HandBackAsync(claim, run.Best, queue),
            _ => FinishAsync(claim, fault is null ? JobStatus.Succeeded : JobStatus.Failed, run.Best, fault?.GetBaseException().Message),
        });
    }

    /// <summary>Lends a solver and threads to <paramref name="work"/>, and gives what that threw.</summary>
    private async Task<Exception?> RunSolverAsync(ClaimedJob claim, Func<SolverProcess, CoreShares.Share, Task> work)
    {
        var began = Stopwatch.GetTimestamp();
        var share = cores.Enter(claim.JobId, claim.Question);
        var threads = share.Threads;
        SolverProcess? solver = null;
        try
        {
            log.JobStarted(claim.JobId, WorkerName, claim.Attempt, threads);
            await work(solver = solvers.Rent(), share);
            return null;
        }
        catch (SolverException fault) when (fault.Fault == SolverFault.CannotStart)
        {
            // The pool has logged it.
            return fault;
        }
        catch (Exception fault)
        {
            log.JobThrew(claim.JobId, fault);
            return fault;
        }
        finally
        {
            if (solver is not null)
            {
                solvers.Return(solver);
            }

            share.Dispose();
            batchCores.Free(claim.Ticket);
            metrics.Ran(Stopwatch.GetElapsedTime(began));
        }
    }

    private async Task FinishAsync(ClaimedJob claim, JobStatus status, SolverResult? result, string? error = null) =>
        Ended(claim, await RetryAsync(claim, () => runs.FinishAsync(claim, status, result, error)), status, result);

    private void Ended(ClaimedJob claim, bool recorded, JobStatus status, SolverResult? result)
    {
        if (recorded)
        {
            metrics.Ended(status);
            JobTraces.Ended(status, result?.Verdict);
            log.JobEnded(claim.JobId, status, result?.Verdict);
        }
        else
        {
            log.JobSuperseded(claim.JobId);
        }
    }

    private async Task HandBackAsync(ClaimedJob claim, SolverResult? result, string queue, bool costsAttempt = false)
    {
        Task<bool> RecordAsync(long ticket) => runs.HandBackAsync(claim, result, queue, ticket, costsAttempt);

        if (await RetryAsync(claim, () => jobQueue.EnqueueAsync(claim.JobId, queue, RecordAsync)))
        {
            JobTraces.Ended(JobStatus.Queued, verdict: null);
            log.JobRequeued(claim.JobId, queue);
        }
    }

    /// <summary>A full disk may refuse a result and take a heartbeat, which then keeps the job from being run again.</summary>
    private Task<T> RetryAsync<T>(ClaimedJob claim, Func<Task<T>> statement) =>
        RetryAsync(claim.JobId, statement, () => runs.BeatAsync(claim));

    /// <summary>Repeats a statement through an outage. Each is safe to repeat, as it names its ticket or its run.</summary>
    private async Task<T> RetryAsync<T>(Guid job, Func<Task<T>> statement, Func<Task>? meanwhile = null)
    {
        var activity = $"record job {job}";
        try
        {
            while (true)
            {
                try
                {
                    return await statement();
                }
                catch (Exception fault) when (Outage.Caused(fault) && !shutdown.IsCancellationRequested)
                {
                    health.Fail(activity, fault);
                    await Task.WhenAll(Task.Delay(RetryDelay), meanwhile?.Invoke() ?? Task.CompletedTask)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
        finally
        {
            health.Recover(activity);
        }
    }
}
