namespace Htw.Jobs.Workers;

/// <summary>
/// Shares a worker's cores between its jobs, and counts its slots for long ones. Beyond those it has as many
/// spare slots, each for an owner that holds none, so that one owner's long jobs do not keep out another's.
/// </summary>
internal sealed class WorkerSlots(HtwOptions options)
{
    private readonly WorkerOptions worker = options.Worker;
    private readonly Lock gate = new();
    private readonly List<string> holders = [];
    private int running;

    public event Action? LongSlotFreed;

    public int Running => Volatile.Read(ref running);

    public int MostLongSlots => 2 * worker.LongJobs;

    /// <summary>The owner that took a long slot last.</summary>
    public string? LastLongOwner { get; private set; }

    /// <summary>Counts a job in, and gives its threads: those it asked for, or else an even share of the cores.</summary>
    public int Enter(int? threads)
    {
        var share = Math.Max(1, worker.Cores / Interlocked.Increment(ref running));
        return Math.Min(threads ?? share, worker.Cores);
    }

    public void Leave() => Interlocked.Decrement(ref running);

    /// <summary>The owners that can get no long slot now; null if none can.</summary>
    public string[]? OwnersWithoutLongSlot()
    {
        lock (gate)
        {
            return holders.Count < worker.LongJobs ? [] : holders.Count < MostLongSlots ? [.. holders] : null;
        }
    }

    public bool TryTakeLongSlot(string owner)
    {
        lock (gate)
        {
            if (OwnersWithoutLongSlot()?.Contains(owner) is not false)
            {
                return false;
            }

            holders.Add(LastLongOwner = owner);
            return true;
        }
    }

    public void FreeLongSlot(string owner)
    {
        lock (gate)
        {
            holders.Remove(owner);
        }

        LongSlotFreed?.Invoke();
    }
}
