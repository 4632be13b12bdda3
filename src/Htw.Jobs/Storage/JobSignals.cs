namespace Htw.Jobs.Storage;

/// <summary>Wakes those in this process who wait for a job. A signal is only a hint to read the job again.</summary>
internal sealed class JobSignals
{
    private readonly Dictionary<Guid, List<Subscription>> subscriptions = [];

    /// <summary>A job has entered the named queue.</summary>
    public event Action<string>? Enqueued;

    /// <summary>Subscribe first and read the job second, so that no change falls between the two.</summary>
    public Subscription Subscribe(Guid job)
    {
        var subscription = new Subscription(this, job);
        lock (subscriptions)
        {
            subscriptions.TryAdd(job, []);
            subscriptions[job].Add(subscription);
        }

        return subscription;
    }

    public void RaiseEnqueued(string queue) => Enqueued?.Invoke(queue);

    public void RaiseChanged(Guid job)
    {
        lock (subscriptions)
        {
            subscriptions.GetValueOrDefault(job)?.ForEach(subscription => subscription.Wake());
        }
    }

    /// <summary>For when notifications may have been missed.</summary>
    public void WakeAll()
    {
        lock (subscriptions)
        {
            foreach (var subscription in subscriptions.Values.SelectMany(list => list))
            {
                subscription.Wake();
            }
        }
    }

    internal sealed class Subscription(JobSignals signals, Guid job) : IDisposable
    {
        private readonly SemaphoreSlim pending = new(0);

        /// <summary>True if the job may have changed since the last call; false if the time passed first.</summary>
        public Task<bool> WaitAsync(TimeSpan timeout, CancellationToken cancellation = default) => pending.WaitAsync(timeout, cancellation);

        public void Wake()
        {
            if (pending.CurrentCount == 0)
            {
                pending.Release();
            }
        }

        public void Dispose()
        {
            lock (signals.subscriptions)
            {
                if (signals.subscriptions.TryGetValue(job, out var list) && list.Remove(this) && list.Count == 0)
                {
                    signals.subscriptions.Remove(job);
                }
            }

            pending.Dispose();
        }
    }
}
