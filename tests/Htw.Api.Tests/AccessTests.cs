using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Htw.Api.Tests;

[Collection(nameof(Postgres))]
public sealed class AccessTests(Postgres postgres)
{
    private static readonly string[] Keys = ["Htw:ApiKeys:0=first-key", "Htw:ApiKeys:1=second-key"];

    [Fact]
    public async Task Every_route_in_the_table_but_the_health_routes_refuses_a_missing_or_wrong_key()
    {
        await using var service = await Service.StartAsync(postgres, Keys);
        var calls = service.Services.GetRequiredService<EndpointDataSource>().Endpoints.Cast<RouteEndpoint>()
            .SelectMany(route => (route.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"])
                .Select(method => $"{method} {Regex.Replace(Regex.Replace(route.RoutePattern.RawText!, @"\{\*.*?\}", ""), @"\{.*?\}", $"{Guid.Empty}")}"))
            .Except(["GET /healthz", "GET /readyz"])
            .ToList();

        Assert.Superset(new HashSet<string> { "GET /metrics", "GET /hangfire/", "POST /v1/solve" }, calls.ToHashSet());
        foreach (var call in calls)
        {
            foreach (var headers in new string[][] { [], ["Authorization: Bearer "], ["Authorization: Bearer first-ke"], [Basic("wrong")] })
            {
                (await service.Client.CallAsync(call, null, headers)).ExpectProblem(401, "key");
            }

            Assert.InRange((await service.Client.CallAsync(call, null, "Authorization: Bearer second-key")).Status, 200, 499);
            Assert.NotEqual(401, (await service.Client.CallAsync(call, null, "Authorization: Bearer first-key")).Status);
        }
    }

    [Fact]
    public async Task Health_routes_the_description_and_the_page_need_no_key()
    {
        await using var service = await Service.StartAsync(postgres, Keys);
        foreach (var path in new[] { "/healthz", "/readyz", "/swagger", "/swagger/v1/swagger.json", "/" })
        {
            Assert.Equal((path, 200), (path, (await service.Client.CallAsync($"GET {path}")).Status));
        }

        var policy = (await service.Client.CallAsync("GET /")).Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'", policy, StringComparison.Ordinal);
        Assert.DoesNotContain("unsafe", policy, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_browser_reaches_the_dashboard_and_nothing_else_with_a_key_as_its_password()
    {
        await using var service = await Service.StartAsync(postgres, Keys);

        Assert.Equal("Basic", (await service.Client.CallAsync("GET /hangfire")).Headers.WwwAuthenticate.Single().Scheme);
        Assert.Equal(200, (await service.Client.CallAsync("GET /hangfire", null, Basic("first-key"))).Status);
        Assert.Equal(401, (await service.Client.CallAsync("GET /v1/jobs", null, Basic("first-key"))).Status);
    }

    [Fact]
    public async Task With_no_key_only_the_services_own_page_can_drive_it()
    {
        await using var service = await Service.StartAsync(postgres);
        foreach (var header in new[] { "Origin: http://other.example", "Origin: http://localhost:81", "Origin: null", "Sec-Fetch-Site: cross-site", "Host: other.example" })
        {
            (await service.Client.CallAsync("POST /v1/hypergraphs", Samples.Triangle, header)).Expect(403);
        }

        // The last two come through a proxy that replaces the host.
        foreach (var (origin, status) in new[] { ("localhost", 201), ("localhost:81", 200), ("other.example", 403) })
        {
            string[] headers = [$"Origin: http://{origin}", "Sec-Fetch-Site: same-origin"];
            (await service.Client.CallAsync("POST /v1/hypergraphs", Samples.Triangle, headers)).Expect(status);
        }
    }

    [Theory]
    [InlineData("ASPNETCORE_URLS=http://0.0.0.0:0", "Refusing to listen")]
    [InlineData("ASPNETCORE_URLS=http://*:0", "Refusing to listen")]
    [InlineData("Kestrel__Endpoints__Http__Url=http://0.0.0.0:0", "Refusing to listen")]
    [InlineData("Htw__ApiKey=secret", "ApiKey")]
    [InlineData("Htw__ApiKeys=secret", "Htw__ApiKeys__0")]
    [InlineData("Htw__ApiKeys__0=", "empty")]
    [InlineData("Htw__Keys__ann=secret", "Htw__Keys__NAME__Secret")]
    [InlineData("Htw__Keys__ann__MaxOpenJobs=1", "empty")]
    [InlineData("Htw__Keys__ann__Secret=secret Htw__ApiKeys__0=secret", "told apart")]
    [InlineData("Htw__ApiKeys__0_FILE=/no/secret", "cannot be read")]
    [InlineData("Htw__PathBase=htw", "Htw__PathBase")]
    [InlineData("Htw__Limits__Edges=0", "Htw__Limits__Edges")]
    public async Task A_setting_that_would_leave_the_service_open_or_useless_stops_it(string settings, string cause)
    {
        await using var service = new ServiceProcess(
            [$"ConnectionStrings__Htw={await postgres.CreateDatabaseAsync()}", .. settings.Split(' ')]);

        Assert.Equal(1, await service.ExitAsync());
        Assert.Contains(cause, service.Log, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", service.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_start_that_is_refused_starts_no_worker()
    {
        await using var api = await Service.StartAsync(postgres, "Htw:Role=api");
        var id = await api.Client.SubmitAsync(new { hypergraph = Samples.Triangle });

        await using var refused = new ServiceProcess($"ConnectionStrings__Htw={api.Database}", "ASPNETCORE_URLS=http://0.0.0.0:0");

        Assert.Equal(1, await refused.ExitAsync());
        Assert.Equal("queued", (await api.Client.JobAsync(id)).Text("status"));
        const string Traces = "SELECT (SELECT count(*) FROM hangfire.server) + (SELECT count(*) FROM htw.processes WHERE is_worker)";
        Assert.Equal(0L, await Postgres.ScalarAsync(api.Database, Traces));
    }

    [Fact]
    public async Task Logs_and_metrics_tell_of_a_job_and_never_of_a_key()
    {
        await using var service = await ServiceProcess.StartAsync(
            $"ConnectionStrings__Htw={await postgres.CreateDatabaseAsync()}", "Htw__ApiKeys__0=right-secret",
            "Logging__LogLevel__Default=Debug", "Logging__LogLevel__Microsoft.AspNetCore=Trace");
        await service.Client.CallAsync("GET /v1/jobs", null, "Authorization: Bearer wrong-secret");
        service.Client.DefaultRequestHeaders.Authorization = new("Bearer", "right-secret");

        var id = (await service.Client.RunAsync(new { hypergraph = Samples.Triangle })).Text("id");

        await Calls.UntilAsync(() => service.Client.CallAsync("GET /metrics"), reply => Regex.IsMatch(reply.Text, "htw_jobs_ended_total.*succeeded.* 1"));
        await service.EndAsync("TERM");
        Assert.Contains($"\"JobId\":\"{id}\"", service.Log, StringComparison.Ordinal);
        Assert.DoesNotContain("-secret", service.Log, StringComparison.Ordinal);
    }

    private static string Basic(string password) => $"Authorization: Basic {Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes("me:" + password))}";
}
