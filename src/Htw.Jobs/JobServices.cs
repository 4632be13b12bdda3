using Htw.Jobs.Queueing;
using Htw.Jobs.Solvers;
using Htw.Jobs.Storage;
using Htw.Jobs.Workers;
using Microsoft.Extensions.DependencyInjection;

namespace Htw.Jobs;

/// <summary>Registers the job layer.</summary>
internal static class JobServices
{
    public static IServiceCollection AddJobs(this IServiceCollection services, HtwOptions options)
    {
        services
            .AddSingleton<Troubles>()
            .AddSingleton<Database>()
            .AddSingleton<Presence>()
            .AddSingleton<Pager>()
            .AddSingleton<HypergraphStore>()
            .AddSingleton<JobStore>()
            .AddSingleton<RunStore>()
            .AddSingleton<JobSignals>()
            .AddSingleton<JobQueue>()
            .AddSingleton<QueueLength>()
            .AddSingleton<JobMetrics>()
            .AddSingleton<JobDesk>()
            .AddSingleton<Capacity>()
            .AddHostedService<DatabaseListener>()
            .AddHostedService(provider => provider.GetRequiredService<Presence>())
            .AddHostedService<Takeover>();
        if (options.RetentionDays is not null)
        {
            services.AddHostedService<Retention>();
        }

        return options.RunsJobs ? services.AddWorkers() : services;
    }

    private static IServiceCollection AddWorkers(this IServiceCollection services) => services
        .AddSingleton<QueueEntries>()
        .AddSingleton<SolverPool>()
        .AddSingleton<JobRunner>()
        .AddHostedService<WorkerHost>()
        .AddHostedService<Upkeep>();
}
