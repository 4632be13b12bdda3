using System.Net;
using System.Threading.RateLimiting;
using Htw.Api.Http;

namespace Htw.Api.Access;

/// <summary>Limits the requests a second from each address. It comes before the key check, and so limits guessing too.</summary>
internal static class RequestRate
{
    public static IServiceCollection AddRequestRateLimit(this IServiceCollection services, LimitOptions limits)
    {
        var window = new FixedWindowRateLimiterOptions
        {
            PermitLimit = limits.RequestsPerSecond,
            Window = TimeSpan.FromSeconds(1),
            AutoReplenishment = false,
        };
        var refusal = $"More than the limit of {limits.RequestsPerSecond} requests a second.";
        return services.AddRateLimiter(limiter =>
        {
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, IPAddress>(
                context => RateLimitPartition.GetFixedWindowLimiter(context.Connection.RemoteIpAddress ?? IPAddress.None, _ => window));
            limiter.OnRejected = (rejection, _) =>
                new ValueTask(Problems.WriteAsync(rejection.HttpContext, StatusCodes.Status429TooManyRequests, refusal));
        });
    }
}
