using System.Diagnostics;
using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;
using Microsoft.Extensions.Hosting;

namespace Htw.Jobs.Workers;

/// <summary>
/// Puts the jobs of silent workers at the head of the queue. Every process does this, so that a job does not show as running
/// when no worker is left. After an outage every worker has been silent, so each gets a while to show itself.
/// </summary>
internal sealed class LeaseMonitor(
    RunStore runs, JobQueue queue, HtwOptions options, IHostApplicationLifetime lifetime, ILogger<LeaseMonitor> log)
    : PeriodicService(options.Worker.Heartbeat, lifetime, log)
{
    /// <summary>The last part of a lease, during which this process must have been able to hear the worker.</summary>
    private const double WatchedShare = 0.25;

    private Dictionary<(Guid Job, int Run), long> watchedSince = [];

    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        // If this query fails or is slow, the workers could not have been heard either, so the watch starts again.
        var before = watchedSince;
        watchedSince = [];
        var began = Stopwatch.GetTimestamp();
        var silent = await runs.FindSilentAsync(1 - WatchedShare, options.RunsJobs ? options.Worker.Lease : null);
        var now = Stopwatch.GetTimestamp();
        foreach (var run in silent)
        {
            var watch = WatchedShare * run.Lease;
            var since = Stopwatch.GetElapsedTime(began, now) < watch ? before.GetValueOrDefault((run.JobId, run.Run), now) : now;
            watchedSince[(run.JobId, run.Run)] = since;
            if (run.HasExpired && Stopwatch.GetElapsedTime(since, now) >= watch
                && await queue.EnqueueAsync(run.JobId, Queues.Resumed, ticket => runs.TakeBackAsync(run, Queues.Resumed, ticket)))
            {
                Logger.JobTakenBack(run.JobId);
            }
        }
    }
}
