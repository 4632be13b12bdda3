using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc;

namespace Htw.Api.Http;

/// <summary>Holds a reply for as long as <c>Prefer: wait=N</c> (RFC 7240) asks, but not through a shutdown.</summary>
internal sealed partial record WaitPreference(
    [FromHeader(Name = "Prefer")] string? Prefer, HttpContext Context, Caller Caller, HtwOptions Options, IHostApplicationLifetime Lifetime)
{
    /// <summary>Gives <paramref name="state"/> as it is, or what <paramref name="wait"/> makes of it in the time asked for.</summary>
    public async Task<T> ApplyAsync<T>(T state, Func<Caller, T, TimeSpan, CancellationToken, Task<T>> wait)
    {
        RequestBodies.Release(Context);
        if (Prefer is null || Wait().Match(Prefer) is not { Success: true } match)
        {
            return state;
        }

        var seconds = Math.Min(double.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture), Options.Limits.WaitSeconds);
        Context.Response.Headers["Preference-Applied"] = string.Create(CultureInfo.InvariantCulture, $"wait={seconds}");
        using var leave = CancellationTokenSource.CreateLinkedTokenSource(Context.RequestAborted, Lifetime.ApplicationStopping);
        return await wait(Caller, state, TimeSpan.FromSeconds(seconds), leave.Token);
    }

    [GeneratedRegex("""(?:^|[,;])\s*wait\s*=\s*"?([0-9]+(?:\.[0-9]+)?)""", RegexOptions.IgnoreCase)]
    private static partial Regex Wait();
}
