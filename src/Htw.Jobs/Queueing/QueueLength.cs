using System.Collections.Concurrent;
using Htw.Jobs.Model;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Queueing;

/// <summary>
/// Keeps each owner's queue within the limit without counting it for each job: between counts, this process's own jobs
/// are added. Several api processes can overshoot by what the others accept in a second.
/// </summary>
internal sealed class QueueLength(JobStore jobs, HtwOptions options)
{
    private const long StaleMilliseconds = 1000;

    // Near the limit the estimate is checked more often, but a long queue is dear to count.
    private readonly long staleWhenFull = Math.Min(StaleMilliseconds, options.Limits.QueueLength / 100);
    private readonly ConcurrentDictionary<string, Estimate> estimates = new();

    public async Task AdmitAsync(Caller caller)
    {
        var (estimate, limit) = (estimates.GetOrAdd(caller.Owner, _ => new Estimate()), options.Limits.QueueLength);
        var (now, last) = (Environment.TickCount64, Volatile.Read(ref estimate.CountedAt));
        var stale = Volatile.Read(ref estimate.Count) >= limit ? staleWhenFull : StaleMilliseconds;
        if (now - last >= stale && Interlocked.CompareExchange(ref estimate.CountedAt, now, last) == last)
        {
            Volatile.Write(ref estimate.Count, await jobs.CountQueuedAsync(caller.Owner));
        }

        if (Interlocked.Increment(ref estimate.Count) > limit)
        {
            Interlocked.Decrement(ref estimate.Count);
            throw new RefusedException(Refusal.Busy, $"The queue is full: its limit is {limit} jobs. Try again later.");
        }
    }

    private sealed class Estimate
    {
        public long Count;
        public long CountedAt = -StaleMilliseconds;
    }
}
