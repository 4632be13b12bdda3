using Microsoft.Extensions.Hosting;

namespace Htw.Jobs.Storage;

/// <summary>Deletes the jobs that ended longer ago than the retention, and then the old hypergraphs and batches that have none.</summary>
internal sealed class Retention(
    JobStore jobs, BatchStore batches, HypergraphStore hypergraphs, HtwOptions options, IHostApplicationLifetime lifetime,
    ILogger<Retention> log)
    : PeriodicService(TimeSpan.FromSeconds(Math.Clamp(AgeOf(options).TotalSeconds / 2, 1, LongestPauseSeconds)), lifetime, log)
{
    private const int RowsPerDelete = 1000;
    private const double LongestPauseSeconds = 600;

    protected override async Task RunOnceAsync(CancellationToken stopping)
    {
        var (age, isMore) = (AgeOf(options), true);
        while (isMore && !stopping.IsCancellationRequested)
        {
            isMore = await jobs.DeleteEndedAsync(age, RowsPerDelete) == RowsPerDelete
                || await hypergraphs.DeleteUnusedAsync(age + HypergraphStore.RenewalLag, RowsPerDelete) == RowsPerDelete;
        }

        await batches.DeleteEmptyAsync(age);
    }

    private static TimeSpan AgeOf(HtwOptions options) => TimeSpan.FromDays(options.RetentionDays!.Value);
}
