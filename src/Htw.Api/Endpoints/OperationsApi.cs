using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Htw.Api.Endpoints;

/// <summary>The answer of a health route.</summary>
internal sealed record Health(string Status);

/// <summary>The routes for whatever watches a process, in every role.</summary>
internal static class OperationsApi
{
    private static readonly Ok<Health> Healthy = TypedResults.Ok(new Health("ok"));
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public static void MapOperations(this IEndpointRouteBuilder app)
    {
        var health = app.MapGroup("").WithTags("Health").AllowAnonymous().DisableRateLimiting();
        health.MapGet("/healthz", () => Healthy).WithName("GetHealth").WithSummary("Whether the process is alive");
        health.MapGet("/readyz", GetReadinessAsync).WithName("GetReadiness").WithSummary("Whether the database answers")
            .WithDescription("503 while it does not.");
        app.MapPrometheusScrapingEndpoint("/metrics", null, pipeline => pipeline.Use(CountQueueAsync), null);
    }

    private static async Task<Ok<Health>> GetReadinessAsync(Database database)
    {
        await database.ExecuteAsync("SELECT 1").WaitAsync(Patience);
        return Healthy;
    }

    private static async Task CountQueueAsync(HttpContext context, RequestDelegate next)
    {
        // An instrument exists from its owner's first use.
        context.RequestServices.GetRequiredService<JobMetrics>();

        // In an outage the other metrics matter most, and the last count stands.
        await context.RequestServices.GetRequiredService<QueueLength>().RefreshAsync().WaitAsync(Patience)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await next(context);
    }
}
