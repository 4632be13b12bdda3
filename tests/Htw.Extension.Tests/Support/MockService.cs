using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Htw.Extension.Tests.Support;

/// <summary>A service that misbehaves as a test tells it to. The session is pointed at it.</summary>
internal sealed class MockService : IDisposable
{
    private readonly WebApplication app;

    public MockService(Session session, RequestDelegate reply)
    {
        Reply = reply;
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Run(async context =>
        {
            Requests.Enqueue((await JsonNode.ParseAsync(context.Request.Body))!);
            Asked.Release();
            await Reply(context);
        });
        app.StartAsync().GetAwaiter().GetResult();
        session.Run($"SET htw.url = '{Url}'");
    }

    public static RequestDelegate Hanging => context => Task.Delay(Timeout.Infinite, context.RequestAborted);

    public string Url => app.Urls.Single();

    public RequestDelegate Reply { get; set; }

    public ConcurrentQueue<JsonNode> Requests { get; } = new();

    /// <summary>Released for each request.</summary>
    public SemaphoreSlim Asked { get; } = new(0);

    public static RequestDelegate Answering(string body, int status = 200) => context =>
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsync(body);
    };

    public static RequestDelegate Rewriting(string sql) =>
        Answering(new JsonObject { ["rewritten"] = true, ["sql"] = sql, ["reason"] = "The mock says so." }.ToJsonString());

    public void Dispose()
    {
        app.DisposeAsync().AsTask().GetAwaiter().GetResult();
        Asked.Dispose();
    }
}
