namespace Htw.Jobs.Workers;

/// <summary>
/// Shares a worker's cores between its jobs, and counts its places for long ones. Beyond those it has as many
/// spare places, each for an owner that holds none, so that one owner's long jobs do not keep out another's.
/// </summary>
internal sealed class Capacity(HtwOptions options)
{
    private readonly WorkerOptions worker = options.Worker;
    private readonly Lock places = new();
    private readonly List<string> holders = [];
    private int running;

    public event Action? LongPlaceFreed;

    public int Running => Volatile.Read(ref running);

    public int MostLongPlaces => 2 * worker.LongJobs;

    /// <summary>The owner that took a long place last.</summary>
    public string? LastLongOwner { get; private set; }

    /// <summary>Counts a job in, and gives its threads: those it asked for, or else an even share of the cores.</summary>
    public int Enter(int? threads)
    {
        var share = Math.Max(1, worker.Cores / Interlocked.Increment(ref running));
        return Math.Min(threads ?? share, worker.Cores);
    }

    public void Leave() => Interlocked.Decrement(ref running);

    /// <summary>The owners that can get no long place now; null if none can.</summary>
    public string[]? OwnersWithoutLongPlace()
    {
        lock (places)
        {
            return holders.Count < worker.LongJobs ? [] : holders.Count < MostLongPlaces ? [.. holders] : null;
        }
    }

    public bool TryTakeLongPlace(string owner)
    {
        lock (places)
        {
            if (OwnersWithoutLongPlace()?.Contains(owner) is not false)
            {
                return false;
            }

            holders.Add(LastLongOwner = owner);
            return true;
        }
    }

    public void FreeLongPlace(string owner)
    {
        lock (places)
        {
            holders.Remove(owner);
        }

        LongPlaceFreed?.Invoke();
    }
}
