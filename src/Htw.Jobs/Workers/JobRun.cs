using Htw.Jobs.Sharing;
using Htw.Jobs.Solvers;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Workers;

/// <summary>The run of a claimed job. It has a trial, stores its progress, and if it is shared asks for helpers.</summary>
internal sealed class JobRun(
    ClaimedJob claim, bool onTrial, RunStore runs, SharedJobs shared, WorkerSlots slots, BatchCores batchCores, WorkerOptions options)
    : SolverRun(claim.Question, claim.Stored, shared.ExchangeFor(claim), options)
{
    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(0.5);

    /// <summary>A job with so little time is short whatever it does.</summary>
    private static readonly TimeSpan ShortLimit = TimeSpan.FromSeconds(2);

    private bool isOnTrial = onTrial && claim.Question.LongestRun > ShortLimit;
    private SolverResult? saved = claim.Stored;
    private Bounds? unannounced;
    private TimeSpan nextCheckpoint;
    private TimeSpan nextCallForHelp;
    private bool tookLongSlot;

    public override void OnBounds(Bounds bounds) => unannounced = Best?.Bounds is { } best && bounds.IsWorseThan(best) ? null : bounds;

    public override void OnSnapshot(SolverResult result)
    {
        unannounced = null;
        base.OnSnapshot(result);
    }

    /// <summary>Answers the job. If it is shared, what its other workers have stored goes into the start and into the result.</summary>
    /// <exception cref="SolverException">The solver gave no result.</exception>
    public async Task RunAsync(
        SolverProcess solver, RunContext context, CoreShares.Share share, JobSignals.Subscription changes, CancellationToken shutdown)
    {
        Task SolveWithAsync(RunContext given) =>
            SolveAsync(solver, SolverMessage.ToSolve(claim.Question, claim.File, given), share, changes, shutdown);

        await SolveWithAsync(context with { Earlier = [.. context.Earlier, .. await ReceiveFindingsAsync()] });

        // A result whose lower bound has been checked stays as it is.
        if (StopReason is StopReason.None or StopReason.Cancelled && Best is { IsSettled: false, Check: null } own
            && await ReceiveFindingsAsync() is [_, ..] late)
        {
            isOnTrial = false;
            try
            {
                await SolveWithAsync(context with { Earlier = [own.Json, .. late], OnlyMerges = true });
            }
            catch (SolverException)
            {
                // The job has its own result, and must not fail for want of a better one.
            }
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        if (tookLongSlot)
        {
            slots.FreeLongSlot(claim.Owner);
        }
    }

    protected override void OnTick()
    {
        if (!isOnTrial || Elapsed <= Trial)
        {
            return;
        }

        (isOnTrial, tookLongSlot) = (false, slots.TryTakeLongSlot(claim.Owner));
        if (tookLongSlot)
        {
            batchCores.Free(claim.Ticket);
        }
        else
        {
            Interrupt(StopReason.TooLongForTrial, StopTimeout);
        }
    }

    protected override Task<RunState> BeatAsync() => runs.BeatAsync(claim);

    /// <summary>The solver sets the pace, as it knows what a result costs. A shared job keeps the pauses of its trade too.</summary>
    protected override async Task SaveProgressAsync()
    {
        if (Best is { } best && !ReferenceEquals(best, saved) && Elapsed >= nextCheckpoint)
        {
            await runs.CheckpointAsync(claim, best);
            saved = best;
            nextCheckpoint = Exchange is null ? default : Elapsed + FindingExchange.PauseAfter(best.Json.Length);
        }
        else if (ReferenceEquals(Best, saved) && Interlocked.Exchange(ref unannounced, null) is { } bounds)
        {
            await runs.AnnounceAsync(claim, bounds);
        }

        // After an outage every helper has been silent, so each gets a while to show itself.
        var hearsHelpers = LastOutage is null || Elapsed > LastOutage + (Options.Lease / 4);
        if (Exchange is not null && Elapsed >= nextCallForHelp && Elapsed < claim.Question.SearchTime && hearsHelpers)
        {
            nextCallForHelp = Elapsed + Options.Heartbeat;
            await shared.AskForHelpersAsync(claim);
        }
    }

    private async Task<List<ReadOnlyMemory<byte>>> ReceiveFindingsAsync()
    {
        try
        {
            return Exchange is null ? [] : await Exchange.ReceiveAllAsync(Best);
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            // The run has its own result, which is no worse than the job's stored one.
            return [];
        }
    }
}
