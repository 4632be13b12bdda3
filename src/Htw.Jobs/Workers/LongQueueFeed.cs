using Hangfire.PostgreSql;
using Hangfire.Storage;

namespace Htw.Jobs.Workers;

/// <summary>Fetches a long job only when this worker has a place for it, so that it never holds one that another could run.</summary>
internal sealed class LongQueueFeed(PostgreSqlStorage storage, Capacity capacity) : QueueFeed(storage)
{
    private readonly Lock turn = new();

    public override IFetchedJob Dequeue(string[] queues, CancellationToken cancellationToken)
    {
        lock (turn)
        {
            while (true)
            {
                capacity.WaitForLongPlace(cancellationToken);
                var fetched = base.Dequeue(queues, cancellationToken);
                if (capacity.TryTakeLongPlace())
                {
                    return new Placed(fetched, capacity);
                }

                // A job on trial took the place meanwhile. Disposing returns this one to the head of the queue.
                fetched.Dispose();
            }
        }
    }

    private sealed class Placed(IFetchedJob fetched, Capacity capacity) : IFetchedJob
    {
        public string JobId => fetched.JobId;

        public void RemoveFromQueue() => fetched.RemoveFromQueue();

        public void Requeue() => fetched.Requeue();

        public void Dispose()
        {
            capacity.FreeLongPlace();
            fetched.Dispose();
        }
    }
}
