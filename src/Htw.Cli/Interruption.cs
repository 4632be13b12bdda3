using System.Runtime.InteropServices;

namespace Htw.Cli;

/// <summary>Turns SIGINT and SIGTERM into a cancellation, so that the best result so far is printed.</summary>
internal sealed class Interruption : IDisposable
{
    // Tools such as timeout send one signal twice. Only a later one means that the user will not wait.
    private const int PatienceMilliseconds = 2000;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt;
    private readonly PosixSignalRegistration terminate;
    private long firstSignal;

    public Interruption()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
    }

    public CancellationToken Token => source.Token;

    /// <summary>The source has no timer to free, and a handler that is under way may still use it.</summary>
    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        Interlocked.CompareExchange(ref firstSignal, Environment.TickCount64, 0);
        context.Cancel = Environment.TickCount64 - firstSignal < PatienceMilliseconds;
        source.Cancel();
    }
}
