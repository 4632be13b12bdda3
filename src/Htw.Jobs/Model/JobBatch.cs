namespace Htw.Jobs.Model;

/// <summary>How many items of a batch have each status.</summary>
internal sealed record BatchCounts(int Queued, int Running, int Succeeded, int Failed, int Cancelled, int Refused);

/// <summary>A stored batch: one question about many hypergraphs. <paramref name="Request"/> is JSON.</summary>
internal sealed record JobBatch(
    Guid Id, string? Name, string Request, byte[] Fingerprint, bool WasCancelled, BatchCounts Counts, DateTime CreatedAt,
    DateTime? LastEndAt)
{
    public bool HasEnded => Counts.Queued + Counts.Running == 0;

    public JobStatus Status => this switch
    {
        { HasEnded: true } => WasCancelled ? JobStatus.Cancelled : JobStatus.Succeeded,
        { Counts.Running: 0, LastEndAt: null } => JobStatus.Queued,
        _ => JobStatus.Running,
    };
}

/// <summary>Where an item of a batch stands: as its job does, or refused if it has none.</summary>
internal enum ItemStatus
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
    Refused,
}

/// <summary>What has become of one item of a batch.</summary>
/// <param name="Index">Its position in the batch, from 0.</param>
/// <param name="Name">Its name.</param>
/// <param name="JobId">Its job; null if it was refused.</param>
/// <param name="Status">Its job's status, or refused.</param>
/// <param name="Verdict">The verdict, once its job has ended.</param>
/// <param name="LowerBound">The best lower bound so far.</param>
/// <param name="UpperBound">The best upper bound so far.</param>
/// <param name="Seconds">How long the engine ran.</param>
/// <param name="Error">Why it was refused, or why its job failed.</param>
internal sealed record BatchResult(
    int Index, string? Name, Guid? JobId, ItemStatus Status, string? Verdict, double? LowerBound, double? UpperBound, double? Seconds,
    string? Error);
