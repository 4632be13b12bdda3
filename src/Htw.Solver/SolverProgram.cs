using System.Collections.Concurrent;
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
        using var runs = new BlockingCollection<ActiveRun>();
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

    private static void Listen(SolverPipe pipe, BlockingCollection<ActiveRun> runs)
    {
        ActiveRun? present = null;
        try
        {
            while (true)
            {
                present = HandleNext(pipe, runs, present);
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

    /// <summary>Takes one message, and returns the run to which the next one belongs.</summary>
    private static ActiveRun? HandleNext(SolverPipe pipe, BlockingCollection<ActiveRun> runs, ActiveRun? present)
    {
        var message = pipe.Receive();
        if (message.Kind != MessageKind.Solve)
        {
            present?.Steer(message);
            return present;
        }

        var run = new ActiveRun(pipe, message);
        runs.Add(run);
        return run;
    }

    private static void Reply(SolverPipe pipe, ActiveRun run)
    {
        try
        {
            using (run)
            {
                pipe.Send(SolverMessage.Of(MessageKind.Result, run.Solve()));
            }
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
