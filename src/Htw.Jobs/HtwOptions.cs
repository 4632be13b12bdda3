using System.ComponentModel.DataAnnotations;

namespace Htw.Jobs;

/// <summary>What a process does.</summary>
internal enum Role
{
    All,
    Api,
    Worker,
}

/// <summary>The settings under <c>Htw</c>. docs/operations.md describes each.</summary>
internal sealed class HtwOptions
{
    public Role Role { get; set; }

    public string? DataDirectory { get; set; }

    public string[] ApiKeys { get; set; } = [];

    public bool AllowRemoteWithoutKey { get; set; }

    [Range(1e-6, 36_500.0)]
    public double? RetentionDays { get; set; }

    public WorkerOptions Worker { get; } = new();

    public LimitOptions Limits { get; } = new();
}

/// <summary>The settings under <c>Htw:Worker</c>.</summary>
internal sealed class WorkerOptions
{
    [Range(1, 4096)]
    public int Cores { get; set; } = Environment.ProcessorCount;

    [Range(1 << 20, long.MaxValue)]
    public long MemoryBytes { get; set; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    [Range(1, 256)]
    public int LongJobs { get; set; } = Math.Max(2, Environment.ProcessorCount / 4);

    [Range(1, 256)]
    public int ShortJobs { get; set; } = Math.Max(2, Environment.ProcessorCount / 4);

    [Range(3, 3600)]
    public int LeaseSeconds { get; set; } = 12;

    [Range(1, 1000)]
    public int MaxAttempts { get; set; } = 5;

    internal TimeSpan Lease => TimeSpan.FromSeconds(LeaseSeconds);

    internal TimeSpan Heartbeat => Lease / 12;
}

/// <summary>The settings under <c>Htw:Limits</c>.</summary>
internal sealed class LimitOptions
{
    [Range(1, 512 << 20)]
    public int BodyBytes { get; set; } = 64 << 20;

    [Range(1, int.MaxValue)]
    public int Vertices { get; set; } = 1_000_000;

    [Range(1, int.MaxValue)]
    public int Edges { get; set; } = 1_000_000;

    [Range(1, int.MaxValue)]
    public int NameLength { get; set; } = 1024;

    [Range(8, 1000)]
    public int JsonDepth { get; set; } = 32;

    [Range(0.001, 1e9)]
    public double TimeLimitSeconds { get; set; } = 86_400;

    [Range(0.001, 3600.0)]
    public double InlineTimeLimitSeconds { get; set; } = 5;

    [Range(1, 4096)]
    public int InlineConcurrency { get; set; } = Environment.ProcessorCount;

    [Range(1, int.MaxValue)]
    public int QueueLength { get; set; } = 100_000;

    [Range(1, 100_000_000)]
    public int RequestsPerSecond { get; set; } = 50_000;

    [Range(0, 86_400)]
    public int WaitSeconds { get; set; } = 600;
}
