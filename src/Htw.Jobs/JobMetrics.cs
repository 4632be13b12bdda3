using System.Diagnostics.Metrics;
using Htw.Jobs.Model;
using Htw.Jobs.Storage;
using Htw.Jobs.Workers;

namespace Htw.Jobs;

/// <summary>The job layer's instruments.</summary>
internal sealed class JobMetrics
{
    public const string MeterName = "Htw";

    private readonly JobStore jobs;
    private readonly ProcessHeartbeat heartbeat;
    private readonly Counter<long> accepted;
    private readonly Counter<long> ended;
    private readonly Histogram<double> duration;
    private readonly Histogram<double> wait;
    private (long Count, double OldestSeconds) queued;
    private long workers;

    public JobMetrics(IMeterFactory factory, CoreShares cores, JobStore jobs, ProcessHeartbeat heartbeat)
    {
        (this.jobs, this.heartbeat) = (jobs, heartbeat);
        var meter = factory.Create(MeterName);
        var seconds = new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.01, 0.1, 0.5, 2, 10, 60, 600, 3600] };
        accepted = meter.CreateCounter<long>("htw.jobs.accepted", description: "Jobs accepted, by whether a stored answer served.");
        ended = meter.CreateCounter<long>("htw.jobs.ended", description: "Jobs that this worker ended, by status.");
        duration = meter.CreateHistogram("htw.jobs.run.duration", "s", "The length of a run.", null, seconds);
        wait = meter.CreateHistogram("htw.jobs.wait.duration", "s", "The time in the queue before a run.", null, seconds);
        meter.CreateObservableGauge("htw.jobs.running", () => cores.Running, description: "Jobs running in this process.");
        meter.CreateObservableGauge("htw.jobs.queued", () => queued.Count, description: "Jobs waiting, in the whole deployment.");
        meter.CreateObservableGauge("htw.jobs.oldest_queued", () => queued.OldestSeconds, "s", "The longest wait among those.");
        meter.CreateObservableGauge(
            "htw.workers.live", () => workers, description: "Workers heard within their lease, in the whole deployment.");
    }

    /// <summary>Reads the figures of the whole deployment from the database.</summary>
    public async Task RefreshAsync() => (queued, workers) = (await jobs.MeasureQueueAsync(), await heartbeat.CountWorkersAsync());

    public void Accepted(bool reused, int count = 1) => accepted.Add(count, new KeyValuePair<string, object?>("reused", reused));

    public void Ended(JobStatus status) => ended.Add(1, new KeyValuePair<string, object?>("status", status.Spelled()));

    public void Ran(TimeSpan time) => duration.Record(time.TotalSeconds);

    public void Waited(TimeSpan time) => wait.Record(time.TotalSeconds);
}
