using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Htw.Api.Hosting;

/// <summary>Metrics for Prometheus, and traces where OpenTelemetry's own settings name a collector.</summary>
internal static class Telemetry
{
    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("htw").AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics
                .AddMeter(JobMetrics.MeterName, "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.RateLimiting", "System.Runtime")
                .AddPrometheusExporter());
        var ownEndpoint = builder.Configuration["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"];
        if (!string.IsNullOrEmpty(ownEndpoint) || !string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            telemetry.WithTracing(traces => traces
                .AddSource(JobTraces.SourceName)
                .AddAspNetCoreInstrumentation(requests => requests.Filter = IsWorthASpan)
                .AddOtlpExporter(exporter => UseOwnEndpoint(exporter, ownEndpoint)));
        }
    }

    /// <summary>An exporter for one signal reads only the settings for all of them.</summary>
    private static void UseOwnEndpoint(OtlpExporterOptions exporter, string? endpoint)
    {
        if (!string.IsNullOrEmpty(endpoint))
        {
            exporter.Endpoint = Uri.TryCreate(endpoint, UriKind.Absolute, out var url)
                ? url
                : throw new StartupException("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT must be a URL.");
        }
    }

    private static bool IsWorthASpan(HttpContext context) =>
        context.Request.Path.Value?.Contains("/v1/", StringComparison.Ordinal) is true;
}
