using System.Collections.Concurrent;
using System.Threading.RateLimiting;

namespace Htw.Jobs.Workers;

/// <summary>
/// Shares a worker's cores between the jobs from the batch line. A time limit counts wall time, so these jobs must not crowd each other.
/// One job more than fits is fetched ahead, so that its bookkeeping overlaps with the search before it.
/// </summary>
internal sealed class BatchCores(HtwOptions options) : IDisposable
{
    private readonly int cores = options.Worker.Cores;
    private readonly ConcurrencyLimiter limiter = new(new() { PermitLimit = options.Worker.Cores, QueueLimit = int.MaxValue });

    /// <summary>The jobs that have been fetched, by their tickets. The lease is null while a job waits for its cores.</summary>
    private readonly ConcurrentDictionary<long, (int Cores, RateLimitLease? Lease)> fetched = new();

    public event Action? Freed;

    public bool WantsJob => fetched.Values.Sum(job => job.Cores) <= cores;

    /// <summary>Counts a fetched job in. False if this worker has it already.</summary>
    public bool TryAdd(long ticket, int threads) => fetched.TryAdd(ticket, (Math.Min(threads, cores), null));

    /// <summary>Waits until the job's cores are free. A job from another line does not wait.</summary>
    public async Task TakeAsync(long ticket)
    {
        if (fetched.TryGetValue(ticket, out var job))
        {
            fetched[ticket] = (job.Cores, await limiter.AcquireAsync(job.Cores));
        }
    }

    /// <summary>Called when the job's search ends, or when it takes a long slot. A second call does nothing.</summary>
    public void Free(long ticket)
    {
        if (fetched.TryRemove(ticket, out var job))
        {
            job.Lease?.Dispose();
            Freed?.Invoke();
        }
    }

    public void Dispose() => limiter.Dispose();
}
