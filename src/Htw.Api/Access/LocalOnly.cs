using System.Net;
using Htw.Api.Http;

namespace Htw.Api.Access;

/// <summary>With no key, keeps the service to this machine, and keeps out the web pages that a browser here has open.</summary>
internal sealed class LocalOnly(RequestDelegate next, HtwOptions options)
{
    /// <summary>Called for each address before it is bound.</summary>
    public static void CheckEndpoint(EndPoint endpoint, HtwOptions options)
    {
        if (options is { HasKeys: false, AllowRemoteWithoutKey: false } && endpoint is IPEndPoint network
            && !IPAddress.IsLoopback(network.Address))
        {
            throw new StartupException(
                $"Refusing to listen on {endpoint} with no key: anybody who reaches it could use the service. "
                + "Set Htw__ApiKeys__0, listen on 127.0.0.1, or set Htw__AllowRemoteWithoutKey=true.");
        }
    }

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;

        // A page can point its own name at 127.0.0.1, and so become of the same origin.
        if (!options.AllowRemoteWithoutKey && request.Host.HasValue && !IsLoopback(request.Host.Host))
        {
            return Problems.WriteAsync(
                context, StatusCodes.Status403Forbidden, "With no key set, the service answers only as localhost or a loopback address.");
        }

        CurrentCaller.Fill(context, Caller.WithoutKey);
        return IsFromAnotherOrigin(request)
            ? Problems.WriteAsync(context, StatusCodes.Status403Forbidden, "A page of another origin may not call this service.")
            : next(context);
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private bool IsFromAnotherOrigin(HttpRequest request)
    {
        var (site, origin) = (request.Headers["Sec-Fetch-Site"].ToString(), request.Headers.Origin.ToString());

        // Following a link changes nothing, and shows the linking page nothing.
        var followsLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Mode"] == "navigate";
        if (site is "cross-site" or "same-site" && !followsLink)
        {
            return true;
        }

        if (origin.Length == 0 || origin.EndsWith($"://{request.Host}", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        // A proxy may have replaced the host. The browser still says whether the page is the service's own, and where that page is.
        var isOwnPage = site == "same-origin"
            && (options.AllowRemoteWithoutKey || (Uri.TryCreate(origin, UriKind.Absolute, out var page) && IsLoopback(page.Host)));
        return !isOwnPage;
    }
}
