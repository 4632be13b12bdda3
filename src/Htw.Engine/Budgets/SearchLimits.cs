namespace Htw.Engine.Budgets;

/// <summary>The time and the memory that one search may use.</summary>
/// <param name="Deadline">When it must stop.</param>
/// <param name="TableBytes">For what it must keep; it gives up beyond that.</param>
/// <param name="CacheBytes">For each cache, which forgets instead.</param>
internal sealed record SearchLimits(Deadline Deadline, long TableBytes = 256 << 20, long CacheBytes = 16 << 20)
{
    private static readonly Lazy<long> DefaultBytes = new(() => Math.Min(1L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2));

    /// <summary>
    /// The most vertices that all bags of a decomposition may hold. Several trees are alive at once, with covers and names.
    /// </summary>
    public long MostMembers => TableBytes / 48;

    /// <summary>Shares a memory budget: half for the tables of a search, and a quarter for the threads' caches.</summary>
    public static SearchLimits For(long? budgetBytes, int threads, Deadline deadline)
    {
        var bytes = budgetBytes ?? DefaultBytes.Value;
        return new SearchLimits(deadline, bytes / 2, Math.Min(16 << 20, bytes / 4 / (threads + 2)));
    }
}
