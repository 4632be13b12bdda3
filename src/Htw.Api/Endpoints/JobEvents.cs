using System.Text.Json;
using Htw.Api.Http;
using Htw.Jobs.Storage;

namespace Htw.Api.Endpoints;

/// <summary>A job's status and bounds as server-sent events: the present state first, then each change.</summary>
internal sealed record JobEvents(HttpContext Context, Caller Caller, JobStore Jobs, JobSignals Signals, IHostApplicationLifetime Lifetime)
{
    // Proxies close a connection that is silent for long.
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);

    public async Task StreamAsync(Guid id)
    {
        using var leave = CancellationTokenSource.CreateLinkedTokenSource(Context.RequestAborted, Lifetime.ApplicationStopping);
        using var changes = Signals.Subscribe(id);
        var job = await Jobs.GetWithoutResultAsync(Caller, id);
        Context.Response.ContentType = "text/event-stream";
        Context.Response.Headers["X-Accel-Buffering"] = "no";
        try
        {
            await SendChangesAsync(null, job);
            while (!job.HasEnded && !Context.WasHead())
            {
                if (!await changes.WaitAsync(KeepAlive, leave.Token))
                {
                    await Context.Response.WriteAsync(": waiting\n\n");
                }

                await SendChangesAsync(job, job = await ReadAgainAsync(job));
            }
        }
        catch (Exception fault) when (fault is OperationCanceledException or RefusedException)
        {
            // The client has left, the service is stopping, or the job was deleted.
        }
    }

    private async Task<Job> ReadAgainAsync(Job job)
    {
        try
        {
            return await Jobs.GetWithoutResultAsync(Caller, job.Id);
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            return job;
        }
    }

    /// <summary>Bounds go first, so that a final status is the last event.</summary>
    private async Task SendChangesAsync(Job? before, Job job)
    {
        if (job.Bounds is { } bounds && (bounds.LowerBound, bounds.UpperBound) != (before?.Bounds?.LowerBound, before?.Bounds?.UpperBound))
        {
            await SendAsync("bounds", bounds);
        }

        if (job.Status != before?.Status)
        {
            await SendAsync("status", new { job.Status, Verdict = job.HasEnded ? job.Verdict : null, job.Error });
        }
    }

    private Task SendAsync<T>(string name, T data) => Context.Response.WriteAsync($"event: {name}\ndata: {JsonSerializer.Serialize(data, Json.Options)}\n\n");
}
