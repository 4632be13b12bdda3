using System.Diagnostics;
using System.Globalization;
using Hangfire;
using Hangfire.Server;
using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Solvers;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Workers;

/// <summary>The Hangfire job: claims a row, has a solver answer it, and records how that ended.</summary>
/// <remarks>Queued entries name this type and <see cref="RunAsync"/> with its parameters, so none of them may change.</remarks>
internal sealed class JobRunner(
    RunStore runs, JobQueue jobQueue, JobSignals signals, SolverPool solvers, Capacity capacity, Troubles troubles, JobMetrics metrics,
    HtwOptions options, ILogger<JobRunner> log)
    : IDisposable
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(0.25);
    private static readonly Func<ILogger, Guid, IDisposable?> JobScope = LoggerMessage.DefineScope<Guid>("Job {JobId}");

    // Not Hangfire's token, which also fires when a second delivery touches the entry of a healthy job.
    private readonly CancellationTokenSource shutdown = new();

    /// <summary>Sends the running jobs back to the queue.</summary>
    public void Shutdown() => shutdown.Cancel();

    // If this throws, the entry is dropped, and Upkeep or Takeover makes a new one; the row counts the attempts.
    [AutomaticRetry(Attempts = 0, OnAttemptsExceeded = AttemptsExceededAction.Delete)]
    [JobDisplayName("Job {0}")]
    public async Task RunAsync(Guid id, string queue, PerformContext context)
    {
        using var scope = JobScope(log, id);
        using var changes = signals.Subscribe(id);
        var ticket = long.Parse(context.BackgroundJob.Id, CultureInfo.InvariantCulture);
        if (await InsistAsync(id, () => runs.ClaimAsync(id, ticket, options.Worker.Lease)) is not { } claim)
        {
            return;
        }

        using var span = JobTraces.StartRun(claim, queue);
        metrics.Waited(claim.Waited);
        if (claim.CancelRequested)
        {
            await FinishAsync(claim, JobStatus.Cancelled, claim.Stored);
        }
        else if (claim.Attempt > options.Worker.MaxAttempts)
        {
            var error = $"The job was started {claim.Attempt - 1} times, and its worker died each time. It may need more memory than a worker has.";
            Ended(claim, await InsistAsync(claim, () => runs.GiveUpAsync(claim, error)), JobStatus.Failed, claim.Stored);
        }
        else
        {
            await SolveAsync(claim, onTrial: queue != Queues.Long, changes);
        }
    }

    public void Dispose() => shutdown.Dispose();

    private async Task SolveAsync(Claim claim, bool onTrial, JobSignals.Subscription changes)
    {
        var earlier = claim.Question is { Resumes: true, Reuse: not false }
            ? await InsistAsync(claim, () => runs.FindSeedsAsync(claim))
            : [];
        if (claim.Stored is not null)
        {
            earlier.Add(claim.Stored);
        }

        using var run = new JobRun(claim, runs, capacity, options.Worker);
        var fault = await RunSolverAsync(
            claim, (solver, threads) => run.RunAsync(
                solver, claim.Question.ToOrder(new Means(threads, options.Worker.TablesPerJob, earlier)), onTrial, changes,
                shutdown.Token));
        if (run.Best is { IsRejected: true })
        {
            log.BoundRejected(claim.JobId);
            await InsistAsync(claim, () => runs.DistrustAsync(claim));
        }

        var isUnfinished = fault is not null || !run.Best!.IsSettled;
        await (run.Interruption switch
        {
            Interruption.Cancelled => FinishAsync(claim, JobStatus.Cancelled, run.Best),
            Interruption.Shutdown when isUnfinished => HandBackAsync(claim, run.Best, Queues.Resumed),
            Interruption.TooLongForTrial when isUnfinished => HandBackAsync(claim, run.Best, Queues.Long),
            _ when fault is SolverException { WasKilled: true } => HandBackAsync(claim, run.Best, Queues.Resumed, costsAttempt: true),
            _ => FinishAsync(claim, fault is null ? JobStatus.Succeeded : JobStatus.Failed, run.Best, fault?.GetBaseException().Message),
        });
    }

    /// <summary>Lends a solver and threads to <paramref name="work"/>, and gives what that threw.</summary>
    private async Task<Exception?> RunSolverAsync(Claim claim, Func<SolverProcess, int, Task> work)
    {
        var began = Stopwatch.GetTimestamp();
        var threads = capacity.Enter(claim.Question.Threads);
        SolverProcess? solver = null;
        try
        {
            log.JobStarted(claim.JobId, claim.Attempt, threads);
            await work(solver = solvers.Rent(), threads);
            return null;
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

            capacity.Leave();
            metrics.Ran(Stopwatch.GetElapsedTime(began));
        }
    }

    private async Task FinishAsync(Claim claim, JobStatus status, Outcome? outcome, string? error = null) =>
        Ended(claim, await InsistAsync(claim, () => runs.FinishAsync(claim, status, outcome, error)), status, outcome);

    private void Ended(Claim claim, bool recorded, JobStatus status, Outcome? outcome)
    {
        if (recorded)
        {
            metrics.Ended(status);
            JobTraces.Ended(status, outcome?.Verdict);
            log.JobEnded(claim.JobId, status, outcome?.Verdict);
        }
        else
        {
            log.JobSuperseded(claim.JobId);
        }
    }

    private async Task HandBackAsync(Claim claim, Outcome? outcome, string queue, bool costsAttempt = false)
    {
        Task<bool> RecordAsync(long ticket) => runs.HandBackAsync(claim, outcome, queue, ticket, costsAttempt);

        if (await InsistAsync(claim, () => jobQueue.EnqueueAsync(claim.JobId, queue, RecordAsync)))
        {
            JobTraces.Ended(JobStatus.Queued, verdict: null);
            log.JobRequeued(claim.JobId, queue);
        }
    }

    /// <summary>A full disk may refuse a result and take a heartbeat, which then keeps the job from being run again.</summary>
    private Task<T> InsistAsync<T>(Claim claim, Func<Task<T>> statement) =>
        InsistAsync(claim.JobId, statement, () => runs.BeatAsync(claim));

    /// <summary>Repeats a statement through an outage. Each is safe to repeat, as it names its ticket or its run.</summary>
    private async Task<T> InsistAsync<T>(Guid job, Func<Task<T>> statement, Func<Task>? meanwhile = null)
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
                    troubles.Begin(activity, fault);
                    await Task.WhenAll(Task.Delay(RetryDelay), meanwhile?.Invoke() ?? Task.CompletedTask)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
        finally
        {
            troubles.End(activity);
        }
    }
}
