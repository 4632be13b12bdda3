using Htw.Api.Access;
using Htw.Jobs.Solvers;
using Htw.Jobs.Storage;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Htw.Api.Endpoints;

/// <summary>The answer of a health route.</summary>
internal sealed record Health(string Status);

/// <summary>The routes for whatever watches a process, in every role.</summary>
internal static class OperationsApi
{
    private static readonly Ok<Health> Healthy = TypedResults.Ok(new Health("ok"));
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    public static void MapOperations(this IEndpointRouteBuilder app)
    {
        var health = app.MapGroup("").WithTags("Health").AllowAnonymous().DisableRateLimiting();
        health.MapGet("/healthz", () => Healthy).WithName("GetHealth").WithSummary("Whether the process is alive");
        health.MapGet("/readyz", GetReadinessAsync).WithName("GetReadiness").WithSummary("Whether the process can do its work")
            .WithDescription("503 while the database is away, read-only or full, or while a worker cannot fetch jobs or start a solver.");
        app.MapPrometheusScrapingEndpoint("/metrics", null, pipeline => pipeline.Use(RefreshMetricsAsync), null)
            .WithMetadata(new ForOperators());
    }

    private static async Task<Ok<Health>> GetReadinessAsync(ProcessHeartbeat heartbeat) =>
        await heartbeat.FindFaultAsync().WaitAsync(LongestWait) is { } fault
            ? throw new RefusedException(Refusal.Unavailable, $"{Describe(fault)} The log has the cause.")
            : Healthy;

    private static string Describe(Exception fault) => fault switch
    {
        SolverException => "This worker cannot start a solver.",
        _ when Outage.IsOutOfMemory(fault) => "This process is out of memory.",
        _ => Outage.Describe(fault),
    };

    private static async Task RefreshMetricsAsync(HttpContext context, RequestDelegate next)
    {
        // In an outage the other metrics matter most, and the last counts stand.
        await context.RequestServices.GetRequiredService<JobMetrics>().RefreshAsync().WaitAsync(LongestWait)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await next(context);
    }
}
