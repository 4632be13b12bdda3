namespace Htw.Api.Http;

/// <summary>Bounds the work done inside requests. A burst waits briefly for a slot; a flood is turned away.</summary>
internal sealed class InlineGate(HtwOptions options) : IDisposable
{
    private const int WaitersPerSlot = 64;
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(0.5);

    private readonly int size = options.Limits.InlineConcurrency;
    private readonly SemaphoreSlim slots = new(options.Limits.InlineConcurrency);
    private int present;

    /// <summary>An even share of the cores among the calls now present.</summary>
    public int Threads => Math.Max(1, Environment.ProcessorCount / Math.Max(1, Volatile.Read(ref present)));

    /// <summary>An eighth of the memory serves all slots.</summary>
    public long MemoryBytes { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8 / options.Limits.InlineConcurrency;

    public async Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation)
    {
        try
        {
            if (Interlocked.Increment(ref present) > size * WaitersPerSlot || !await slots.WaitAsync(LongestWait, cancellation))
            {
                throw new RefusedException(Refusal.Busy, $"All {size} slots for inline calls are taken. Try again, or submit a job.");
            }

            try
            {
                return work();
            }
            finally
            {
                slots.Release();
            }
        }
        finally
        {
            Interlocked.Decrement(ref present);
        }
    }

    public void Dispose() => slots.Dispose();
}
