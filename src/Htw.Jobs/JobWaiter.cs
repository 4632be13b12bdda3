using System.Diagnostics;
using Htw.Jobs.Model;
using Htw.Jobs.Storage;
using Htw.Jobs.Workers;

namespace Htw.Jobs;

/// <summary>A job or a batch, as something to wait for.</summary>
/// <param name="Jobs">Its jobs.</param>
/// <param name="ReadAsync">Reads its present state.</param>
/// <param name="HasEnded">Whether a state is final.</param>
/// <param name="Pause">The least time between two readings.</param>
internal sealed record Watched<T>(JobSet Jobs, Func<Task<T>> ReadAsync, Func<T, bool> HasEnded, TimeSpan Pause = default);

/// <summary>Waits for a job or a batch to end, and cancels one.</summary>
internal sealed class JobWaiter(JobStore jobs, JobSignals signals)
{
    /// <summary>A worker that has not reacted to a cancel for this long counts as gone.</summary>
    private static readonly TimeSpan ReactionTime = TimeSpan.FromSeconds(0.8);

    /// <summary>The final state, or the last one seen when time runs out. An outage meanwhile is waited out.</summary>
    public async Task<T> WaitAsync<T>(Watched<T> watched, T state, TimeSpan timeout, CancellationToken cancellation)
    {
        if (watched.HasEnded(state) || timeout <= TimeSpan.Zero)
        {
            return state;
        }

        using var changes = signals.Subscribe(watched.Jobs.Id);
        var began = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                state = await watched.ReadAsync();
            }
            catch (Exception fault) when (Outage.Caused(fault))
            {
                // The listener signals when the database is back.
            }

            var left = timeout - Stopwatch.GetElapsedTime(began);
            if (watched.HasEnded(state) || left <= TimeSpan.Zero || cancellation.IsCancellationRequested)
            {
                return state;
            }

            await Task.WhenAll(changes.WaitAsync(left, cancellation), Task.Delay(watched.Pause, cancellation))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Ends the jobs with their best results. Where a worker does not answer in time, the last stored result stands.</summary>
    public async Task<(T State, bool WasOpen)> CancelAsync<T>(Caller caller, Watched<T> watched)
    {
        if (await jobs.RequestCancelAsync(caller, watched.Jobs) is not { } requestedAt)
        {
            return (await watched.ReadAsync(), false);
        }

        var state = await WaitAsync(watched, await watched.ReadAsync(), ReactionTime, CancellationToken.None);
        if (!watched.HasEnded(state))
        {
            // A worker that has heard of the cancel is building its result, which may be large.
            await jobs.ForceCancelAsync(caller, watched.Jobs, silentSince: requestedAt);
            state = await WaitAsync(watched, state, SolverRun.StopTimeout, CancellationToken.None);
        }

        if (!watched.HasEnded(state))
        {
            await jobs.ForceCancelAsync(caller, watched.Jobs, silentSince: null);
            state = await watched.ReadAsync();
        }

        return (state, true);
    }
}
