using System.Diagnostics;
using Htw.Jobs.Sharing;
using Htw.Jobs.Solvers;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Workers;

/// <summary>Why a run was stopped before its end.</summary>
internal enum StopReason
{
    None,
    Cancelled,
    Superseded,
    Shutdown,
    TooLongForTrial,

    /// <summary>A helper made room for the worker's own jobs.</summary>
    CoresNeeded,
}

/// <summary>Watches a solver while it works: keeps the lease, passes threads and findings on, and stops it when it must.</summary>
/// <param name="question">What it computes.</param>
/// <param name="stored">The best result of earlier runs.</param>
/// <param name="exchange">For a shared job: the trade with its other workers.</param>
/// <param name="options">The worker's settings.</param>
internal abstract class SolverRun(Question question, SolverResult? stored, FindingExchange? exchange, WorkerOptions options)
    : IRunListener, IDisposable
{
    /// <summary>How long a solver that is told to stop has for its result.</summary>
    public static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);

    /// <summary>A solver that is this far past its limit hangs.</summary>
    private static readonly TimeSpan LongestOverrun = TimeSpan.FromMinutes(2);

    private readonly Stopwatch clock = new();
    private readonly CancellationTokenSource stop = new();
    private TimeSpan nextBeat = options.Heartbeat;
    private TimeSpan killAt = question.LongestRun + LongestOverrun;
    private Task trade = Task.CompletedTask;
    private bool mayHaveFindings = true;

    public StopReason StopReason { get; private set; }

    /// <summary>The best result that this run or an earlier one has reached.</summary>
    public SolverResult? Best { get; private set; } = stored;

    protected FindingExchange? Exchange => exchange;

    protected WorkerOptions Options => options;

    /// <summary>The time since the solver got its question.</summary>
    protected TimeSpan Elapsed => clock.Elapsed;

    /// <summary>When the database last failed this run.</summary>
    protected TimeSpan? LastOutage { get; private set; }

    public virtual void OnBounds(Bounds bounds)
    {
    }

    public virtual void OnSnapshot(SolverResult result) => Best = result.OrBetter(Best);

    /// <exception cref="SolverException">The solver gave no result.</exception>
    public async Task SolveAsync(
        SolverProcess solver, SolverMessage request, CoreShares.Share share, JobSignals.Subscription changes, CancellationToken shutdown)
    {
        clock.Start();
        var threads = request.Threads;
        var working = Task.Factory.StartNew(
            () => solver.Solve(request, this, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            while (await Task.WhenAny(working, Task.Delay(Tick, CancellationToken.None)) != working)
            {
                if (shutdown.IsCancellationRequested)
                {
                    Interrupt(StopReason.Shutdown, ShutdownTimeout);
                }
                else
                {
                    OnTick();
                }

                if (Elapsed > killAt)
                {
                    solver.Kill(new SolverException("The solver did not stop at its time limit."));
                }

                if (solver.HasQuestion && share.Threads is var due && due != threads)
                {
                    solver.Steer(new(MessageKind.Threads) { Threads = threads = due });
                }

                await ReportAsync(solver, await changes.WaitAsync(TimeSpan.Zero, CancellationToken.None));
            }
        }
        catch
        {
            solver.Kill(new SolverException("Its worker failed."));
            await Task.WhenAny(working);
            throw;
        }
        finally
        {
            // A finding that came later would reach the solver's next job.
            await trade.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        Best = (await working).OrBetter(Best);
    }

    public virtual void Dispose() => stop.Dispose();

    /// <summary>Decides whether the run may go on.</summary>
    protected abstract void OnTick();

    protected abstract Task<RunState> BeatAsync();

    protected virtual Task SaveProgressAsync() => Task.CompletedTask;

    protected void Interrupt(StopReason reason, TimeSpan timeout)
    {
        if (reason != StopReason.None)
        {
            // A cancel outweighs a reason for which the job would run again.
            StopReason = StopReason == StopReason.None || reason == StopReason.Cancelled ? reason : StopReason;
            killAt = Elapsed + timeout < killAt ? Elapsed + timeout : killAt;
            stop.Cancel();
        }
    }

    /// <summary>Renews the lease, learns of a cancel, stores progress, and trades findings.</summary>
    private async Task ReportAsync(SolverProcess solver, bool signalled)
    {
        mayHaveFindings |= signalled;
        try
        {
            if (signalled || Elapsed >= nextBeat)
            {
                nextBeat = Elapsed + options.Heartbeat;
                var reason = await BeatAsync() switch
                {
                    RunState.Superseded => StopReason.Superseded,
                    RunState.CancelRequested => StopReason.Cancelled,
                    _ => StopReason.None,
                };
                Interrupt(reason, StopTimeout);
            }

            if (StopReason == StopReason.None && (LastOutage is null || Elapsed >= LastOutage + options.Heartbeat))
            {
                await SaveProgressAsync();
                await StartTradeIfDueAsync(solver);
            }
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            // The search goes on, and its result is written when the database is back.
            (LastOutage, mayHaveFindings) = (Elapsed, true);
        }
    }

    /// <summary>A trade runs beside the heartbeats, as it may be large. This throws what the last one threw.</summary>
    private async Task StartTradeIfDueAsync(SolverProcess solver)
    {
        if (exchange is null || !trade.IsCompleted || !solver.HasQuestion)
        {
            return;
        }

        var last = trade;
        trade = Task.CompletedTask;
        await last;
        if (mayHaveFindings || exchange.IsDue(Best))
        {
            mayHaveFindings = false;
            trade = Task.Run(async () =>
            {
                if (await exchange.ReceiveDueAsync(Best) is [_, ..] findings)
                {
                    solver.Steer(new(MessageKind.Offer) { Attachments = findings });
                }

                await exchange.SendDueAsync(Best);
            });
        }
    }
}
