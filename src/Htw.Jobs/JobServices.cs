using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;
using Htw.Jobs.Workers;
using Microsoft.Extensions.DependencyInjection;

namespace Htw.Jobs;

/// <summary>Registers the job layer.</summary>
internal static class JobServices
{
    public static IServiceCollection AddJobs(this IServiceCollection services) => services
        .AddSingleton<Database>()
        .AddSingleton<HypergraphStore>()
        .AddSingleton<JobStore>()
        .AddSingleton<RunStore>()
        .AddSingleton<JobSignals>()
        .AddSingleton<JobQueue>()
        .AddSingleton<QueueLength>()
        .AddSingleton<JobMetrics>()
        .AddSingleton<JobDesk>()
        .AddSingleton<Capacity>()
        .AddHostedService<DatabaseListener>();

    public static IServiceCollection AddWorkers(this IServiceCollection services) => services
        .AddSingleton<JobRunner>()
        .AddHostedService<WorkerHost>()
        .AddHostedService<Upkeep>()
        .AddHostedService<Retention>();
}
