namespace Htw.Api.Contracts;

/// <summary>A job.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">The label that it was given.</param>
/// <param name="BatchId">The batch that it belongs to.</param>
/// <param name="Kind">What it computes.</param>
/// <param name="HypergraphId">Its hypergraph.</param>
/// <param name="Status">Where it stands.</param>
/// <param name="QueuePosition">While it is queued: its position in line among this key's jobs, from 1.</param>
/// <param name="Request">The question, with its defaults spelled out.</param>
/// <param name="Progress">The best bounds so far.</param>
/// <param name="Verdict">The result's verdict, once the job has ended.</param>
/// <param name="Result">The result, once the job has ended; null in lists.</param>
/// <param name="Error">Why it failed.</param>
/// <param name="Attempts">How often it was started, not counting runs that were handed back to the queue.</param>
/// <param name="ReusedFrom">The earlier job whose result answered this one.</param>
/// <param name="Workers">The workers that have taken part, as host name and process id.</param>
/// <param name="CreatedAt">When it was accepted.</param>
/// <param name="StartedAt">When its latest run began.</param>
/// <param name="FinishedAt">When it ended.</param>
internal sealed record JobReply(
    Guid Id, string? Name, Guid? BatchId, JobKind Kind, string HypergraphId, JobStatus Status, int? QueuePosition,
    RawJson<QuestionSchema> Request, Bounds? Progress, string? Verdict, RawJson<ResultSchema>? Result, string? Error, int Attempts,
    Guid? ReusedFrom, IReadOnlyList<string> Workers, DateTime CreatedAt, DateTime? StartedAt, DateTime? FinishedAt)
{
    public static JobReply Of(Job job, byte[]? result) => new(
        job.Id, job.Name, job.BatchId, job.Kind, job.HypergraphId, job.Status, job.QueuePosition, new(job.Request), job.Bounds,
        job.HasEnded ? job.Verdict : null, result is null ? null : new(result), job.Error, job.Attempts, job.ReusedFrom, job.Workers,
        job.CreatedAt, job.StartedAt, job.FinishedAt);
}
