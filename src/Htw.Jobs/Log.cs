namespace Htw.Jobs;

/// <summary>Every log message of the job layer.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "PostgreSQL is ready.")]
    public static partial void DatabaseReady(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "Htw cannot {Activity}, and will try again. Cause: {Reason}")]
    public static partial void ActivityFailed(this ILogger log, string activity, string reason);

    [LoggerMessage(LogLevel.Information, "Htw can {Activity} again.")]
    public static partial void ActivityRecovered(this ILogger log, string activity);

    [LoggerMessage(LogLevel.Information, "The solvers run on {Code}.")]
    public static partial void SolverReady(this ILogger log, string code);

    [LoggerMessage(LogLevel.Warning, "htw-solver does not run, so the JIT takes its place. {Reason}")]
    public static partial void NativeSolverUnfit(this ILogger log, string reason);

    [LoggerMessage(LogLevel.Information, "Job {JobId} was accepted as {Status}, from key {Key}.")]
    public static partial void JobAccepted(this ILogger log, Guid jobId, Model.JobStatus status, string key);

    [LoggerMessage(LogLevel.Information, "Job {JobId} was cancelled by key {Key}.")]
    public static partial void JobCancelled(this ILogger log, Guid jobId, string key);

    [LoggerMessage(LogLevel.Information, "Job {JobId} was deleted by key {Key}.")]
    public static partial void JobDeleted(this ILogger log, Guid jobId, string key);

    [LoggerMessage(LogLevel.Information, "Batch {BatchId} was accepted with {Jobs} jobs and {Refused} refused items, from key {Key}.")]
    public static partial void BatchAccepted(this ILogger log, Guid batchId, int jobs, int refused, string key);

    [LoggerMessage(LogLevel.Information, "Batch {BatchId} was cancelled by key {Key}.")]
    public static partial void BatchCancelled(this ILogger log, Guid batchId, string key);

    [LoggerMessage(LogLevel.Information, "Batch {BatchId} and its jobs were deleted by key {Key}.")]
    public static partial void BatchDeleted(this ILogger log, Guid batchId, string key);

    [LoggerMessage(LogLevel.Information, "Hypergraph {HypergraphId} and its jobs were deleted by key {Key}.")]
    public static partial void HypergraphDeleted(this ILogger log, string hypergraphId, string key);

    [LoggerMessage(LogLevel.Information, "Job {JobId} started on worker {Worker}, attempt {Attempt}, with {Threads} threads.")]
    public static partial void JobStarted(this ILogger log, Guid jobId, string worker, int attempt, int threads);

    [LoggerMessage(LogLevel.Information, "Job {JobId} ended as {Status}, with verdict {Verdict}.")]
    public static partial void JobEnded(this ILogger log, Guid jobId, Model.JobStatus status, string? verdict);

    [LoggerMessage(LogLevel.Information, "Worker {Worker} joined job {JobId}, with seed {Seed} and {Threads} threads.")]
    public static partial void HelpStarted(this ILogger log, Guid jobId, string worker, int? seed, int? threads);

    [LoggerMessage(LogLevel.Information, "Worker {Worker} left job {JobId}, with verdict {Verdict}.")]
    public static partial void HelpEnded(this ILogger log, Guid jobId, string worker, string? verdict);

    [LoggerMessage(LogLevel.Warning, "A helper of job {JobId} gave no result. The job goes on.")]
    public static partial void HelpFailed(this ILogger log, Guid jobId, Exception fault);

    [LoggerMessage(LogLevel.Error, "The lower bound of job {JobId} was rejected. Stored results for its question are no longer reused.")]
    public static partial void BoundRejected(this ILogger log, Guid jobId);

    [LoggerMessage(LogLevel.Error, "Job {JobId} threw.")]
    public static partial void JobThrew(this ILogger log, Guid jobId, Exception fault);

    [LoggerMessage(LogLevel.Information, "Job {JobId} went back to queue {Queue}.")]
    public static partial void JobRequeued(this ILogger log, Guid jobId, string queue);

    [LoggerMessage(LogLevel.Information, "Job {JobId} was ended or taken over elsewhere; this run is dropped.")]
    public static partial void JobSuperseded(this ILogger log, Guid jobId);

    [LoggerMessage(LogLevel.Warning, "Job {JobId} had no queue entry, and was given a new one.")]
    public static partial void JobRescued(this ILogger log, Guid jobId);

    [LoggerMessage(LogLevel.Warning, "The worker of job {JobId} was silent for its whole lease, so the job went back to the queue.")]
    public static partial void JobTakenBack(this ILogger log, Guid jobId);

    [LoggerMessage(LogLevel.Error, "Periodic work failed, and will be tried again.")]
    public static partial void PeriodicWorkFailed(this ILogger log, Exception fault);
}
