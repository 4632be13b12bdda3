using System.Diagnostics;

namespace Htw.Solver;

/// <summary>
/// Tells the worker of a run's progress, without eating the search's time. A large result is dear to build and store,
/// so it is sent seldom, and its bounds go ahead alone.
/// </summary>
internal sealed class Reporter : IProgress<Advance>, IDisposable
{
    /// <summary>The pause after a snapshot, as a multiple of the time that it took.</summary>
    private const int PausePerCost = 30;

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LongestFirstPause = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan WorthWaitingFor = TimeSpan.FromSeconds(1);

    private readonly Wire wire;
    private readonly TimeSpan guessedCost;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer timer;
    private readonly Lock gate = new();
    private Advance? latest;
    private Advance? announced;
    private Advance? snapshotted;
    private TimeSpan nextSnapshot;
    private bool isOver;

    public Reporter(Wire wire, Hypergraph hypergraph)
    {
        const double MicrosecondsPerName = 4;
        this.wire = wire;
        guessedCost = TimeSpan.FromMicroseconds(MicrosecondsPerName * (hypergraph.VertexCount + hypergraph.EdgeCount));
        nextSnapshot = PausePerCost * guessedCost < LongestFirstPause ? PausePerCost * guessedCost : LongestFirstPause;
        timer = new Timer(_ => Look());
        timer.Change(Tick, Timeout.InfiniteTimeSpan);
    }

    public void Report(Advance value) => Volatile.Write(ref latest, value);

    /// <summary>Nothing is sent after this returns.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isOver = true;
            timer.Dispose();
        }
    }

    private void Look()
    {
        var advance = Volatile.Read(ref latest);
        if (advance is not null && advance != snapshotted && clock.Elapsed >= nextSnapshot)
        {
            SendSnapshot(advance);
        }
        else if (advance is not null && advance != announced && nextSnapshot - clock.Elapsed > WorthWaitingFor)
        {
            UnlessOver(() => wire.Send(advance.Bounds));
            announced = advance;
        }

        UnlessOver(() => timer.Change(Tick, Timeout.InfiniteTimeSpan));
    }

    private void SendSnapshot(Advance advance)
    {
        var began = clock.Elapsed;
        try
        {
            var outcome = advance.ToOutcome();
            UnlessOver(() => wire.Send(Message.Snapshot, outcome));
        }
        catch (Exception fault) when (fault is OutOfMemoryException or InvalidOperationException)
        {
            // The run's own result meets the same fault, and reports it.
        }

        // Under the JIT, most of the first one's time is that of compiling.
        var cost = snapshotted is null ? guessedCost : clock.Elapsed - began;
        nextSnapshot = clock.Elapsed + (PausePerCost * cost);
        snapshotted = announced = advance;
    }

    private void UnlessOver(Action act)
    {
        lock (gate)
        {
            if (!isOver)
            {
                act();
            }
        }
    }
}
