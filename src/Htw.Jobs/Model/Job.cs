namespace Htw.Jobs.Model;

/// <summary>Where a job stands. The last three are final.</summary>
internal enum JobStatus
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>A job's stored result.</summary>
/// <param name="Length">Its size in bytes.</param>
/// <param name="Json">The result itself, if it is small. A large one is read apart, as a stream.</param>
internal sealed record StoredResult(int Length, byte[]? Json);

/// <summary>A stored job. <paramref name="Request"/> is JSON.</summary>
internal sealed record Job(
    Guid Id,
    string? Name,
    Guid? BatchId,
    JobKind Kind,
    string HypergraphId,
    string Request,
    JobStatus Status,
    int Attempts,
    string? Verdict,
    Bounds? Bounds,
    string? Error,
    DateTime CreatedAt,
    DateTime? StartedAt,
    DateTime? FinishedAt,
    Guid? ReusedFrom,
    IReadOnlyList<string> Workers,
    StoredResult? Result)
{
    public bool HasEnded => Status >= JobStatus.Succeeded;

    /// <summary>For a queued job whose position was looked up: that position in its line, from 1.</summary>
    public int? QueuePosition { get; init; }
}

/// <summary>Which jobs to list. A field that is null lets all pass.</summary>
internal sealed record JobFilter(JobStatus? Status, string? HypergraphId, string? NamePart, Guid? BatchId, bool WithoutBatches);
