namespace Htw.Api.Http;

/// <summary>Bounds the work done inside requests. A burst waits briefly for a place; a flood is turned away.</summary>
internal sealed class InlineGate(HtwOptions options) : IDisposable
{
    private const int WaitersPerPlace = 64;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    private readonly int size = options.Limits.InlineConcurrency;
    private readonly SemaphoreSlim places = new(options.Limits.InlineConcurrency);
    private int present;

    /// <summary>An even share of the cores among the calls now present.</summary>
    public int Threads => Math.Max(1, Environment.ProcessorCount / Math.Max(1, Volatile.Read(ref present)));

    /// <summary>An eighth of the memory serves all places.</summary>
    public long MemoryBytes { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8 / options.Limits.InlineConcurrency;

    public async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        try
        {
            if (Interlocked.Increment(ref present) > size * WaitersPerPlace || !await places.WaitAsync(Patience, cancellation))
            {
                throw new RefusedException(Refusal.Busy, $"All {size} places for inline calls are taken. Try again, or submit a job.");
            }

            try
            {
                return await work();
            }
            finally
            {
                places.Release();
            }
        }
        finally
        {
            Interlocked.Decrement(ref present);
        }
    }

    public void Dispose() => places.Dispose();
}
