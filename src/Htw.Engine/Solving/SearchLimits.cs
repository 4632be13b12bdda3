namespace Htw.Engine.Solving;

/// <summary>The time and the memory that one search may use.</summary>
/// <param name="Deadline">When it must stop.</param>
/// <param name="TableBytes">For what it must keep; it gives up beyond that.</param>
/// <param name="CacheBytes">For each cache, which forgets instead.</param>
internal sealed record SearchLimits(Deadline Deadline, long TableBytes = 256 << 20, long CacheBytes = 16 << 20);
