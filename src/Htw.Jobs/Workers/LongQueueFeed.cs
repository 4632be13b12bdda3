using Hangfire.PostgreSql;
using Htw.Jobs.Queueing;

namespace Htw.Jobs.Workers;

/// <summary>Fetches a long job only when this worker has a place for it, so that it never holds one that another could run.</summary>
internal sealed class LongQueueFeed(PostgreSqlStorage storage, QueueEntries entries, Capacity capacity) : QueueFeed(storage, entries)
{
    protected override QueueEntry? TryFetch()
    {
        if (capacity.OwnersWithoutLongPlace() is not { } passedOver
            || Entries.Fetch(isLong: true, capacity.LastLongOwner, passedOver) is not { } entry)
        {
            return null;
        }

        if (capacity.TryTakeLongPlace(entry.Owner))
        {
            return entry;
        }

        // A job on trial took the place meanwhile.
        Entries.PutBack(entry);
        return null;
    }

    protected override void Release(QueueEntry entry) => capacity.FreeLongPlace(entry.Owner);
}
