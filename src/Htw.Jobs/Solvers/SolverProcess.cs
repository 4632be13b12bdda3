using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Htw.Jobs.Solvers;

/// <summary>Hears of a run's progress, on the thread that waits for its result.</summary>
internal interface IRunListener
{
    void OnBounds(Bounds bounds);

    void OnSnapshot(SolverResult result);
}

/// <summary>A child process that runs the engine, one question at a time.</summary>
internal sealed class SolverProcess : IDisposable
{
    /// <summary>What the runtime and the code take, beside the heap.</summary>
    public const long OverheadBytes = 256 << 20;

    private const int ExitOnSigkill = 128 + 9;
    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(30);

    private readonly Process process;
    private readonly SolverPipe pipe;
    private readonly long heapBytes;
    private volatile SolverException? killedFor;
    private volatile bool hasQuestion;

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
            throw CannotStart(fault.Message);
        }

        pipe = new SolverPipe(process.StandardOutput.BaseStream, process.StandardInput.BaseStream);
        VolunteerForOomKiller();
        if (AwaitReady() is { } reason)
        {
            Dispose();
            throw CannotStart(reason);
        }
    }

    /// <summary>Whether it has answered every question so far, and can take another.</summary>
    public bool IsUsable { get => field && killedFor is null && !process.HasExited; private set; } = true;

    /// <summary>Whether the question of <see cref="Solve"/> has been sent, and its answer has not come yet.</summary>
    public bool HasQuestion => hasQuestion;

    /// <summary>The physical memory that it holds; 0 once it has been killed or has exited.</summary>
    public long ResidentBytes
    {
        get
        {
            try
            {
                process.Refresh();
                return killedFor is null ? process.WorkingSet64 : 0;
            }
            catch (InvalidOperationException)
            {
                return 0;
            }
        }
    }

    public SolverException OutOfMemory() => new($"The job ran out of memory: its limit is {heapBytes >> 20} MiB.");

    /// <summary>Blocks until the result is there. After <paramref name="stop"/>, that is the best so far.</summary>
    /// <exception cref="SolverException">There is none.</exception>
    public SolverResult Solve(SolverMessage request, IRunListener listener, CancellationToken stop)
    {
        IsUsable = false;
        try
        {
            Send(request);
            hasQuestion = true;
            using var stopping = stop.Register(() => Send(new(MessageKind.Stop)));
            var result = AwaitResult(listener);
            IsUsable = true;
            return result;
        }
        catch (IOException)
        {
            throw CauseOfExit();
        }
        finally
        {
            hasQuestion = false;
        }
    }

    /// <summary>Sends a message about the question that was sent last. It has no effect if that is answered already.</summary>
    public void Steer(SolverMessage message) => Send(message);

    /// <summary>Makes <see cref="Solve"/> throw the reason.</summary>
    public void Kill(SolverException reason)
    {
        killedFor ??= reason;
        try
        {
            process.Kill();
        }
        catch (InvalidOperationException)
        {
            // Another thread has disposed of it.
        }
    }

    public void Dispose()
    {
        process.Kill();
        pipe.Dispose();
        process.Dispose();
    }

    private static SolverException CannotStart(string reason) =>
        new($"A solver process does not start: {reason}") { Fault = SolverFault.CannotStart };

    /// <summary>Null once the process is ready; otherwise why it is not.</summary>
    private string? AwaitReady()
    {
        using var timeout = new Timer(_ => Kill(new("It is silent.")), null, StartTimeout, Timeout.InfiniteTimeSpan);
        try
        {
            return pipe.Receive() is { Kind: MessageKind.Ready, Text: var version } && version == SolverMessage.Version
                ? null
                : "It belongs to another version of Htw. Restart the service.";
        }
        catch (Exception fault) when (fault is IOException or JsonException)
        {
            return process.WaitForExit(TimeSpan.FromSeconds(1)) && killedFor is null
                ? $"It exited with code {process.ExitCode}."
                : "It does not answer as a solver does.";
        }
    }

    private void Send(SolverMessage message)
    {
        try
        {
            pipe.Send(message);
        }
        catch (IOException)
        {
            // It has exited, and its last message tells why.
        }
    }

    private SolverResult AwaitResult(IRunListener listener)
    {
        while (true)
        {
            var message = pipe.Receive();
            switch (message.Kind)
            {
                case MessageKind.Bounds:
                    listener.OnBounds(message.Bounds!);
                    break;
                case MessageKind.Snapshot:
                    listener.OnSnapshot(message.ToResult());
                    break;
                case MessageKind.Result:
                    return message.ToResult();
                case MessageKind.OutOfMemory:
                    throw OutOfMemory();
                default:
                    throw new SolverException(message.Text ?? "The solver sent a message out of turn.", message.Details);
            }
        }
    }

    private SolverException CauseOfExit()
    {
        if (!process.WaitForExit(TimeSpan.FromSeconds(5)))
        {
            return new SolverException("The solver wrote something that is no message.");
        }

        return killedFor ?? new SolverException(
            $"The solver stopped with exit code {process.ExitCode}. It may need more memory than it has.")
        {
            Fault = process.ExitCode == ExitOnSigkill ? SolverFault.Killed : SolverFault.Job,
        };
    }

    /// <summary>When a machine is out of memory, Linux then kills the largest solver and not the service.</summary>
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
