using System.Globalization;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Htw.Api.Hosting;

/// <summary>Metrics for Prometheus, and traces where OpenTelemetry's own settings name a collector.</summary>
internal static class Telemetry
{
    private const string TracesPrefix = "OTEL_EXPORTER_OTLP_TRACES_";

    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("htw").AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics
                .AddMeter(JobMetrics.MeterName, "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.RateLimiting", "System.Runtime")
                .AddPrometheusExporter());
        var ownEndpoint = builder.Configuration[TracesPrefix + "ENDPOINT"];
        if (!string.IsNullOrEmpty(ownEndpoint) || !string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            telemetry.WithTracing(traces => traces
                .AddSource(JobTraces.SourceName)
                .AddAspNetCoreInstrumentation(requests => requests.Filter = IsWorthASpan)
                .AddOtlpExporter(exporter => UseTraceSettings(exporter, builder.Configuration)));
        }
    }

    /// <summary>An exporter for one signal reads only the settings for all signals, so those for traces alone are applied here.</summary>
    private static void UseTraceSettings(OtlpExporterOptions exporter, ConfigurationManager configuration)
    {
        string? Setting(string name) => configuration[TracesPrefix + name] is { Length: > 0 } value ? value.Trim() : null;

        exporter.Protocol = Setting("PROTOCOL") switch
        {
            null => exporter.Protocol,
            "grpc" => OtlpExportProtocol.Grpc,
            "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
            _ => throw new StartupException($"{TracesPrefix}PROTOCOL must be grpc or http/protobuf."),
        };
        exporter.Headers = Setting("HEADERS") ?? exporter.Headers;
        if (Setting("TIMEOUT") is { } timeout)
        {
            exporter.TimeoutMilliseconds = int.TryParse(timeout, CultureInfo.InvariantCulture, out var milliseconds) && milliseconds > 0
                ? milliseconds
                : throw new StartupException($"{TracesPrefix}TIMEOUT must be a number of milliseconds.");
        }

        if (Setting("ENDPOINT") is { } endpoint)
        {
            exporter.Endpoint = Uri.TryCreate(endpoint, UriKind.Absolute, out var url)
                ? url
                : throw new StartupException($"{TracesPrefix}ENDPOINT must be a URL.");
        }
    }

    private static bool IsWorthASpan(HttpContext context) =>
        context.Request.Path.Value?.Contains("/v1/", StringComparison.Ordinal) is true;
}
