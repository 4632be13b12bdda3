using Htw.Jobs.Sharing;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Workers;

/// <summary>A helper's run. It has only the cores that no job needs, and stops when they are needed for more than a moment.</summary>
internal sealed class HelperRun(
    ClaimedHelp help, Question question, HelperStore helpers, FindingExchange exchange, CoreShares cores, WorkerOptions options)
    : SolverRun(question, stored: null, exchange, options)
{
    /// <summary>About a second, so that a short job does not drive a helper away.</summary>
    private const int MostCrowdedTicks = 20;

    private int crowdedTicks;

    protected override void OnTick()
    {
        crowdedTicks = Math.Max(0, crowdedTicks + (cores.Spare < 0 ? 1 : -1));
        if (crowdedTicks > MostCrowdedTicks)
        {
            Interrupt(StopReason.CoresNeeded, StopTimeout);
        }
    }

    protected override Task<RunState> BeatAsync() => helpers.BeatAsync(help, Options.Lease);
}
