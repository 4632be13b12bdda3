using System.Globalization;
using Hangfire;
using Hangfire.Common;
using Hangfire.PostgreSql;
using Htw.Jobs.Model;
using Htw.Jobs.Storage;
using Htw.Jobs.Workers;
using Call = Hangfire.Common.Job;

namespace Htw.Jobs.Queueing;

/// <summary>Puts jobs on Hangfire's queues, in one transaction with the change to their own rows.</summary>
internal sealed class JobQueue : IDisposable
{
    private readonly Database database;
    private readonly HangfireTables tables;
    private readonly BackgroundJobClient client;

    // A burst waits here, and so leaves connections to other requests.
    private readonly SemaphoreSlim transactions = new(8);

    public JobQueue(Database database, HangfireTables tables)
    {
        (this.database, this.tables) = (database, tables);
        Storage = tables.CreateStorage(database.Pool.Source);
        client = new BackgroundJobClient(Storage, new JobFilterCollection()) { RetryAttempts = 0 };
    }

    public PostgreSqlStorage Storage { get; }

    /// <summary>
    /// Makes a queue entry and has <paramref name="record"/> write its number, the ticket, to the job's row.
    /// Both are committed if it returns true, and neither otherwise.
    /// </summary>
    public Task<bool> EnqueueAsync(Guid job, string queue, Func<long, Task<bool>> record) =>
        EnqueueManyAsync(queue, async createEntry => await record(await createEntry(job)));

    /// <summary>
    /// As <see cref="EnqueueAsync"/>. <paramref name="record"/> gets a function that makes a job's entry and gives its ticket.
    /// </summary>
    public Task<bool> EnqueueManyAsync(string queue, Func<Func<Guid, Task<long>>, Task<bool>> record) => InTransactionAsync(
        () => record(job => tables.AddAsync(Call.FromExpression<JobRunner>(runner => runner.RunAsync(job, queue, null!)), queue)));

    /// <summary>As <see cref="EnqueueAsync"/>, for a helper of a running job.</summary>
    public Task<bool> EnqueueHelperAsync(Guid job, Func<long, Task<bool>> record) => InTransactionAsync(async () =>
        await record(await tables.AddAsync(Call.FromExpression<HelperRunner>(runner => runner.RunAsync(job, null!)), Queues.Helpers)));

    /// <summary>Removes an entry whose job has ended, or has another entry.</summary>
    public async Task DiscardAsync(long ticket)
    {
        client.Delete(ticket.ToString(CultureInfo.InvariantCulture));
        await tables.RemoveAsync(ticket);
    }

    public void Dispose() => transactions.Dispose();

    private async Task<bool> InTransactionAsync(Func<Task<bool>> enqueue)
    {
        await transactions.WaitAsync();
        try
        {
            return await Database.InTransactionAsync(enqueue);
        }
        catch (Exception fault) when (database.Note(fault))
        {
            throw;
        }
        finally
        {
            transactions.Release();
        }
    }
}
