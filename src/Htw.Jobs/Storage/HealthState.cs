using System.Collections.Concurrent;
using System.Diagnostics;

namespace Htw.Jobs.Storage;

/// <summary>What this process cannot do at present, and why. Each cause is logged once, and so is its end.</summary>
internal sealed class HealthState(ILogger<HealthState> log)
{
    public const string Disk = "store more data";

    private readonly ConcurrentDictionary<string, (Exception Fault, long SeenAt)> present = new();

    /// <summary>The cause of some present failure; null if all is well.</summary>
    public Exception? Any => present.IsEmpty ? null : present.Values.Select(failure => failure.Fault).FirstOrDefault();

    /// <summary>The time since the activity last failed; null if it has worked since.</summary>
    public TimeSpan? SinceFailureOf(string activity) =>
        present.TryGetValue(activity, out var failure) ? Stopwatch.GetElapsedTime(failure.SeenAt) : null;

    public void Fail(string activity, Exception fault)
    {
        var reason = Outage.CauseOf(fault);
        if (!present.TryGetValue(activity, out var known) || Outage.CauseOf(known.Fault) != reason)
        {
            log.ActivityFailed(activity, reason);
        }

        present[activity] = (fault, Stopwatch.GetTimestamp());
    }

    /// <summary>Notes that the activity works, and tells whether it was failing until now.</summary>
    public bool Recover(string activity)
    {
        var wasPresent = present.TryRemove(activity, out _);
        if (wasPresent)
        {
            log.ActivityRecovered(activity);
        }

        return wasPresent;
    }
}
