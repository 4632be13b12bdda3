using System.Diagnostics;
using System.Globalization;

namespace Htw.Jobs.Solvers;

/// <summary>Hears of a run's progress, on the thread that waits for its result.</summary>
internal interface IRunListener
{
    void OnBounds(Bounds bounds);

    void OnSnapshot(Outcome outcome);
}

/// <summary>A child process that runs the engine, one order at a time.</summary>
internal sealed class SolverProcess : IDisposable
{
    private const int ExitOnSigkill = 128 + 9;

    /// <summary>What the runtime and the code take, beside the heap.</summary>
    private const long OverheadBytes = 256 << 20;

    private readonly Process process;
    private readonly Wire wire;
    private readonly long heapBytes;
    private volatile string? killedFor;

    /// <summary>Starts the process, and waits until it listens.</summary>
    /// <exception cref="SolverException">It cannot run here.</exception>
    public SolverProcess(ProcessStartInfo start, long heapBytes)
    {
        this.heapBytes = heapBytes;
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        start.Environment["DOTNET_GCHeapHardLimit"] = heapBytes.ToString("x", CultureInfo.InvariantCulture);
        try
        {
            process = Process.Start(start)!;
        }
        catch (System.ComponentModel.Win32Exception fault)
        {
            throw new SolverException("The solver could not be started.", fault.Message);
        }

        wire = new Wire(process.StandardOutput.BaseStream, process.StandardInput.BaseStream);
        VolunteerForOomKiller();
        try
        {
            wire.Next();
        }
        catch (IOException)
        {
            using var self = this;
            throw Death();
        }
    }

    /// <summary>Whether it has answered every order so far, and can take another.</summary>
    public bool IsSound { get => field && killedFor is null && !process.HasExited; private set; } = true;

    private string OutOfMemory => $"The job ran out of memory: its limit is {heapBytes >> 20} MiB.";

    /// <summary>Blocks until the result is there. After <paramref name="stop"/>, that is the best so far.</summary>
    /// <exception cref="SolverException">There is none.</exception>
    public Outcome Solve(Order order, Input input, IRunListener listener, CancellationToken stop)
    {
        IsSound = false;
        try
        {
            Tell(() => wire.Send(order, input));
            using var stopping = stop.Register(() => Tell(() => wire.Send(Message.Stop)));
            var outcome = AwaitResult(listener);
            IsSound = true;
            return outcome;
        }
        catch (IOException)
        {
            throw Death();
        }
    }

    /// <summary>The heap's limit does not bind native code, so the whole process is watched too.</summary>
    public void KillIfTooLarge()
    {
        try
        {
            process.Refresh();
            if (process.WorkingSet64 - OverheadBytes > heapBytes)
            {
                Kill(OutOfMemory);
            }
        }
        catch (InvalidOperationException)
        {
            // It has exited, which Solve reports.
        }
    }

    /// <summary>Makes <see cref="Solve"/> throw, with the reason.</summary>
    public void Kill(string reason)
    {
        killedFor ??= reason;
        process.Kill();
    }

    public void Dispose()
    {
        process.Kill();
        wire.Dispose();
        process.Dispose();
    }

    private static void Tell(Action send)
    {
        try
        {
            send();
        }
        catch (IOException)
        {
            // It has exited, and what it said last tells why.
        }
    }

    private Outcome AwaitResult(IRunListener listener)
    {
        while (true)
        {
            switch (wire.Next())
            {
                case Message.Bounds:
                    listener.OnBounds(wire.ReadBounds()!);
                    break;
                case Message.Snapshot:
                    listener.OnSnapshot(wire.ReadOutcome());
                    break;
                case Message.Result:
                    return wire.ReadOutcome();
                case Message.Fault:
                    throw new SolverException(wire.ReadText(), wire.ReadText());
                case Message.OutOfMemory:
                    throw new SolverException(OutOfMemory);
                default:
                    throw new SolverException("The solver wrote something that is no message.");
            }
        }
    }

    private SolverException Death()
    {
        process.WaitForExit();
        return killedFor is { } reason
            ? new SolverException(reason)
            : new SolverException($"The solver stopped with exit code {process.ExitCode}. It may need more memory than it has.")
            {
                WasKilled = process.ExitCode == ExitOnSigkill,
            };
    }

    /// <summary>When a machine or a container is out of memory, Linux then kills the largest solver and not the service.</summary>
    private void VolunteerForOomKiller()
    {
        try
        {
            File.WriteAllText($"/proc/{process.Id}/oom_score_adj", "1000");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Not Linux, or not allowed.
        }
    }
}
