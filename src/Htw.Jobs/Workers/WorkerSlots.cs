namespace Htw.Jobs.Workers;

/// <summary>
/// Counts a worker's slots for long jobs. Beyond those it has as many
/// spare slots, each for an owner that holds none, so that one owner's long jobs do not keep out another's.
/// </summary>
internal sealed class WorkerSlots(HtwOptions options)
{
    private readonly WorkerOptions worker = options.Worker;
    private readonly Lock gate = new();
    private readonly List<string> holders = [];

    public event Action? LongSlotFreed;

    public int MostLongSlots => 2 * worker.LongJobs;

    /// <summary>The owner that took a long slot last.</summary>
    public string? LastLongOwner { get; private set; }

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
