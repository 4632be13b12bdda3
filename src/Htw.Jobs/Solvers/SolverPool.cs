using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Solvers;

/// <summary>Starts solver processes, native ones where the service was published with one, and keeps them between jobs.</summary>
internal sealed class SolverPool(HtwOptions options, HealthState health, ILogger<SolverPool> log) : IDisposable
{
    private const string Activity = "start a solver";
    private static readonly string NativePath = Path.Combine(AppContext.BaseDirectory, "htw-solver");
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    private readonly ConcurrentStack<SolverProcess> idle = new();
    private readonly ConcurrentDictionary<SolverProcess, bool> busy = new();
    private readonly Lock probing = new();
    private bool prefersNative = File.Exists(NativePath);

    /// <summary>The solvers that work on a job.</summary>
    public ICollection<SolverProcess> Busy => busy.Keys;

    /// <summary>Has a solver waiting for the first job.</summary>
    /// <exception cref="StartupException">None can run here.</exception>
    public void Prepare()
    {
        try
        {
            // It may have been built for a better CPU, or a newer C library.
            var native = TryStartNative();
            prefersNative = native is not null;
            idle.Push(native ?? Start(Managed()));
            log.SolverReady(prefersNative ? "native code" : "the JIT, so that the first jobs are slower");
        }
        catch (SolverException fault)
        {
            throw new StartupException($"Jobs cannot run, as Htw.Solver.dll does not start: {fault}", fault);
        }
    }

    /// <summary>Whether this worker should take jobs. After a solver failed to start, that is false until one starts again.</summary>
    public bool CanRunJobs()
    {
        lock (probing)
        {
            if (health.SinceFailureOf(Activity) >= RetryDelay)
            {
                try
                {
                    idle.Push(StartAny());
                }
                catch (SolverException)
                {
                    // The health state has it.
                }
            }

            return health.SinceFailureOf(Activity) is null;
        }
    }

    /// <exception cref="SolverException">None is idle, and none starts.</exception>
    public SolverProcess Rent()
    {
        SolverProcess? solver;
        while (idle.TryPop(out solver) && !solver.IsUsable)
        {
            solver.Dispose();
        }

        solver ??= StartAny();
        busy[solver] = true;
        return solver;
    }

    public void Return(SolverProcess solver)
    {
        busy.TryRemove(solver, out _);
        if (solver.IsUsable)
        {
            idle.Push(solver);
        }
        else
        {
            solver.Dispose();
        }
    }

    public void Dispose()
    {
        while (idle.TryPop(out var solver))
        {
            solver.Dispose();
        }
    }

    private static bool IsSetting(string name) =>
        name.StartsWith("Htw__", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("ConnectionStrings__", StringComparison.OrdinalIgnoreCase);

    private static ProcessStartInfo Native()
    {
        // A publish folder for all platforms has the libraries of OR-Tools there.
        var start = new ProcessStartInfo(NativePath);
        var libraries = Path.Combine(AppContext.BaseDirectory, "runtimes", "linux-x64", "native");
        if (Directory.Exists(libraries))
        {
            start.Environment["LD_LIBRARY_PATH"] = $"{libraries}:{Environment.GetEnvironmentVariable("LD_LIBRARY_PATH")}".TrimEnd(':');
        }

        return start;
    }

    private static ProcessStartInfo Managed()
    {
        var (program, suffix) = (Path.Combine(AppContext.BaseDirectory, "Htw.Solver"), OperatingSystem.IsWindows() ? ".exe" : "");
        var host = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet" + suffix));

        // A self-contained service has no host, and an executable for the solver instead.
        var start = File.Exists(host) ? new ProcessStartInfo(host, [program + ".dll"]) : new ProcessStartInfo(program + suffix);

        // A killed process would leave its diagnostics sockets behind.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return start;
    }

    private SolverProcess StartAny()
    {
        try
        {
            var solver = TryStartNative() ?? Start(Managed());
            health.Recover(Activity);
            return solver;
        }
        catch (SolverException fault)
        {
            health.Fail(Activity, fault);
            throw;
        }
    }

    private SolverProcess? TryStartNative()
    {
        try
        {
            return prefersNative ? Start(Native()) : null;
        }
        catch (SolverException fault)
        {
            if (health.SinceFailureOf(Activity) is null)
            {
                log.NativeSolverUnfit(fault.Message);
            }

            return null;
        }
    }

    private SolverProcess Start(ProcessStartInfo start)
    {
        // The service's secrets are not the solver's business.
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        return new SolverProcess(start, options.Worker.HeapPerJob);
    }
}
