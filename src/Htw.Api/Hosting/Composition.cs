using System.IO.Compression;
using Htw.Api.Access;
using Htw.Api.Contracts;
using Htw.Api.Endpoints;
using Htw.Api.Http;
using Htw.Api.Memory;
using Htw.Api.OpenApi;
using Microsoft.AspNetCore.ResponseCompression;

namespace Htw.Api.Hosting;

/// <summary>Puts the service together for its role.</summary>
internal static class Composition
{
    public static HtwOptions AddHtw(this WebApplicationBuilder builder)
    {
        var options = Settings.Read(builder.Configuration);

        // Parsing and inline solving keep a pool thread busy; health checks must still find one.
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
            .AddJobs(options)
            .AddSingleton<MemoryBudget>()
            .AddSingleton<SharedReplies>()
            .AddSingleton<RequestBodies>()
            .AddSingleton<RequestReader>()
            .AddSingleton<HypergraphLoader>()
            .AddSingleton<BatchReader>()
            .AddSingleton<JobReplies>()
            .AddSingleton<InlineGate>()
            .AddRequestRateLimit(options.Limits)
            .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .AddCompression()
            .AddApiDescription()
            .AddDashboard();
        CurrentCaller.AddTo(builder.Services);
        builder.AddTelemetry();
        return options;
    }

    public static void UseHtw(this WebApplication app, HtwOptions options)
    {
        app.UseMiddleware<PathPrefix>();
        app.UseHeadAsGet();
        app.UseResponseCompression();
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
        if (options.HasKeys)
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
            app.MapHypergraphs().MapJobs().MapBatches().MapInline().MapPlan().MapDashboard();
        }
    }

    /// <summary>No reply holds a secret beside a stranger's text, so compressing is safe under TLS too.</summary>
    private static IServiceCollection AddCompression(this IServiceCollection services) => services
        .Configure<BrotliCompressionProviderOptions>(brotli => brotli.Level = CompressionLevel.Optimal)
        .Configure<GzipCompressionProviderOptions>(gzip => gzip.Level = CompressionLevel.Optimal)
        .AddResponseCompression(compression =>
        {
            compression.EnableForHttps = true;
            compression.MimeTypes = [.. ResponseCompressionDefaults.MimeTypes, "image/svg+xml", "text/vnd.graphviz", "text/csv"];
        });
}
