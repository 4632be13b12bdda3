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

/// <summary>What a job computes.</summary>
internal enum JobKind
{
    Width,
    Separator,
}

/// <summary>A stored job. <paramref name="Request"/> and <paramref name="Result"/> are JSON.</summary>
internal sealed record Job(
    Guid Id,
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
    string? Result)
{
    public bool HasEnded => Status >= JobStatus.Succeeded;

    /// <summary>Of a queued job, where it was looked up: its place in its line, from 1.</summary>
    public int? QueuePosition { get; init; }
}
