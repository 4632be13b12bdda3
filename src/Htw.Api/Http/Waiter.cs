using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc;

namespace Htw.Api.Http;

/// <summary>Holds a reply for as long as <c>Prefer: wait=N</c> (RFC 7240) asks, but not through a shutdown.</summary>
internal sealed partial record Waiter(
    [FromHeader(Name = "Prefer")] string? Prefer, HttpContext Context, Caller Caller, JobDesk Desk, HtwOptions Options,
    IHostApplicationLifetime Lifetime)
{
    public async Task<Job> WaitAsync(Job job)
    {
        if (Prefer is null || WaitPreference().Match(Prefer) is not { Success: true } match)
        {
            return job;
        }

        var seconds = Math.Min(double.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture), Options.Limits.WaitSeconds);
        Context.Response.Headers["Preference-Applied"] = string.Create(CultureInfo.InvariantCulture, $"wait={seconds}");
        using var leave = CancellationTokenSource.CreateLinkedTokenSource(Context.RequestAborted, Lifetime.ApplicationStopping);
        return await Desk.WaitAsync(Caller, job, TimeSpan.FromSeconds(seconds), leave.Token);
    }

    [GeneratedRegex("""(?:^|[,;])\s*wait\s*=\s*"?([0-9]+(?:\.[0-9]+)?)""", RegexOptions.IgnoreCase)]
    private static partial Regex WaitPreference();
}
