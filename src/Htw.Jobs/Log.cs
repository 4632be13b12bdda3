namespace Htw.Jobs;

/// <summary>Every log message of the job layer.</summary>
internal static partial class Log
{
    [LoggerMessage(LogLevel.Information, "PostgreSQL is ready.")]
    public static partial void DatabaseReady(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "PostgreSQL is away, and will be tried again: {Reason}")]
    public static partial void DatabaseAway(this ILogger log, string reason);

    [LoggerMessage(LogLevel.Information, "Job {JobId} was accepted as {Status}.")]
    public static partial void JobAccepted(this ILogger log, Guid jobId, Model.JobStatus status);

    [LoggerMessage(LogLevel.Debug, "Job {JobId} started, attempt {Attempt}, on {Threads} threads.")]
    public static partial void JobStarted(this ILogger log, Guid jobId, int attempt, int threads);

    [LoggerMessage(LogLevel.Information, "Job {JobId} ended as {Status}, with verdict {Verdict}.")]
    public static partial void JobEnded(this ILogger log, Guid jobId, Model.JobStatus status, string? verdict);

    [LoggerMessage(LogLevel.Error, "Job {JobId} threw.")]
    public static partial void JobThrew(this ILogger log, Guid jobId, Exception fault);

    [LoggerMessage(LogLevel.Information, "Job {JobId} went back to queue {Queue}.")]
    public static partial void JobRequeued(this ILogger log, Guid jobId, string queue);

    [LoggerMessage(LogLevel.Information, "Job {JobId} was ended or taken over elsewhere; this run is dropped.")]
    public static partial void JobSuperseded(this ILogger log, Guid jobId);

    [LoggerMessage(LogLevel.Warning, "Job {JobId} had no queue entry, and was given a new one.")]
    public static partial void JobRescued(this ILogger log, Guid jobId);

    /// <summary>An outage is logged once, by the listener.</summary>
    public static void UpkeepFailedUnlessOutage(this ILogger log, Exception fault)
    {
        if (!Storage.Outage.Caused(fault))
        {
            log.UpkeepFailed(fault);
        }
    }

    [LoggerMessage(LogLevel.Error, "Upkeep failed, and will be tried again.")]
    private static partial void UpkeepFailed(this ILogger log, Exception fault);
}
