namespace Htw.Engine;

/// <summary>What the check of a lower bound may use. It runs on one thread.</summary>
public sealed record CertifyOptions
{
    /// <summary>When to stop and call the bound unchecked; 60 seconds by default.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>A budget for the check's tables and caches; by default 1 GiB, or half of the memory if that is less.</summary>
    public long? MemoryLimitBytes { get; init; }
}
