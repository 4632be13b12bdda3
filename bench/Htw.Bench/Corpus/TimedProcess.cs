using System.Collections;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Htw.Bench.Corpus;

/// <summary>
/// A finished process. It is started with posix_spawn and files for its streams, as no wrapper or pipe should be on the
/// clock, and only wait4 tells the peak memory. Linux counts the starter's own memory as a floor for that peak.
/// </summary>
internal sealed unsafe partial record TimedProcess(double Seconds, long PeakMiB, int Status, bool WasKilled)
{
    private const int ReadOnly = 0;
    private const int WriteAnew = 0x241;
    private const int OwnerOnly = 0x180;
    private const int SigKill = 9;
    private const int Interrupted = 4;

    private static readonly string?[] Variables =
        [.. Environment.GetEnvironmentVariables().Cast<DictionaryEntry>().Select(entry => $"{entry.Key}={entry.Value}"), null];

    /// <summary>Keeps the calling thread, and all that it starts, to <paramref name="count"/> of the allowed cores.</summary>
    public static void PinThread(int skip, int count)
    {
        var mask = stackalloc byte[128];
        var bits = new Span<byte>(mask, 128);
        Check(sched_getaffinity(0, 128, mask));
        for (int core = 0, seen = 0; core < 8 * bits.Length; core++)
        {
            if ((bits[core / 8] >> (core % 8) & 1) == 1 && (seen++ < skip || seen > skip + count))
            {
                bits[core / 8] ^= (byte)(1 << (core % 8));
            }
        }

        Check(sched_setaffinity(0, 128, mask));
    }

    public static TimedProcess Run(string[] commandLine, string input, string output, string errors, double killAfterSeconds)
    {
        var actions = stackalloc long[32];
        Check(posix_spawn_file_actions_init(actions));
        Check(posix_spawn_file_actions_addopen(actions, 0, input, ReadOnly, 0));
        Check(posix_spawn_file_actions_addopen(actions, 1, output, WriteAnew, OwnerOnly));
        Check(posix_spawn_file_actions_addopen(actions, 2, errors, WriteAnew, OwnerOnly));
        var start = Stopwatch.GetTimestamp();
        Check(posix_spawn(out var pid, commandLine[0], actions, null, [.. commandLine, null], Variables));
        Check(posix_spawn_file_actions_destroy(actions));

        var killed = false;
        using var timer = new Timer(_ => killed = kill(pid, SigKill) == 0, null, TimeSpan.FromSeconds(killAfterSeconds), Timeout.InfiniteTimeSpan);
        var usage = stackalloc long[18];
        int status;
        while (wait4(pid, out status, 0, usage) < 0)
        {
            Check(Marshal.GetLastPInvokeError() == Interrupted ? 0 : -1);
        }

        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return new TimedProcess(Math.Round(seconds, 4), usage[4] / 1024, status, killed || (status == SigKill && seconds > killAfterSeconds - 0.1));
    }

    private static void Check(int result)
    {
        if (result != 0)
        {
            throw new Win32Exception(result < 0 ? Marshal.GetLastPInvokeError() : result);
        }
    }

    [LibraryImport("libc", SetLastError = true)]
    private static partial int sched_getaffinity(int pid, nint size, byte* mask);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int sched_setaffinity(int pid, nint size, byte* mask);

    [LibraryImport("libc")]
    private static partial int posix_spawn_file_actions_init(void* actions);

    [LibraryImport("libc")]
    private static partial int posix_spawn_file_actions_destroy(void* actions);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int posix_spawn_file_actions_addopen(void* actions, int descriptor, string path, int flags, int mode);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int posix_spawn(out int pid, string path, void* actions, void* attributes, string?[] arguments, string?[] variables);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int wait4(int pid, out int status, int options, long* usage);

    [LibraryImport("libc")]
    private static partial int kill(int pid, int signal);
}
