using System.Globalization;
using Hangfire;
using Hangfire.Common;
using Hangfire.PostgreSql;
using Hangfire.States;
using Htw.Jobs.Model;
using Htw.Jobs.Storage;
using Htw.Jobs.Workers;

namespace Htw.Jobs.Queueing;

/// <summary>Puts jobs on Hangfire's queues, in one transaction with the change to their own row.</summary>
internal sealed class JobQueue : IDisposable
{
    private readonly Database database;
    private readonly BackgroundJobClient client;

    // Hangfire's client blocks its thread, so a burst must wait here and not in the thread pool.
    private readonly SemaphoreSlim turns = new(8);

    public JobQueue(Database database, HtwOptions options)
    {
        this.database = database;
        Storage = HangfireStorage.Create(database.Source, options.Worker);
        client = new BackgroundJobClient(Storage, new JobFilterCollection()) { RetryAttempts = 0 };
    }

    public PostgreSqlStorage Storage { get; }

    /// <summary>
    /// Makes a queue entry and has <paramref name="record"/> write its number, the ticket, to the job's row.
    /// Both are committed if it returns true, and neither otherwise.
    /// </summary>
    public async Task<bool> EnqueueAsync(Guid job, string queue, Func<long, Task<bool>> record)
    {
        await turns.WaitAsync();
        try
        {
            using var scope = Database.BeginTransaction();
            await database.ExecuteAsync("SELECT pg_notify($1, $2)", Queues.Channel, queue);
            var ticket = client.Create<JobRunner>(runner => runner.RunAsync(job, queue, null!), new EnqueuedState(queue));
            if (!await record(long.Parse(ticket, CultureInfo.InvariantCulture)))
            {
                return false;
            }

            scope.Complete();
            return true;
        }
        catch (Exception fault) when (database.Note(fault))
        {
            throw;
        }
        finally
        {
            turns.Release();
        }
    }

    /// <summary>Takes out an entry whose job has ended, or has another.</summary>
    public async Task DiscardAsync(long ticket)
    {
        client.Delete(ticket.ToString(CultureInfo.InvariantCulture));
        await database.ExecuteAsync("DELETE FROM hangfire.jobqueue WHERE jobid = $1", ticket);
    }

    public void Dispose() => turns.Dispose();
}
