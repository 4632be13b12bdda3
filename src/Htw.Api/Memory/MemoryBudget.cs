using System.Threading.RateLimiting;

namespace Htw.Api.Memory;

/// <summary>
/// Shares the heap between the requests that need much of it. Each reserves its estimate before it allocates, and waits its turn
/// if that does not fit. There are two pools, which are always taken in the order body, then work, so that no two requests deadlock.
/// </summary>
internal sealed class MemoryBudget : IDisposable
{
    /// <summary>A request that needs less than this reserves nothing.</summary>
    private const long FreeBytes = 4 << 20;

    private const int UnitBytes = 1 << 20;

    /// <summary>A body is held as its bytes, as parsed JSON, and as the files taken from that.</summary>
    private const int BytesPerBodyByte = 4;

    private readonly Share bodies = new(HeapBytes / 4, mostHolders: int.MaxValue);

    // This work keeps a thread busy, so it is limited by the cores too.
    private readonly Share work = new(HeapBytes / 2, mostHolders: 2 * Environment.ProcessorCount);

    public static long HeapBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public ValueTask<IDisposable?> ReserveBodyAsync(long length, CancellationToken cancellation) =>
        bodies.ReserveAsync(BytesPerBodyByte * length, cancellation);

    /// <summary>For reading a hypergraph or a result, and for what is done with it.</summary>
    public ValueTask<IDisposable?> ReserveWorkAsync(long bytes, CancellationToken cancellation) => work.ReserveAsync(bytes, cancellation);

    public void Dispose()
    {
        bodies.Dispose();
        work.Dispose();
    }

    private sealed class Share : IDisposable
    {
        private readonly int units;
        private readonly int leastUnits;
        private readonly ConcurrencyLimiter limiter;

        public Share(long bytes, int mostHolders)
        {
            units = (int)Math.Max(1, bytes / UnitBytes);
            leastUnits = Math.Max(1, units / mostHolders);
            limiter = new(
                new() { PermitLimit = units, QueueLimit = int.MaxValue, QueueProcessingOrder = QueueProcessingOrder.OldestFirst });
        }

        /// <summary>A request that needs more than the whole share gets all of it, and so runs alone.</summary>
        public async ValueTask<IDisposable?> ReserveAsync(long bytes, CancellationToken cancellation) =>
            bytes < FreeBytes ? null : await limiter.AcquireAsync((int)Math.Clamp(bytes / UnitBytes, leastUnits, units), cancellation);

        public void Dispose() => limiter.Dispose();
    }
}
