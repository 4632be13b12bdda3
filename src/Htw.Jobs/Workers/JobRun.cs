using System.Diagnostics;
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
}

/// <summary>Watches a solver while it works on one claim: stores its progress, keeps the lease, and stops it when it must.</summary>
internal sealed class JobRun(ClaimedJob claim, RunStore runs, WorkerSlots slots, BatchCores batchCores, WorkerOptions options)
    : IRunListener, IDisposable
{
    /// <summary>How long a solver that is told to stop has for its result.</summary>
    public static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(0.5);

    /// <summary>A job with so little time is short whatever it does.</summary>
    private static readonly TimeSpan ShortLimit = TimeSpan.FromSeconds(2);

    /// <summary>A solver that is this far past its limit hangs.</summary>
    private static readonly TimeSpan LongestOverrun = TimeSpan.FromMinutes(2);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource stop = new();
    private SolverResult? saved = claim.Stored;
    private Bounds? unannounced;
    private TimeSpan nextSave;
    private TimeSpan nextBeat = options.Heartbeat;
    private TimeSpan killAt = claim.Question.LongestRun + LongestOverrun;
    private bool tookLongSlot;

    public StopReason StopReason { get; private set; }

    /// <summary>The best result that this run or an earlier one has reached.</summary>
    public SolverResult? Best { get; private set; } = claim.Stored;

    public void OnBounds(Bounds bounds) => unannounced = Best?.Bounds is { } best && bounds.IsWorseThan(best) ? null : bounds;

    public void OnSnapshot(SolverResult result) => (unannounced, Best) = (null, result.OrBetter(Best));

    /// <exception cref="SolverException">The solver gave no result.</exception>
    public async Task RunAsync(
        SolverProcess solver, SolverMessage request, bool onTrial, JobSignals.Subscription changes, CancellationToken shutdown)
    {
        // Starting the solver is no part of the trial.
        clock.Restart();
        onTrial &= claim.Question.LongestRun > ShortLimit;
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
                else if (onTrial && clock.Elapsed > Trial)
                {
                    onTrial = false;
                    EndTrial();
                }

                if (clock.Elapsed > killAt)
                {
                    solver.Kill(new SolverException("The solver did not stop at its time limit."));
                }

                await ReportAsync(await changes.WaitAsync(TimeSpan.Zero, CancellationToken.None));
            }
        }
        catch
        {
            solver.Kill(new SolverException("Its worker failed."));
            await Task.WhenAny(working);
            throw;
        }

        Best = (await working).OrBetter(Best);
    }

    public void Dispose()
    {
        stop.Dispose();
        if (tookLongSlot)
        {
            slots.FreeLongSlot(claim.Owner);
        }
    }

    private void EndTrial()
    {
        tookLongSlot = slots.TryTakeLongSlot(claim.Owner);
        if (tookLongSlot)
        {
            batchCores.Free(claim.Ticket);
        }
        else
        {
            Interrupt(StopReason.TooLongForTrial, StopTimeout);
        }
    }

    private void Interrupt(StopReason reason, TimeSpan timeout)
    {
        if (reason != StopReason.None)
        {
            // A cancel outweighs a reason for which the job would run again.
            StopReason = StopReason == StopReason.None || reason == StopReason.Cancelled ? reason : StopReason;
            killAt = clock.Elapsed + timeout < killAt ? clock.Elapsed + timeout : killAt;
            stop.Cancel();
        }
    }

    /// <summary>Renews the lease, learns of a cancel, and stores progress.</summary>
    private async Task ReportAsync(bool signalled)
    {
        try
        {
            if (signalled || clock.Elapsed >= nextBeat)
            {
                nextBeat = clock.Elapsed + options.Heartbeat;
                var reason = await runs.BeatAsync(claim) switch
                {
                    RunState.Superseded => StopReason.Superseded,
                    RunState.CancelRequested => StopReason.Cancelled,
                    _ => StopReason.None,
                };
                Interrupt(reason, StopTimeout);
            }

            if (StopReason == StopReason.None && clock.Elapsed >= nextSave)
            {
                await SaveProgressAsync();
            }
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            // The search goes on, and its result is written when the database is back.
            nextSave = clock.Elapsed + options.Heartbeat;
        }
    }

    /// <summary>The solver sets the pace, as it knows what a result costs.</summary>
    private async Task SaveProgressAsync()
    {
        if (Best is { } best && !ReferenceEquals(best, saved))
        {
            await runs.CheckpointAsync(claim, best);
            saved = best;
        }
        else if (Interlocked.Exchange(ref unannounced, null) is { } bounds)
        {
            await runs.AnnounceAsync(claim, bounds);
        }
    }
}
