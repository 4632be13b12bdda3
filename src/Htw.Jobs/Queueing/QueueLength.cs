using Htw.Jobs.Model;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Queueing;

/// <summary>
/// Keeps the queue within its limit without counting it for each job: between counts, this process's own jobs are
/// added. Several api processes can overshoot by what the others accept in a second.
/// </summary>
internal sealed class QueueLength(JobStore jobs, HtwOptions options)
{
    private const long StaleMilliseconds = 1000;

    // Near the limit the estimate is checked more often, but a long queue is dear to count.
    private readonly long staleWhenFull = Math.Min(StaleMilliseconds, options.Limits.QueueLength / 100);
    private long estimate;
    private long countedAt = -StaleMilliseconds;

    public long Estimate => Volatile.Read(ref estimate);

    public async Task RefreshAsync()
    {
        var (now, last) = (Environment.TickCount64, Volatile.Read(ref countedAt));
        var stale = Estimate >= options.Limits.QueueLength ? staleWhenFull : StaleMilliseconds;
        if (now - last >= stale && Interlocked.CompareExchange(ref countedAt, now, last) == last)
        {
            Volatile.Write(ref estimate, await jobs.CountQueuedAsync());
        }
    }

    public async Task AdmitAsync()
    {
        await RefreshAsync();
        if (Interlocked.Increment(ref estimate) > options.Limits.QueueLength)
        {
            Interlocked.Decrement(ref estimate);
            throw new RefusedException(Refusal.Busy, $"The queue is full: its limit is {options.Limits.QueueLength} jobs. Try again later.");
        }
    }
}
