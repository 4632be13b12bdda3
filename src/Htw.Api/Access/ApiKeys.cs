using System.Security.Cryptography;
using System.Text;
using Htw.Api.Http;
using Microsoft.AspNetCore.Authorization;

namespace Htw.Api.Access;

/// <summary>Marks a route that tells of every key's jobs, and so is closed to named keys.</summary>
/// <param name="InBrowser">It takes the key as a password too.</param>
internal sealed record ForOperators(bool InBrowser = false);

/// <summary>Demands a key on every route that is not marked anonymous, so that a new route is closed by default.</summary>
internal sealed class ApiKeys(RequestDelegate next, HtwOptions options)
{
    private const string BasicChallenge = "Basic realm=\"Htw: any name, and a key as the password\", charset=\"UTF-8\"";

    // Hashes are compared, so that not even a key's length shows in the timing.
    private readonly (byte[] Hash, Caller Caller)[] keys = [.. SecretsOf(options).Select(key => (Hash(key.Secret), key.Caller))];

    /// <summary>Every secret that is accepted, and whose it is.</summary>
    public static IEnumerable<(string Secret, Caller Caller)> SecretsOf(HtwOptions options) =>
    [
        .. options.ApiKeys.Select(key => (key.Value, new Caller("", $"ApiKeys:{key.Key}"))),
        .. from key in options.Keys
           let name = key.Key.ToLowerInvariant()
           from secret in string.IsNullOrEmpty(key.Value.OldSecret) ? new[] { key.Value.Secret } : [key.Value.Secret, key.Value.OldSecret]
           select (secret, new Caller(name, name, key.Value.MaxOpenJobs)),
    ];

    public Task InvokeAsync(HttpContext context)
    {
        var metadata = context.GetEndpoint()?.Metadata;
        if (metadata?.GetMetadata<IAllowAnonymous>() is not null)
        {
            return next(context);
        }

        // A browser cannot be told to send a bearer key, but asks for a password. It then sends that unasked, so
        // Basic is good for the read-only dashboard alone.
        var forOperators = metadata?.GetMetadata<ForOperators>();
        var allowBasic = forOperators is { InBrowser: true };
        if (CallerWith(Presented(context.Request, allowBasic)) is not { } caller)
        {
            context.Response.Headers.WWWAuthenticate = allowBasic ? BasicChallenge : "Bearer";
            return Problems.WriteAsync(
                context, StatusCodes.Status401Unauthorized, "This route needs a valid key, sent as Authorization: Bearer KEY.");
        }

        if (forOperators is not null && caller.IsNamed)
        {
            return Problems.WriteAsync(
                context, StatusCodes.Status403Forbidden, "This route is for operators: it needs a key from Htw__ApiKeys.");
        }

        CurrentCaller.Fill(context, caller);
        return next(context);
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
        return Convert.TryFromBase64String(pair, bytes, out var count)
            && Encoding.UTF8.GetString(bytes, 0, count).Split(':', 2) is [_, var password]
            ? password
            : null;
    }

    private Caller? CallerWith(string? presented)
    {
        var hash = Hash(presented ?? "");
        Caller? found = null;
        foreach (var key in keys)
        {
            found = CryptographicOperations.FixedTimeEquals(key.Hash, hash) ? key.Caller : found;
        }

        return found;
    }
}
