using System.Diagnostics;

namespace Htw.Solver;

/// <summary>One question in the solver process, and what its worker says about it while it runs.</summary>
internal sealed class ActiveRun(SolverPipe pipe, SolverMessage request) : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Lock gate = new();
    private Task offers = Task.CompletedTask;

    // Both are null once the run has ended, so that its memory can be collected.
    private SolverMessage? question = request;
    private SearchControl? control = new();

    public SolverResult Solve()
    {
        var began = Stopwatch.GetTimestamp();
        var hypergraph = question!.ToFile().Read();
        using var reporter = new ProgressReporter(pipe, hypergraph);
        var context = question.ToContext() with { ReadingTime = Stopwatch.GetElapsedTime(began), Progress = reporter, Control = control };
        return question.ToQuestion().Answer(hypergraph, context, stop.Token);
    }

    /// <summary>Returns at once. A message that comes after the run's end has no effect.</summary>
    public void Steer(SolverMessage message)
    {
        lock (gate)
        {
            if (control is not { } search)
            {
                return;
            }

            switch (message.Kind)
            {
                case MessageKind.Stop:
                    stop.Cancel();
                    break;
                case MessageKind.Threads:
                    search.Threads = message.Threads;
                    break;
                default:
                    offers = offers.ContinueWith(_ => Offer(search, message.Attachments), TaskScheduler.Default);
                    break;
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            (question, control) = (null, null);
            stop.Dispose();
        }
    }

    private static void Offer(SearchControl search, IReadOnlyList<ReadOnlyMemory<byte>> results)
    {
        foreach (var result in results)
        {
            try
            {
                search.Offer(ResultParts.Parse(result));
            }
            catch (Exception fault) when (fault is InvalidInputException or OutOfMemoryException or OperationCanceledException)
            {
                // The search goes on from what it has.
            }
        }
    }
}
