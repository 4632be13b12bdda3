using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Htw.Solver;

/// <summary>
/// The process in which a worker runs the engine, one order at a time. Here a job has a heap and a memory limit of its own,
/// and the code can be native. It lives for as long as its standard input is open.
/// </summary>
internal static class SolverProgram
{
    private const long MostIdleBytes = 64 << 20;

    public static void Main()
    {
        // These reach every process of a terminal or a unit. The worker asks for the best result first.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        using var wire = new Wire(Console.OpenStandardInput(), Console.OpenStandardOutput());
        using var orders = new BlockingCollection<Func<Outcome>>();
        new Thread(() => Listen(wire, orders)) { IsBackground = true, Name = "Htw orders" }.Start();
        wire.Send(Message.Ready);
        while (true)
        {
            Reply(wire, orders.Take());
            if (GC.GetGCMemoryInfo().TotalCommittedBytes > MostIdleBytes)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }
    }

    private static void Listen(Wire wire, BlockingCollection<Func<Outcome>> orders)
    {
        CancellationTokenSource? stop = null;
        try
        {
            while (true)
            {
                stop = Obey(wire, orders, stop);
            }
        }
        catch (IOException)
        {
            // The worker is done, or dead.
            Environment.Exit(0);
        }
        catch (OutOfMemoryException)
        {
            wire.Send(Message.OutOfMemory);
            Environment.Exit(0);
        }
    }

    /// <summary>Takes one message, and gives the way to stop the present order.</summary>
    private static CancellationTokenSource? Obey(Wire wire, BlockingCollection<Func<Outcome>> orders, CancellationTokenSource? present)
    {
        var message = wire.Next();
        if (message == Message.Stop)
        {
            present?.Cancel();
            return present;
        }

        var (order, input) = wire.ReadOrder(message);
        var stop = new CancellationTokenSource();
        orders.Add(() => Solve(wire, order, input, stop.Token));
        return stop;
    }

    private static Outcome Solve(Wire wire, Order order, Input input, CancellationToken stop)
    {
        var began = Stopwatch.GetTimestamp();
        var hypergraph = input.Read();
        using var reporter = new Reporter(wire, hypergraph);
        return order.Answer(hypergraph, Stopwatch.GetElapsedTime(began), reporter, stop);
    }

    private static void Reply(Wire wire, Func<Outcome> solve)
    {
        try
        {
            wire.Send(Message.Result, solve());
        }
        catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException)
        {
            wire.Send(Message.OutOfMemory);
        }
        catch (Exception fault)
        {
            wire.Send(fault);
        }
    }
}
