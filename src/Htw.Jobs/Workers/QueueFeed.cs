using System.Data;
using Hangfire.PostgreSql;
using Hangfire.Storage;
using Htw.Jobs.Queueing;
using Htw.Jobs.Storage;

namespace Htw.Jobs.Workers;

/// <summary>
/// The storage's own queue, as one instance that a notification can wake. It also waits out an outage, after which
/// Hangfire's workers would otherwise back off for minutes.
/// </summary>
internal class QueueFeed(PostgreSqlStorage storage) : IPersistentJobQueueProvider, IPersistentJobQueue
{
    private readonly IPersistentJobQueueProvider standard = storage.QueueProviders.GetProvider("default");
    private readonly PostgreSqlJobQueue inner = new(storage);

    public void Wake() => inner.FetchNextJob();

    public virtual IFetchedJob Dequeue(string[] queues, CancellationToken cancellationToken)
    {
        while (true)
        {
            try
            {
                return inner.Dequeue(queues, cancellationToken);
            }
            catch (Exception fault) when (Outage.Caused(fault))
            {
                cancellationToken.WaitHandle.WaitOne(HangfireStorage.PollInterval);
            }
        }
    }

    public void Enqueue(IDbConnection connection, string queue, string jobId) => inner.Enqueue(connection, queue, jobId);

    public IPersistentJobQueue GetJobQueue() => this;

    public IPersistentJobQueueMonitoringApi GetJobQueueMonitoringApi() => standard.GetJobQueueMonitoringApi();
}
