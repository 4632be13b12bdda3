using System.Collections.Concurrent;
using System.Diagnostics;

namespace Htw.Jobs.Storage;

/// <summary>What this process cannot do at present, and why. Each cause is logged once, and so is its end.</summary>
internal sealed class Troubles(ILogger<Troubles> log)
{
    public const string Disk = "store more data";

    private readonly ConcurrentDictionary<string, (Exception Fault, long SeenAt)> present = new();

    /// <summary>The cause of one of them, if there is any.</summary>
    public Exception? Any => present.IsEmpty ? null : present.Values.Select(trouble => trouble.Fault).FirstOrDefault();

    /// <summary>The time since the activity last failed; null if it has worked since.</summary>
    public TimeSpan? SinceFailureOf(string activity) =>
        present.TryGetValue(activity, out var trouble) ? Stopwatch.GetElapsedTime(trouble.SeenAt) : null;

    public void Begin(string activity, Exception fault)
    {
        var reason = fault.GetBaseException().Message;
        if (!present.TryGetValue(activity, out var known) || known.Fault.GetBaseException().Message != reason)
        {
            log.TroubleBegan(activity, reason);
        }

        present[activity] = (fault, Stopwatch.GetTimestamp());
    }

    /// <summary>Tells whether the activity was in trouble.</summary>
    public bool End(string activity)
    {
        var wasPresent = present.TryRemove(activity, out _);
        if (wasPresent)
        {
            log.TroubleEnded(activity);
        }

        return wasPresent;
    }
}
