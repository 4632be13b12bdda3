using System.Text.Json;
using Htw.Api.Contracts;
using Htw.Jobs.Storage;

namespace Htw.Api.Http;

/// <summary>A reply of server-sent events about a job or a batch.</summary>
internal sealed record EventStream(HttpContext Context, Caller Caller, JobSignals Signals, IHostApplicationLifetime Lifetime)
{
    // Proxies close a connection that is silent for long.
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);

    /// <summary>
    /// Calls <paramref name="sendNews"/> now and after each change, until it returns true to say that there will be no more.
    /// </summary>
    /// <param name="id">The job or batch whose changes count. The caller must have checked that it exists.</param>
    /// <param name="pause">The least time between two calls.</param>
    /// <param name="sendNews">Reads the state, and sends what is new.</param>
    public async Task RunAsync(Guid id, TimeSpan pause, Func<Task<bool>> sendNews)
    {
        using var leave = CancellationTokenSource.CreateLinkedTokenSource(Context.RequestAborted, Lifetime.ApplicationStopping);
        using var changes = Signals.Subscribe(id);
        Context.Response.ContentType = "text/event-stream";
        Context.Response.Headers["X-Accel-Buffering"] = "no";
        try
        {
            while (!await TrySendAsync(sendNews) && !Context.WasHead())
            {
                await Context.Response.Body.FlushAsync(leave.Token);
                await Task.Delay(pause, leave.Token);
                if (!await changes.WaitAsync(KeepAlive, leave.Token))
                {
                    await Context.Response.WriteAsync(": waiting\n\n");
                }
            }
        }
        catch (Exception fault) when (fault is OperationCanceledException or RefusedException)
        {
            // The client has left, the service is stopping, or the job or batch was deleted.
        }
    }

    public Task SendAsync<T>(string name, T data) =>
        Context.Response.WriteAsync($"event: {name}\ndata: {JsonSerializer.Serialize(data, ApiJson.Options)}\n\n");

    private static async Task<bool> TrySendAsync(Func<Task<bool>> sendNews)
    {
        try
        {
            return await sendNews();
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            // The listener signals when the database is back.
            return false;
        }
    }
}
