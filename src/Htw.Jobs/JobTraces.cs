using System.Diagnostics;
using Htw.Jobs.Model;
using Htw.Jobs.Storage;

namespace Htw.Jobs;

/// <summary>The span of a job's run. Its parent is the request that made the job, in whatever process that was.</summary>
internal static class JobTraces
{
    public const string SourceName = "Htw";

    private static readonly ActivitySource Source = new(SourceName);

    public static bool IsOn => Source.HasListeners();

    public static Activity? StartRun(ClaimedJob claim, string queue)
    {
        _ = ActivityContext.TryParse(claim.TraceParent, traceState: null, isRemote: true, out var parent);
        return Source.StartActivity("run job", ActivityKind.Consumer, parent)
            ?.SetTag("htw.job.id", claim.JobId.ToString())
            .SetTag("htw.job.attempt", claim.Attempt)
            .SetTag("htw.job.queue", queue)
            .SetTag("htw.job.wait_seconds", claim.Waited.TotalSeconds)
            .SetTag("htw.key", claim.Owner);
    }

    public static void Ended(JobStatus status, string? verdict)
    {
        if (Activity.Current is { } span && span.Source == Source)
        {
            span.SetTag("htw.job.status", status.Spelled()).SetTag("htw.job.verdict", verdict);
            span.SetStatus(status == JobStatus.Failed ? ActivityStatusCode.Error : ActivityStatusCode.Unset);
        }
    }
}
