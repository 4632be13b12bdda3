using System.Diagnostics;
using Htw.Jobs.Solvers;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Workers;

/// <summary>Why a run was stopped before its end.</summary>
internal enum Interruption
{
    None,
    Cancelled,
    Superseded,
    Shutdown,
    TooLongForTrial,
}

/// <summary>Watches a solver while it works on one claim: stores its progress, keeps the lease, and stops it when it must.</summary>
internal sealed class JobRun(Claim claim, RunStore runs, Capacity capacity, WorkerOptions options) : IRunListener, IDisposable
{
    /// <summary>How long a solver that is told to stop has for its result.</summary>
    public static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan ShutdownPatience = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(0.5);

    /// <summary>A job with so little time is short whatever it does.</summary>
    private static readonly TimeSpan ShortLimit = TimeSpan.FromSeconds(2);

    /// <summary>A solver that is this far past its limit hangs.</summary>
    private static readonly TimeSpan LongestOverrun = TimeSpan.FromMinutes(2);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource stop = new();
    private Outcome? saved = claim.Stored;
    private Bounds? unannounced;
    private TimeSpan nextSave;
    private TimeSpan nextBeat = options.Heartbeat;
    private TimeSpan killAt = claim.Question.LongestRun + LongestOverrun;
    private bool tookLongPlace;

    public Interruption Interruption { get; private set; }

    /// <summary>The best result that this run or an earlier one has reached.</summary>
    public Outcome? Best { get; private set; } = claim.Stored;

    public void OnBounds(Bounds bounds) => unannounced = Best?.Bounds is { } best && bounds.GivesUpGroundOf(best) ? null : bounds;

    public void OnSnapshot(Outcome outcome) => (unannounced, Best) = (null, outcome.OrBetter(Best));

    /// <exception cref="SolverException">The solver gave no result.</exception>
    public async Task RunAsync(
        SolverProcess solver, Order order, bool onTrial, JobSignals.Subscription changes, CancellationToken shutdown)
    {
        // Starting the solver is no part of the trial.
        clock.Restart();
        onTrial &= claim.Question.LongestRun > ShortLimit;
        var working = Task.Factory.StartNew(
            () => solver.Solve(order, claim.Input, this, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            while (await Task.WhenAny(working, Task.Delay(Tick, CancellationToken.None)) != working)
            {
                if (shutdown.IsCancellationRequested)
                {
                    Interrupt(Interruption.Shutdown, ShutdownPatience);
                }
                else if (onTrial && clock.Elapsed > Trial)
                {
                    onTrial = false;
                    tookLongPlace = capacity.TryTakeLongPlace(claim.Owner);
                    Interrupt(tookLongPlace ? Interruption.None : Interruption.TooLongForTrial, StopPatience);
                }

                if (clock.Elapsed > killAt)
                {
                    solver.Kill("The solver did not stop at its time limit.");
                }

                await KeepInTouchAsync(solver, await changes.WaitAsync(TimeSpan.Zero, CancellationToken.None));
            }
        }
        catch
        {
            solver.Kill("Its worker failed.");
            await Task.WhenAny(working);
            throw;
        }

        Best = (await working).OrBetter(Best);
    }

    public void Dispose()
    {
        stop.Dispose();
        if (tookLongPlace)
        {
            capacity.FreeLongPlace(claim.Owner);
        }
    }

    private void Interrupt(Interruption reason, TimeSpan patience)
    {
        if (reason != Interruption.None)
        {
            // A cancel outweighs a reason for which the job would run again.
            Interruption = Interruption == Interruption.None || reason == Interruption.Cancelled ? reason : Interruption;
            killAt = clock.Elapsed + patience < killAt ? clock.Elapsed + patience : killAt;
            stop.Cancel();
        }
    }

    private async Task KeepInTouchAsync(SolverProcess solver, bool signalled)
    {
        try
        {
            if (signalled || clock.Elapsed >= nextBeat)
            {
                nextBeat = clock.Elapsed + options.Heartbeat;
                solver.KillIfTooLarge();
                var reason = await runs.BeatAsync(claim) switch
                {
                    Standing.Superseded => Interruption.Superseded,
                    Standing.CancelRequested => Interruption.Cancelled,
                    _ => Interruption.None,
                };
                Interrupt(reason, StopPatience);
            }

            if (Interruption == Interruption.None && clock.Elapsed >= nextSave)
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
