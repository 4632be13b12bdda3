using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Htw.Jobs.Solvers;

/// <summary>Starts solver processes, native ones where the service was published with one, and keeps them between jobs.</summary>
internal sealed class SolverPool(HtwOptions options, ILogger<SolverPool> log) : IDisposable
{
    private static readonly string NativePath = Path.Combine(AppContext.BaseDirectory, "htw-solver");

    private readonly ConcurrentStack<SolverProcess> idle = new();
    private volatile bool isNative = File.Exists(NativePath);

    /// <summary>Has a solver waiting for the first job.</summary>
    /// <exception cref="StartupException">None can run here.</exception>
    public void Prepare()
    {
        try
        {
            Return(isNative ? TryStartNative() ?? Rent() : Rent());
            log.SolverReady(isNative ? "native code" : "the JIT, so that the first jobs are slower");
        }
        catch (SolverException fault)
        {
            throw new StartupException($"Jobs cannot run, as Htw.Solver.dll does not start: {fault}", fault);
        }
    }

    public SolverProcess Rent()
    {
        while (idle.TryPop(out var solver))
        {
            if (solver.IsSound)
            {
                return solver;
            }

            solver.Dispose();
        }

        var start = isNative ? Native() : Managed();

        // The service's secrets are not the solver's business.
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        return new SolverProcess(start, options.Worker.HeapPerJob);
    }

    public void Return(SolverProcess solver)
    {
        if (solver.IsSound)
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

    /// <summary>It may have been built for a better CPU, or a newer C library.</summary>
    private SolverProcess? TryStartNative()
    {
        try
        {
            return Rent();
        }
        catch (SolverException fault)
        {
            log.NativeSolverUnfit(fault.ToString());
            isNative = false;
            return null;
        }
    }
}
