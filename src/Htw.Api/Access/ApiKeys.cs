using System.Security.Cryptography;
using System.Text;
using Htw.Api.Endpoints;
using Htw.Api.Http;
using Microsoft.AspNetCore.Authorization;

namespace Htw.Api.Access;

/// <summary>Demands a key on every route that is not marked anonymous, so that a new route is closed by default.</summary>
internal sealed class ApiKeys(RequestDelegate next, HtwOptions options)
{
    // Hashes are compared, so that not even a key's length shows in the timing.
    private readonly byte[][] hashes = [.. options.ApiKeys.Select(Hash)];

    public Task InvokeAsync(HttpContext context)
    {
        // A browser cannot be told to send a bearer key, but asks for a password. It then sends that unasked, so
        // Basic is good for the read-only dashboard alone.
        var isDashboard = context.Request.Path.StartsWithSegments(DashboardApi.Path);
        if (context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null || IsKey(Presented(context.Request, isDashboard)))
        {
            return next(context);
        }

        context.Response.Headers.WWWAuthenticate = isDashboard ? "Basic realm=\"Htw: any name, and a key as the password\", charset=\"UTF-8\"" : "Bearer";
        return Problems.WriteAsync(context, StatusCodes.Status401Unauthorized, "This route needs a valid key, sent as Authorization: Bearer KEY.");
    }

    private static byte[] Hash(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private static string? Presented(HttpRequest request, bool allowBasic) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [var scheme, var key] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => key,
            [var scheme, var pair] when allowBasic && scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) => PasswordIn(pair),
            _ => null,
        };

    private static string? PasswordIn(string pair)
    {
        var bytes = new byte[pair.Length];
        return Convert.TryFromBase64String(pair, bytes, out var count) && Encoding.UTF8.GetString(bytes, 0, count).Split(':', 2) is [_, var password]
            ? password
            : null;
    }

    private bool IsKey(string? presented)
    {
        var (hash, found) = (Hash(presented ?? ""), false);
        foreach (var known in hashes)
        {
            found |= CryptographicOperations.FixedTimeEquals(known, hash);
        }

        return found;
    }
}
