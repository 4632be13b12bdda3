using Microsoft.Extensions.Hosting;

namespace Htw.Jobs.Solvers;

/// <summary>
/// Keeps the solver processes within their memory, each alone and all together. The limit on a heap does not bind native code.
/// And a container that exceeds its memory may be killed whole, as Kubernetes does with cgroup v2.
/// </summary>
internal sealed class SolverMonitor(SolverPool solvers, HtwOptions options, IHostApplicationLifetime lifetime, ILogger<SolverMonitor> log)
    : PeriodicService(TimeSpan.FromSeconds(0.1), lifetime, log)
{
    private readonly long mostForOne = options.Worker.HeapPerJob;
    private readonly long mostForAll = options.Worker.MemoryOfAllJobs;

    protected override Task RunOnceAsync(CancellationToken stopping)
    {
        var sizes = solvers.Busy.Select(solver => (Solver: solver, Bytes: solver.ResidentBytes)).ToList();
        if (sizes.Count == 0)
        {
            return Task.CompletedTask;
        }

        var (largest, total) = (sizes.MaxBy(size => size.Bytes), sizes.Sum(size => size.Bytes));
        if (largest.Bytes - SolverProcess.OverheadBytes > mostForOne)
        {
            largest.Solver.Kill(largest.Solver.OutOfMemory());
        }
        else if (total > mostForAll)
        {
            largest.Solver.Kill(new SolverException($"The worker's jobs ran out of memory: together they may have {mostForAll >> 20} MiB.")
            {
                Fault = largest.Bytes == total ? SolverFault.Job : SolverFault.Killed,
            });
        }

        return Task.CompletedTask;
    }
}
