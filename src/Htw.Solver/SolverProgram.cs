using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Htw.Solver;

/// <summary>
/// The process in which a worker runs the engine, one question at a time. Here a job has a heap and a memory limit of its own,
/// and the code can be native. It lives for as long as its standard input is open.
/// </summary>
internal static class SolverProgram
{
    private const long MostIdleBytes = 64 << 20;

    public static void Main()
    {
        // These signals reach every process of a terminal or a systemd unit. The worker wants the best result first, so they are ignored.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        using var pipe = new SolverPipe(Console.OpenStandardInput(), Console.OpenStandardOutput());
        using var runs = new BlockingCollection<Func<SolverResult>>();
        new Thread(() => Listen(pipe, runs)) { IsBackground = true, Name = "Htw pipe" }.Start();
        pipe.Send(new(MessageKind.Ready) { Text = SolverMessage.Version });
        while (true)
        {
            Reply(pipe, runs.Take());
            if (GC.GetGCMemoryInfo().TotalCommittedBytes > MostIdleBytes)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }
    }

    private static void Listen(SolverPipe pipe, BlockingCollection<Func<SolverResult>> runs)
    {
        CancellationTokenSource? stop = null;
        try
        {
            while (true)
            {
                stop = HandleNext(pipe, runs, stop);
            }
        }
        catch (IOException)
        {
            // The worker is done, or dead.
            Environment.Exit(0);
        }
        catch (OutOfMemoryException)
        {
            pipe.Send(new(MessageKind.OutOfMemory));
            Environment.Exit(0);
        }
    }

    /// <summary>Takes one message, and returns the source that stops the present run.</summary>
    private static CancellationTokenSource? HandleNext(
        SolverPipe pipe, BlockingCollection<Func<SolverResult>> runs, CancellationTokenSource? present)
    {
        var message = pipe.Receive();
        if (message.Kind == MessageKind.Stop)
        {
            present?.Cancel();
            return present;
        }

        var stop = new CancellationTokenSource();
        runs.Add(() => Solve(pipe, message, stop.Token));
        return stop;
    }

    private static SolverResult Solve(SolverPipe pipe, SolverMessage message, CancellationToken stop)
    {
        var began = Stopwatch.GetTimestamp();
        var hypergraph = message.ToFile().Read();
        using var reporter = new ProgressReporter(pipe, hypergraph);
        var context = message.ToContext() with { ReadingTime = Stopwatch.GetElapsedTime(began), Progress = reporter };
        return message.Question!.Answer(hypergraph, context, stop);
    }

    private static void Reply(SolverPipe pipe, Func<SolverResult> solve)
    {
        try
        {
            pipe.Send(SolverMessage.Of(MessageKind.Result, solve()));
        }
        catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException)
        {
            pipe.Send(new(MessageKind.OutOfMemory));
        }
        catch (Exception fault)
        {
            pipe.Send(new(MessageKind.Fault) { Text = fault.GetBaseException().Message, Details = fault.ToString() });
        }
    }
}
