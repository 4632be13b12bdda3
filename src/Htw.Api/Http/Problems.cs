using System.Text.Encodings.Web;
using System.Text.Json;
using Htw.Api.Contracts;
using Htw.Jobs.Storage;
using Microsoft.AspNetCore.WebUtilities;

namespace Htw.Api.Http;

/// <summary>An error, as RFC 9457 has it.</summary>
/// <param name="Type">Always <c>about:blank</c>: the status tells the kind.</param>
/// <param name="Title">The status in words.</param>
/// <param name="Status">The HTTP status.</param>
/// <param name="Detail">The cause.</param>
/// <param name="Line">For a fault in a text, its line, from 1.</param>
/// <param name="Column">For a fault in a text, its column, from 1.</param>
internal sealed record Problem(string Type, string Title, int Status, string Detail, int? Line, int? Column);

/// <summary>Turns every refusal, exception and bare error status into a <see cref="Problem"/>.</summary>
internal sealed partial class Problems(RequestDelegate next, ILogger<Problems> log)
{
    public const string ContentType = "application/problem+json";

    private const int MillisecondsBetweenWarnings = 1000;

    // People read these in a terminal, so quotes are not escaped. JSON is never rendered as a page.
    private static readonly JsonSerializerOptions Readable = new(ApiJson.Options) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private long lastUnavailableAt;

    public static Task WriteAsync(HttpContext context, int status, string detail, InvalidInputException? input = null)
    {
        context.Response.StatusCode = status;
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "1";
        }

        var problem = new Problem("about:blank", ReasonPhrases.GetReasonPhrase(status), status, detail, input?.Line, input?.Column);
        return context.Response.WriteAsJsonAsync(problem, Readable, ContentType);
    }

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
        }
        catch (Exception fault) when (context.RequestAborted.IsCancellationRequested && fault is OperationCanceledException or IOException)
        {
            return;
        }
        catch (Exception fault) when (!context.Response.HasStarted)
        {
            var (status, detail) = Describe(fault);
            context.Response.ContentLength = null;
            await WriteAsync(context, status, detail, fault as InvalidInputException);
            return;
        }

        if (context.Response is { HasStarted: false, StatusCode: (404 or 405) and var bare })
        {
            var (method, path, prefix) = (context.Request.Method, context.Request.Path, context.Request.PathBase);
            await WriteAsync(context, bare, $"There is no route {method} {path}. The routes are listed at {prefix}/swagger.");
        }
    }

    private (int Status, string Detail) Describe(Exception fault)
    {
        switch (fault)
        {
            case InputLimitException limit:
                return (limit.Limit == nameof(InputLimits.MaxBytes) ? 413 : 422, fault.Message);
            case InvalidInputException:
                return (400, fault.Message);
            case BadHttpRequestException request:
                return (request.StatusCode, fault.Message);
            case RefusedException refused:
                if (refused.InnerException is { } cause)
                {
                    LogUnavailable(cause);
                }

                return (refused.Reason switch
                {
                    Refusal.NotFound => 404,
                    Refusal.Conflict => 409,
                    Refusal.TooLarge => 413,
                    Refusal.Busy => 429,
                    Refusal.Unavailable => 503,
                    _ => 422,
                }, fault.Message);
            case var _ when Outage.Caused(fault):
                LogUnavailable(fault);
                return (503, $"{Outage.Describe(fault)} Try again shortly.");
            case var _ when Outage.IsOutOfMemory(fault):
                LogFault(fault);
                return (503, "The service has too little memory for this request now.");
            default:
                LogFault(fault);
                return (500, "The service met a fault of its own, which is in its log.");
        }
    }

    /// <summary>In an outage every request fails, so not each of them is logged.</summary>
    private void LogUnavailable(Exception fault)
    {
        var (now, last) = (Environment.TickCount64, Volatile.Read(ref lastUnavailableAt));
        if (now - last >= MillisecondsBetweenWarnings && Interlocked.CompareExchange(ref lastUnavailableAt, now, last) == last)
        {
            LogUnavailable(Outage.CauseOf(fault));
        }
    }

    [LoggerMessage(LogLevel.Warning, "A request was answered with 503. Cause: {Reason}")]
    private partial void LogUnavailable(string reason);

    [LoggerMessage(LogLevel.Error, "A request failed.")]
    private partial void LogFault(Exception fault);
}
