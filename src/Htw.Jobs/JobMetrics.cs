using System.Diagnostics.Metrics;
using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;
using Htw.Jobs.Workers;

namespace Htw.Jobs;

/// <summary>The job layer's instruments.</summary>
internal sealed class JobMetrics
{
    public const string MeterName = "Htw";

    private readonly Counter<long> accepted;
    private readonly Counter<long> ended;
    private readonly Histogram<double> duration;

    public JobMetrics(IMeterFactory factory, Capacity capacity, QueueLength queue)
    {
        var meter = factory.Create(MeterName);
        accepted = meter.CreateCounter<long>("htw.jobs.accepted", description: "Jobs accepted, by whether a stored answer served.");
        ended = meter.CreateCounter<long>("htw.jobs.ended", description: "Jobs that this worker ended, by status.");
        duration = meter.CreateHistogram("htw.jobs.run.duration", "s", "The length of a run.", null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.01, 0.1, 0.5, 2, 10, 60, 600, 3600] });
        meter.CreateObservableGauge("htw.jobs.running", () => capacity.Running, description: "Jobs running in this process.");
        meter.CreateObservableGauge("htw.jobs.queued", () => queue.Estimate, description: "Jobs waiting, in the whole deployment.");
    }

    public void Accepted(bool reused) => accepted.Add(1, new KeyValuePair<string, object?>("reused", reused));

    public void Ended(JobStatus status) => ended.Add(1, new KeyValuePair<string, object?>("status", status.Spelled()));

    public void Ran(TimeSpan time) => duration.Record(time.TotalSeconds);
}
