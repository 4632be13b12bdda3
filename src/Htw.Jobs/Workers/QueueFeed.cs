using System.Data;
using System.Globalization;
using Hangfire.PostgreSql;
using Hangfire.Storage;
using Htw.Jobs.Queueing;
using Htw.Jobs.Solvers;

namespace Htw.Jobs.Workers;

/// <summary>Hands queue entries to Hangfire's threads. One idle thread at a time looks for a job: when woken, or once a second.</summary>
internal abstract class QueueFeed(PostgreSqlStorage storage, HangfireTables tables, SolverPool solvers)
    : IPersistentJobQueueProvider, IPersistentJobQueue
{
    public static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly IPersistentJobQueueProvider standard = storage.QueueProviders.GetProvider("default");
    private readonly Lock turn = new();
    private TaskCompletionSource woken = new();

    protected HangfireTables Tables => tables;

    public void Wake() => Volatile.Read(ref woken).TrySetResult();

    public IFetchedJob Dequeue(string[] queues, CancellationToken cancellationToken)
    {
        lock (turn)
        {
            while (true)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Volatile.Write(ref woken, new TaskCompletionSource());
                if (solvers.CanRunJobs() && TryFetch() is { } entry)
                {
                    return new Fetched(this, entry);
                }

                woken.Task.Wait(PollInterval, cancellationToken);
            }
        }
    }

    public void Enqueue(IDbConnection connection, string queue, string jobId) => standard.GetJobQueue().Enqueue(connection, queue, jobId);

    public IPersistentJobQueue GetJobQueue() => this;

    public IPersistentJobQueueMonitoringApi GetJobQueueMonitoringApi() => standard.GetJobQueueMonitoringApi();

    protected abstract QueueEntry? TryFetch();

    /// <summary>Called when the worker is done with an entry.</summary>
    protected virtual void Release(QueueEntry entry)
    {
    }

    /// <summary>It needs no lease of its own: once its job is claimed, the job's row has one.</summary>
    private sealed class Fetched(QueueFeed feed, QueueEntry entry) : IFetchedJob
    {
        private bool isDone;

        public string JobId => entry.Ticket.ToString(CultureInfo.InvariantCulture);

        public void RemoveFromQueue() => Finish(feed.Tables.Remove);

        public void Requeue() => Finish(feed.Tables.PutBack);

        public void Dispose()
        {
            feed.Release(entry);
            Requeue();
        }

        private void Finish(Action<QueueEntry> change)
        {
            if (!isDone)
            {
                isDone = true;
                change(entry);
            }
        }
    }
}
