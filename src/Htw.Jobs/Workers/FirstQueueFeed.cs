using Hangfire.PostgreSql;
using Htw.Jobs.Queueing;

namespace Htw.Jobs.Workers;

/// <summary>Fetches new jobs, one of each owner in turn.</summary>
internal sealed class FirstQueueFeed(PostgreSqlStorage storage, QueueEntries entries) : QueueFeed(storage, entries)
{
    private string? lastOwner;

    protected override QueueEntry? TryFetch()
    {
        var entry = Entries.Fetch(isLong: false, lastOwner, passedOver: []);
        lastOwner = entry?.Owner ?? lastOwner;
        return entry;
    }
}
