using System.Text.RegularExpressions;

namespace Htw.Api.Http;

/// <summary>
/// Serves under the prefix in <c>X-Forwarded-Prefix</c>, or else in <c>Htw__PathBase</c>. A proxy may pass the prefix on or strip it.
/// The header needs no trust: it changes only the links in the reply to its sender.
/// </summary>
internal sealed partial class PathPrefix(RequestDelegate next, HtwOptions options)
{
    private readonly PathString configured = Parse(options.PathBase);

    public static bool IsValid(string? prefix) => Prefix().IsMatch(prefix ?? "");

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        var prefix = request.Headers["X-Forwarded-Prefix"] is [{ } forwarded] && IsValid(forwarded) ? Parse(forwarded) : configured;
        if (prefix.HasValue)
        {
            request.PathBase = prefix;
            request.Path = request.Path.StartsWithSegments(prefix, out var rest) ? rest : request.Path;
        }

        if (prefix.HasValue && !request.Path.HasValue)
        {
            // The page's links are relative. Only the proxy knows the host and the scheme.
            context.Response.Redirect($"{prefix}/{request.QueryString}");
            return Task.CompletedTask;
        }

        return next(context);
    }

    private static PathString Parse(string? prefix) => new(prefix?.TrimEnd('/'));

    [GeneratedRegex(@"^(/[A-Za-z0-9._~@-]+)*/?\z")]
    private static partial Regex Prefix();
}
