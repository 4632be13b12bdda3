using Htw.Api.Access;
using Htw.Api.Endpoints;
using Htw.Api.Http;
using Htw.Api.OpenApi;
using OpenTelemetry.Metrics;

namespace Htw.Api.Hosting;

/// <summary>Puts the service together for its role.</summary>
internal static class Composition
{
    public static HtwOptions AddHtw(this WebApplicationBuilder builder)
    {
        var options = Settings.Read(builder.Configuration);

        // Parsing, inline solving and Hangfire's client all keep a pool thread busy; health checks must still find one.
        ThreadPool.GetMinThreads(out var threads, out var ports);
        ThreadPool.SetMinThreads(Math.Max(threads, options.Limits.InlineConcurrency + Environment.ProcessorCount + 16), ports);

        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = options.Limits.BodyBytes;
            kestrel.ConfigureEndpointDefaults(endpoint => LocalOnly.CheckEndpoint(endpoint.EndPoint, options));
        });
        builder.Services
            .AddSingleton(options)
            .AddJobs()
            .AddSingleton<RequestReader>()
            .AddSingleton<InlineGate>()
            .AddRequestRateLimit(options.Limits)
            .ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .AddApiDescription()
            .AddDashboard();
        builder.Services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(JobMetrics.MeterName, "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.RateLimiting", "System.Runtime")
            .AddPrometheusExporter());
        if (options.Role != Role.Api)
        {
            builder.Services.AddWorkers();
        }

        return options;
    }

    public static void UseHtw(this WebApplication app, HtwOptions options)
    {
        app.UseMiddleware<Problems>();
        app.UseMiddleware<SecurityHeaders>();
        if (options.Role != Role.Worker)
        {
            // These hold no data, and are all that is served ahead of the key check.
            app.UseDefaultFiles().UseStaticFiles();
            app.UseApiDescription();
        }

        app.UseRouting();
        app.UseRateLimiter();
        if (options.ApiKeys.Length > 0)
        {
            app.UseMiddleware<ApiKeys>();
        }
        else
        {
            app.UseMiddleware<LocalOnly>();
        }

        app.MapOperations();
        if (options.Role != Role.Worker)
        {
            app.MapHypergraphs().MapJobs().MapInline().MapDashboard();
        }
    }
}
