using Htw.Jobs.Queueing;
using Htw.Jobs.Sharing;
using Htw.Jobs.Solvers;
using Htw.Jobs.Storage;
using Htw.Jobs.Workers;
using Microsoft.Extensions.DependencyInjection;

namespace Htw.Jobs;

/// <summary>Registers the job layer.</summary>
internal static class Registration
{
    public static IServiceCollection AddJobs(this IServiceCollection services, HtwOptions options)
    {
        services
            .AddSingleton<HealthState>()
            .AddSingleton<Database>()
            .AddSingleton<ProcessHeartbeat>()
            .AddSingleton<Pager>()
            .AddSingleton<HypergraphStore>()
            .AddSingleton<JobStore>()
            .AddSingleton<BatchStore>()
            .AddSingleton<RunStore>()
            .AddSingleton<JobSignals>()
            .AddSingleton<HangfireTables>()
            .AddSingleton<JobQueue>()
            .AddSingleton<QueueLimits>()
            .AddSingleton<JobMetrics>()
            .AddSingleton<JobWaiter>()
            .AddSingleton<JobService>()
            .AddSingleton<BatchService>()
            .AddSingleton<CoreShares>()
            .AddHostedService<DatabaseListener>()
            .AddHostedService(provider => provider.GetRequiredService<ProcessHeartbeat>())
            .AddHostedService<LeaseMonitor>();
        if (options.RetentionDays is not null)
        {
            services.AddHostedService<Retention>();
        }

        return options.RunsJobs ? services.AddWorkers() : services;
    }

    private static IServiceCollection AddWorkers(this IServiceCollection services) => services
        .AddSingleton<WorkerSlots>()
        .AddSingleton<BatchCores>()
        .AddSingleton<HelperStore>()
        .AddSingleton<FindingStore>()
        .AddSingleton<SharedJobs>()
        .AddSingleton<HelperRunner>()
        .AddSingleton<SolverPool>()
        .AddSingleton<JobRunner>()
        .AddHostedService<SolverMonitor>()
        .AddHostedService<WorkerHost>()
        .AddHostedService<QueueRepair>();
}
