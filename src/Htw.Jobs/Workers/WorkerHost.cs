using Hangfire;
using Hangfire.Common;
using Hangfire.Server;
using Hangfire.States;
using Htw.Jobs.Model;
using Htw.Jobs.Queueing;
using Htw.Jobs.Solvers;
using Htw.Jobs.Storage;
using Microsoft.Extensions.Hosting;

namespace Htw.Jobs.Workers;

/// <summary>Runs the Hangfire server, with one pool of workers for the first queues and one for the long queue.</summary>
internal sealed class WorkerHost(
    Database database, JobRunner runner, SolverPool solvers, QueueEntries entries, JobSignals signals, Capacity capacity,
    HtwOptions options)
    : BackgroundService
{
    private static readonly TimeSpan HandBackTime = TimeSpan.FromSeconds(8);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        solvers.Prepare();
        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await database.Upgraded.WaitAsync(stoppingToken);
        using var server = Start();
        await Task.Delay(Timeout.Infinite, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // In this order, or the workers would fetch the jobs that they hand back.
        server.SendStop();
        runner.Shutdown();
        await server.WaitForShutdownAsync(CancellationToken.None);
    }

    private BackgroundProcessingServer Start()
    {
        var storage = HangfireStorage.Create(database.WorkerSource, options.Worker);
        var (firstFeed, longFeed) = (new FirstQueueFeed(storage, entries), new LongQueueFeed(storage, entries, capacity));
        var firstQueues = Queues.First;
        storage.QueueProviders.Add(firstFeed, firstQueues);
        storage.QueueProviders.Add(longFeed, [Queues.Long]);
        signals.Enqueued += queue => (queue == Queues.Long ? longFeed : (QueueFeed)firstFeed).Wake();
        capacity.LongPlaceFreed += longFeed.Wake;

        var filters = new JobFilterAttributeFilterProvider();
        var performer = new BackgroundJobPerformer(filters, new Activator(runner), TaskScheduler.Default);
        var states = new BackgroundJobStateChanger(filters);

        // A job that passes its trial keeps its thread, so the first pool has one for each long place as well.
        var (longCount, firstCount) = (capacity.MostLongPlaces, capacity.MostLongPlaces + options.Worker.ShortJobs);
        return new BackgroundProcessingServer(
            storage,
            [
                new Worker(firstQueues, performer, states).UseBackgroundPool(firstCount),
                new Worker([Queues.Long], performer, states).UseBackgroundPool(longCount),
            ],
            new Dictionary<string, object> { ["Queues"] = (string[])[.. firstQueues, Queues.Long], ["WorkerCount"] = firstCount },
            new BackgroundProcessingServerOptions
            {
                RetryDelay = _ => QueueFeed.PollInterval,
                StopTimeout = HandBackTime,
                ShutdownTimeout = HandBackTime,
            });
    }

    private sealed class Activator(JobRunner runner) : JobActivator
    {
        public override JobActivatorScope BeginScope(JobActivatorContext context) => new Scope(runner);

        // The default scope would dispose of the one runner after its first job.
        private sealed class Scope(JobRunner runner) : JobActivatorScope
        {
            public override object Resolve(Type type) => runner;
        }
    }
}
