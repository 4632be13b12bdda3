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
}

/// <summary>The best bounds that a job has stored.</summary>
/// <param name="LowerBound">The width is proved to be at least this.</param>
/// <param name="UpperBound">The width of the best decomposition; null while there is none.</param>
/// <param name="Seconds">How far into its run the job was.</param>
internal sealed record Bounds(double LowerBound, double? UpperBound, double Seconds);
