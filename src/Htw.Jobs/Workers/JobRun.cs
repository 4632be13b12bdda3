using System.Diagnostics;
using Htw.Jobs.Model;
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

/// <summary>Watches the engine while it works on one claim: stores its progress, keeps the lease, and stops it when it must.</summary>
internal sealed class JobRun(Claim claim, RunStore runs, Capacity capacity, WorkerOptions options) : IProgress<Func<Outcome>>, IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(0.5);

    // A job with so little time is short whatever it does.
    private const double ShortLimitSeconds = 2;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource stop = new();
    private Func<Outcome>? unsaved;
    private TimeSpan nextCheckpoint;
    private TimeSpan nextBeat = options.Heartbeat;
    private bool tookLongPlace;

    public Interruption Interruption { get; private set; }

    /// <summary>The best result that this run or an earlier one has reached.</summary>
    public Outcome? Best { get; private set; } = claim.Stored;

    public void Report(Func<Outcome> value) => Volatile.Write(ref unsaved, value);

    public async Task RunAsync(Func<CancellationToken, Outcome> work, bool onTrial, JobSignals.Subscription changes, CancellationToken shutdown)
    {
        onTrial &= claim.Question.TimeLimitSeconds > ShortLimitSeconds;
        var working = Task.Factory.StartNew(() => work(stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            while (Interruption == Interruption.None && await Task.WhenAny(working, Task.Delay(Tick, CancellationToken.None)) != working)
            {
                if (shutdown.IsCancellationRequested)
                {
                    Interruption = Interruption.Shutdown;
                }
                else if (onTrial && clock.Elapsed > Trial)
                {
                    onTrial = false;
                    tookLongPlace = capacity.TryTakeLongPlace();
                    Interruption = tookLongPlace ? Interruption.None : Interruption.TooLongForTrial;
                }
                else
                {
                    await KeepInTouchAsync(await changes.WaitAsync(TimeSpan.Zero, CancellationToken.None));
                }
            }
        }
        finally
        {
            await stop.CancelAsync();
            await Task.WhenAny(working);
        }

        Best = (await working).OrBetter(Best);
    }

    public void Dispose()
    {
        stop.Dispose();
        if (tookLongPlace)
        {
            capacity.FreeLongPlace();
        }
    }

    private async Task KeepInTouchAsync(bool signalled)
    {
        try
        {
            if (signalled || clock.Elapsed >= nextBeat)
            {
                nextBeat = clock.Elapsed + options.Heartbeat;
                Interruption = await runs.BeatAsync(claim) switch
                {
                    Standing.Superseded => Interruption.Superseded,
                    Standing.CancelRequested => Interruption.Cancelled,
                    _ => Interruption.None,
                };
            }

            if (Interruption == Interruption.None && clock.Elapsed >= nextCheckpoint && Volatile.Read(ref unsaved) is { } snapshot)
            {
                await CheckpointAsync(snapshot);
            }
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            // The search goes on, and its result is written when the database is back.
            nextCheckpoint = clock.Elapsed + options.Heartbeat;
        }
    }

    private async Task CheckpointAsync(Func<Outcome> snapshot)
    {
        var began = clock.Elapsed;
        Best = snapshot().OrBetter(Best);
        await runs.CheckpointAsync(claim, Best);
        _ = Interlocked.CompareExchange(ref unsaved, null, snapshot);

        // A large decomposition is dear to build and store: spend a tenth of the time on it at most.
        nextCheckpoint = clock.Elapsed + (9 * (clock.Elapsed - began));
    }
}
