using Hangfire;
using Htw.Api.Access;
using Htw.Jobs.Queueing;

namespace Htw.Api.Endpoints;

/// <summary>The Hangfire dashboard. It is read-only: jobs are changed through <c>/v1/jobs</c>, which keeps their rows true.</summary>
internal static class DashboardApi
{
    public static IServiceCollection AddDashboard(this IServiceCollection services) => services
        .AddSingleton<JobStorage>(provider => provider.GetRequiredService<JobQueue>().Storage)
        .AddHangfire(_ => { });

    // Hangfire's own filter admits loopback only. Access is decided ahead of it, as for every route.
    public static void MapDashboard(this IEndpointRouteBuilder app) => app.MapHangfireDashboard("/hangfire", new DashboardOptions
    {
        Authorization = [],
        IsReadOnlyFunc = _ => true,
        DashboardTitle = "Htw",
        DisplayStorageConnectionString = false,
        IgnoreAntiforgeryToken = true,

        // Its link back to the site would not know a prefix that a header gives.
        AppPath = null,
    }).WithMetadata(new ForOperators(InBrowser: true));
}
