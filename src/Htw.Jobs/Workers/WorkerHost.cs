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

/// <summary>Runs the Hangfire server, with a pool of threads for each <see cref="QueueLine"/>.</summary>
internal sealed class WorkerHost(
    Database database, JobRunner runner, HelperRunner helper, SolverPool solvers, HangfireTables tables, JobSignals signals,
    WorkerSlots slots, BatchCores batchCores, CoreShares cores, HtwOptions options, IHostApplicationLifetime lifetime)
    : StartedService(lifetime)
{
    private static readonly TimeSpan HandBackTime = TimeSpan.FromSeconds(8);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        solvers.Prepare();
        return base.StartAsync(cancellationToken);
    }

    protected override async Task RunAsync(CancellationToken stopping)
    {
        // The host stops this service only after the web server, which a slow client can hold up. The jobs must not wait for that.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping, Lifetime.ApplicationStopping);
        await database.Upgraded.WaitAsync(stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (stop.IsCancellationRequested)
        {
            return;
        }

        using var server = Start();
        await Task.Delay(Timeout.Infinite, stop.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);

        // In this order, or the workers would fetch the jobs that they hand back.
        server.SendStop();
        runner.Shutdown();
        helper.Shutdown();
        await server.WaitForShutdownAsync(CancellationToken.None);
    }

    private BackgroundProcessingServer Start()
    {
        var storage = tables.CreateStorage(database.HangfireSource);

        // A job that passes its trial keeps its thread, so the lines of new jobs have a thread for each long slot as well.
        var lines = new Dictionary<QueueLine, (QueueFeed Feed, int Threads)>
        {
            [QueueLine.First] = (new FirstLineFeed(storage, tables, solvers), slots.MostLongSlots + options.Worker.ShortJobs),
            [QueueLine.Long] = (new LongLineFeed(storage, tables, solvers, slots), slots.MostLongSlots),
            [QueueLine.Batch] = (new BatchLineFeed(storage, tables, solvers, batchCores), slots.MostLongSlots + (2 * options.Worker.Cores)),
            [QueueLine.Helpers] = (new HelperLineFeed(storage, tables, solvers, cores), options.Worker.LongJobs),
        };
        foreach (var (line, (feed, _)) in lines)
        {
            storage.QueueProviders.Add(feed, Queues.In(line));
        }

        signals.Enqueued += queue => lines[Queues.LineOf(queue)].Feed.Wake();
        slots.LongSlotFreed += lines[QueueLine.Long].Feed.Wake;
        batchCores.Freed += lines[QueueLine.Batch].Feed.Wake;

        var filters = new JobFilterAttributeFilterProvider();
        var performer = new BackgroundJobPerformer(filters, new RunnerActivator(runner, helper), TaskScheduler.Default);
        var states = new DeliveryStates(tables, new BackgroundJobStateChanger(filters));
        return new BackgroundProcessingServer(
            storage,
            lines.Select(line => new Worker(Queues.In(line.Key), performer, states).UseBackgroundPool(line.Value.Threads)),
            new Dictionary<string, object>
            {
                ["Queues"] = lines.Keys.SelectMany(Queues.In).ToArray(),
                ["WorkerCount"] = lines[QueueLine.First].Threads,
            },
            new BackgroundProcessingServerOptions
            {
                RetryDelay = _ => QueueFeed.PollInterval,
                StopTimeout = HandBackTime,
                ShutdownTimeout = HandBackTime,
            });
    }

    private sealed class RunnerActivator(JobRunner runner, HelperRunner helper) : JobActivator
    {
        public override JobActivatorScope BeginScope(JobActivatorContext context) => new RunnerScope(runner, helper);

        // The default scope would dispose of a runner after its first job.
        private sealed class RunnerScope(JobRunner runner, HelperRunner helper) : JobActivatorScope
        {
            public override object Resolve(Type type) => type == typeof(HelperRunner) ? helper : runner;
        }
    }
}
