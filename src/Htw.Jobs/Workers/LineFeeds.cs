using System.Collections.Concurrent;
using Hangfire.PostgreSql;
using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Solvers;

namespace Htw.Jobs.Workers;

/// <summary>Fetches new jobs, one of each owner in turn.</summary>
internal sealed class FirstLineFeed(PostgreSqlStorage storage, HangfireTables tables, SolverPool solvers)
    : QueueFeed(storage, tables, solvers)
{
    private string? lastOwner;

    protected override QueueEntry? TryFetch()
    {
        var entry = Tables.Fetch(QueueLine.First, lastOwner, skippedOwners: []);
        lastOwner = entry?.Owner ?? lastOwner;
        return entry;
    }
}

/// <summary>Fetches a long job only when this worker has a slot for it, so that it never holds one that another could run.</summary>
internal sealed class LongLineFeed(PostgreSqlStorage storage, HangfireTables tables, SolverPool solvers, WorkerSlots slots)
    : QueueFeed(storage, tables, solvers)
{
    protected override QueueEntry? TryFetch()
    {
        if (slots.OwnersWithoutLongSlot() is not { } skippedOwners
            || Tables.Fetch(QueueLine.Long, slots.LastLongOwner, skippedOwners) is not { } entry)
        {
            return null;
        }

        if (slots.TryTakeLongSlot(entry.Owner))
        {
            return entry;
        }

        // A job on trial took the slot meanwhile.
        Tables.PutBack(entry);
        return null;
    }

    protected override void Release(QueueEntry entry) => slots.FreeLongSlot(entry.Owner);
}

/// <summary>Fetches the jobs of batches as cores become free, one of each owner in turn.</summary>
internal sealed class BatchLineFeed(PostgreSqlStorage storage, HangfireTables tables, SolverPool solvers, BatchCores cores)
    : QueueFeed(storage, tables, solvers)
{
    private string? lastOwner;

    protected override QueueEntry? TryFetch()
    {
        // An entry that has waited for its cores for a whole lease comes up again.
        if (!cores.WantsJob || Tables.Fetch(QueueLine.Batch, lastOwner, skippedOwners: []) is not { } entry
            || !cores.TryAdd(entry.Ticket, entry.Threads))
        {
            return null;
        }

        lastOwner = entry.Owner;
        return entry;
    }

    protected override void Release(QueueEntry entry) => cores.Free(entry.Ticket);
}

/// <summary>Fetches a helper when a core is free, one of each owner in turn, and never for a job that this worker has already.</summary>
internal sealed class HelperLineFeed(PostgreSqlStorage storage, HangfireTables tables, SolverPool solvers, CoreShares cores)
    : QueueFeed(storage, tables, solvers)
{
    /// <summary>The jobs that this worker helps, by the tickets of their helpers.</summary>
    private readonly ConcurrentDictionary<long, Guid> helped = new();
    private string? lastOwner;

    protected override QueueEntry? TryFetch()
    {
        if (cores.SpareForHelpers <= helped.Count || Tables.FetchHelper(lastOwner, [.. cores.Jobs, .. helped.Values]) is not { } entry)
        {
            return null;
        }

        (helped[entry.Ticket], lastOwner) = (entry.JobId, entry.Owner);
        return entry;
    }

    protected override void Release(QueueEntry entry) => helped.TryRemove(entry.Ticket, out _);
}
