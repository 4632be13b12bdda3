using System.ComponentModel.DataAnnotations;

namespace Htw.Jobs;

/// <summary>What a process does.</summary>
internal enum Role
{
    All,
    Api,
    Worker,

    /// <summary>Brings the database up to date, and exits.</summary>
    Migrate,
}

/// <summary>The settings under <c>Htw</c>. docs/operations.md describes each.</summary>
internal sealed class HtwOptions
{
    public Role Role { get; set; }

    public string? DataDirectory { get; set; }

    public string? DatabasePassword { get; set; }

    public string? PathBase { get; set; }

    /// <summary>The keys that share one set of data, by their numbers.</summary>
    public Dictionary<string, string> ApiKeys { get; } = [];

    /// <summary>The keys with data of their own, by their names.</summary>
    public Dictionary<string, KeyOptions> Keys { get; } = [];

    public bool AllowRemoteWithoutKey { get; set; }

    [Range(1e-6, 36_500.0)]
    public double? RetentionDays { get; set; }

    public WorkerOptions Worker { get; } = new();

    public LimitOptions Limits { get; } = new();

    internal bool HasKeys => ApiKeys.Count + Keys.Count > 0;

    internal bool RunsJobs => Role is Role.All or Role.Worker;
}

/// <summary>The settings under <c>Htw:Keys:NAME</c>.</summary>
internal sealed class KeyOptions
{
    public string Secret { get; set; } = "";

    public string? OldSecret { get; set; }

    [Range(1, int.MaxValue)]
    public int? MaxOpenJobs { get; set; }
}

/// <summary>The settings under <c>Htw:Worker</c>.</summary>
internal sealed class WorkerOptions
{
    [Range(1, 4096)]
    public int Cores { get; set; } = Environment.ProcessorCount;

    [Range(1 << 20, long.MaxValue)]
    public long MemoryBytes { get; set; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    [Range(32 << 20, long.MaxValue)]
    public long? JobMemoryBytes { get; set; }

    [Range(32 << 20, long.MaxValue)]
    public long? TotalMemoryBytes { get; set; }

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

    /// <summary>The most that a job's heap may hold: by default half of the memory, and at least twice its tables.</summary>
    internal long HeapPerJob => JobMemoryBytes ?? Math.Max(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2, 2 * TablesPerJob);

    /// <summary>
    /// The most physical memory that all running solvers may hold: by default four fifths of the memory, and at least one job's limit.
    /// In a container, .NET counts three quarters of the container's limit as the memory, which leaves the rest to the worker itself.
    /// </summary>
    internal long MemoryOfAllJobs => TotalMemoryBytes
        ?? Math.Max(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 4, HeapPerJob + Solvers.SolverProcess.OverheadBytes);

    /// <summary>The budget for a job's search tables. Each long job has a share, and the short ones have one between them.</summary>
    internal long TablesPerJob => Math.Min(MemoryBytes / (LongJobs + 1), (JobMemoryBytes ?? long.MaxValue) / 2);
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

    [Range(1, 100_000)]
    public int BatchItems { get; set; } = 10_000;

    [Range(1, 100_000_000)]
    public int RequestsPerSecond { get; set; } = 50_000;

    [Range(0, 86_400)]
    public int WaitSeconds { get; set; } = 600;
}
