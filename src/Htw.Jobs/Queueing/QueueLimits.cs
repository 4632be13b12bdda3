using System.Collections.Concurrent;
using Htw.Jobs.Model;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Queueing;

/// <summary>Keeps each owner within the limits on its queued jobs and on its open jobs.</summary>
internal sealed class QueueLimits(JobStore jobs, HtwOptions options)
{
    private const long StaleMilliseconds = 1000;

    // Near the limit the estimate is checked more often, but a long queue takes long to count.
    private readonly long staleWhenFull = Math.Min(StaleMilliseconds, options.Limits.QueueLength / 100);
    private readonly ConcurrentDictionary<string, CountedQueue> estimates = new();

    /// <summary>
    /// Counts new jobs in, or refuses them. The queue is not counted for each job: between counts, this process's own jobs are added.
    /// Several api processes can therefore overshoot by what the others accept in a second.
    /// </summary>
    public async Task AdmitAsync(Caller caller, int count)
    {
        var (estimate, limit) = (estimates.GetOrAdd(caller.Owner, _ => new CountedQueue()), options.Limits.QueueLength);
        var (now, last) = (Environment.TickCount64, Volatile.Read(ref estimate.CountedAt));
        var stale = Volatile.Read(ref estimate.Count) + count > limit ? staleWhenFull : StaleMilliseconds;
        if (now - last >= stale && Interlocked.CompareExchange(ref estimate.CountedAt, now, last) == last)
        {
            Volatile.Write(ref estimate.Count, await jobs.CountQueuedAsync(caller.Owner));
        }

        if (Interlocked.Add(ref estimate.Count, count) > limit)
        {
            Interlocked.Add(ref estimate.Count, -count);
            throw new RefusedException(
                Refusal.Busy, $"The queue is full: its limit is {limit} jobs. {AdviceFor(count, "Try again later.")}");
        }
    }

    /// <summary>Call this within the transaction that inserts the jobs. <paramref name="toCome"/> of them are not inserted yet.</summary>
    public async Task RequireRoomAsync(Caller caller, int toCome)
    {
        if (caller.MaxOpenJobs is { } most && await jobs.CountOpenAsync(caller) + toCome > most)
        {
            throw new RefusedException(
                Refusal.Busy, $"This key has its limit of {most} open jobs. {AdviceFor(toCome, "Wait for one to end, or cancel one.")}");
        }
    }

    private static string AdviceFor(int count, string forOneJob) =>
        count > 1 ? $"This batch would add {count}. Try again later, or split it." : forOneJob;

    private sealed class CountedQueue
    {
        public long Count;
        public long CountedAt = -StaleMilliseconds;
    }
}
