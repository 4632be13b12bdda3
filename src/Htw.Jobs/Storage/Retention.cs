namespace Htw.Jobs.Storage;

/// <summary>Deletes the jobs that ended longer ago than the retention, and then the hypergraphs without a job or a use since.</summary>
internal sealed class Retention(JobStore jobs, HypergraphStore hypergraphs, HtwOptions options, ILogger<Retention> log)
    : Chore(TimeSpan.FromSeconds(Math.Clamp(AgeOf(options).TotalSeconds / 2, 1, LongestPauseSeconds)), log)
{
    private const int Batch = 1000;
    private const double LongestPauseSeconds = 600;

    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        var (age, isMore) = (AgeOf(options), true);
        while (isMore && !stopping.IsCancellationRequested)
        {
            isMore = await jobs.DeleteEndedAsync(age, Batch) == Batch
                || await hypergraphs.DeleteUnusedAsync(age + HypergraphStore.RenewalLag, Batch) == Batch;
        }
    }

    private static TimeSpan AgeOf(HtwOptions options) => TimeSpan.FromDays(options.RetentionDays!.Value);
}
