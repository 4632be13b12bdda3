namespace Htw.Jobs.Workers;

/// <summary>Shares a worker's cores and memory between its jobs, and counts its places for long ones.</summary>
internal sealed class Capacity(HtwOptions options)
{
    private readonly WorkerOptions worker = options.Worker;
    private readonly object places = new();
    private int longJobs;
    private int running;

    public int Running => Volatile.Read(ref running);

    /// <summary>Each long job has a share, and the short ones have one between them.</summary>
    public long MemoryPerJob => worker.MemoryBytes / (worker.LongJobs + 1);

    public bool HasLongPlace => Volatile.Read(ref longJobs) < worker.LongJobs;

    /// <summary>Counts a job in, and gives its threads: those it asked for, or else an even share of the cores.</summary>
    public int Enter(int? threads)
    {
        var share = Math.Max(1, worker.Cores / Interlocked.Increment(ref running));
        return Math.Min(threads ?? share, worker.Cores);
    }

    public void Leave() => Interlocked.Decrement(ref running);

    public bool TryTakeLongPlace()
    {
        lock (places)
        {
            if (!HasLongPlace)
            {
                return false;
            }

            longJobs++;
            return true;
        }
    }

    public void FreeLongPlace()
    {
        lock (places)
        {
            longJobs--;
            Monitor.PulseAll(places);
        }
    }

    public void WaitForLongPlace(CancellationToken cancellation)
    {
        lock (places)
        {
            while (!HasLongPlace)
            {
                cancellation.ThrowIfCancellationRequested();
                Monitor.Wait(places, TimeSpan.FromSeconds(0.2));
            }
        }
    }
}
