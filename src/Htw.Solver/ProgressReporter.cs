using System.Diagnostics;

namespace Htw.Solver;

/// <summary>
/// Tells the worker of a run's progress, without taking much of the search's time. A large result is slow to build
/// and to store, so it is sent seldom, and only its bounds are sent in between.
/// </summary>
internal sealed class ProgressReporter : IProgress<ProgressUpdate>, IDisposable
{
    /// <summary>The pause after a snapshot, as a multiple of the time that it took.</summary>
    private const int PausePerCost = 30;

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LongestFirstPause = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan WorthWaitingFor = TimeSpan.FromSeconds(1);

    private readonly SolverPipe pipe;
    private readonly TimeSpan guessedCost;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer timer;
    private readonly Lock gate = new();
    private ProgressUpdate? latest;
    private ProgressUpdate? announced;
    private ProgressUpdate? snapshotted;
    private TimeSpan nextSnapshot;
    private bool isDisposed;

    public ProgressReporter(SolverPipe pipe, Hypergraph hypergraph)
    {
        const double MicrosecondsPerName = 4;
        this.pipe = pipe;
        guessedCost = TimeSpan.FromMicroseconds(MicrosecondsPerName * (hypergraph.VertexCount + hypergraph.EdgeCount));
        nextSnapshot = PausePerCost * guessedCost < LongestFirstPause ? PausePerCost * guessedCost : LongestFirstPause;
        timer = new Timer(_ => SendWhatIsDue());
        timer.Change(Tick, Timeout.InfiniteTimeSpan);
    }

    public void Report(ProgressUpdate value) => Volatile.Write(ref latest, value);

    /// <summary>Nothing is sent after this returns.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            timer.Dispose();
        }
    }

    private void SendWhatIsDue()
    {
        var update = Volatile.Read(ref latest);
        if (update is not null && update != snapshotted && clock.Elapsed >= nextSnapshot)
        {
            SendSnapshot(update);
        }
        else if (update is not null && update != announced && nextSnapshot - clock.Elapsed > WorthWaitingFor)
        {
            UnlessDisposed(() => pipe.Send(new(MessageKind.Bounds) { Bounds = update.Bounds }));
            announced = update;
        }

        UnlessDisposed(() => timer.Change(Tick, Timeout.InfiniteTimeSpan));
    }

    private void SendSnapshot(ProgressUpdate update)
    {
        var began = clock.Elapsed;
        try
        {
            var snapshot = SolverMessage.Of(MessageKind.Snapshot, update.ToResult());
            UnlessDisposed(() => pipe.Send(snapshot));
        }
        catch (Exception fault) when (fault is OutOfMemoryException or InvalidOperationException)
        {
            // The run's own result meets the same fault, and reports it.
        }

        // Under the JIT, most of the first one's time is that of compiling.
        var cost = snapshotted is null ? guessedCost : clock.Elapsed - began;
        nextSnapshot = clock.Elapsed + (PausePerCost * cost);
        snapshotted = announced = update;
    }

    private void UnlessDisposed(Action act)
    {
        lock (gate)
        {
            if (!isDisposed)
            {
                act();
            }
        }
    }
}
