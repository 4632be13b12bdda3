using System.Text.Json;
using Hangfire.Common;
using Hangfire.PostgreSql;
using Hangfire.States;
using Hangfire.Storage;
using Htw.Jobs.Model;
using Htw.Jobs.Storage;
using Npgsql;

namespace Htw.Jobs.Queueing;

/// <summary>A fetched row of Hangfire's queue table.</summary>
/// <param name="Id">The row's id.</param>
/// <param name="Ticket">The id of its Hangfire job, which the row of Htw's job holds too.</param>
/// <param name="Owner">The owner of that job.</param>
/// <param name="Threads">For a job of a batch: the threads that it asks for, or else 1.</param>
/// <param name="JobId">That job.</param>
internal sealed record QueueEntry(long Id, long Ticket, string Owner, int Threads, Guid JobId);

/// <summary>
/// Every statement that names one of Hangfire's tables, apart from the migrations. Htw fetches from the queue table itself,
/// because Hangfire's own fetch knows no owners, and puts an entry whose worker died behind every fresh one.
/// </summary>
internal sealed class HangfireTables(Database database, HealthState health, HtwOptions options)
{
    private const string Activity = "fetch jobs";
    private const int RowsPerRepair = 1000;

    // A job stays queued while an identical one runs or is ahead of it, and then takes that one's result.
    // A single job does not wait for one that is still queued in a batch, which may take hours.
    private const string WaitsForTwin = $"""
        j.reuses AND EXISTS (
            SELECT FROM htw.jobs twin
            WHERE twin.hypergraph_id = j.hypergraph_id AND twin.finished_at IS NULL AND twin.reuses AND twin.request = j.request
                AND (twin.status = 'running' OR twin.seq < j.seq AND (twin.queue <> '{Queues.Batch}' OR j.queue = '{Queues.Batch}')))
        """;

    /// <summary>Hangfire's own access to its tables, for all but fetching.</summary>
    public PostgreSqlStorage CreateStorage(NpgsqlDataSource source) => new(new Connections(source), new PostgreSqlStorageOptions
    {
        // Locks are table rows. One left by a killed worker would block its job for ten minutes.
        DistributedLockTimeout = options.Worker.Lease,
        PrepareSchemaIfNecessary = false,
    });

    /// <summary>
    /// Makes a Hangfire job and its queue entry, wakes the workers, and gives the ticket. Hangfire's client writes the same rows,
    /// in four statements that block their thread.
    /// </summary>
    public Task<long> AddAsync(Hangfire.Common.Job call, string queue)
    {
        var (invocation, state) = (InvocationData.SerializeJob(call), new EnqueuedState(queue));
        return database.FirstAsync(
            $"""
            WITH job AS (
                INSERT INTO hangfire.job (invocationdata, arguments, createdat, statename, stateid)
                VALUES ($1::jsonb, $2::jsonb, now(), $3, nextval('hangfire.state_id_seq')) RETURNING id, stateid),
            state AS (INSERT INTO hangfire.state (id, jobid, name, createdat, data) SELECT stateid, id, $3, now(), $4::jsonb FROM job),
            entry AS (INSERT INTO hangfire.jobqueue (jobid, queue) SELECT id, $5 FROM job)
            SELECT id FROM job, pg_notify('{Queues.Channel}', $5)
            """,
            row => row.GetInt64(0),
            SerializationHelper.Serialize(invocation), invocation.Arguments, state.Name,
            JsonSerializer.Serialize(state.SerializeData()), queue);
    }

    /// <summary>
    /// Takes the first job of the next owner after <paramref name="lastOwner"/>, wrapping around. Null if there is none, or if the
    /// database fails. An entry whose job was not claimed within a lease is taken again. Hangfire's threads call this, so it blocks.
    /// </summary>
    public QueueEntry? Fetch(QueueLine line, string? lastOwner, string[] skippedOwners)
    {
        var threads = line == QueueLine.Batch ? "coalesce((request::json ->> 'threads')::integer, 1)" : "1";
        string First(string condition) => $"""
            SELECT entry.id, owner, {threads} AS threads, j.id AS job FROM htw.jobs j, LATERAL (
                SELECT id FROM hangfire.jobqueue WHERE jobid = ticket AND (fetchedat IS NULL OR fetchedat < now() - $3)
                FOR UPDATE SKIP LOCKED) entry
            WHERE {Queues.IsIn(line)} AND {condition} AND owner <> ALL ($2) AND NOT ({WaitsForTwin})
            ORDER BY owner, queue, seq LIMIT 1
            """;

        return Fetch(First, lastOwner, new NpgsqlParameter<string[]> { TypedValue = skippedOwners });
    }

    /// <summary>As the fetch of a job, for a helper of any running job but the skipped ones.</summary>
    public QueueEntry? FetchHelper(string? lastOwner, Guid[] skippedJobs)
    {
        static string First(string condition) => $"""
            SELECT entry.id, owner, 1 AS threads, j.id AS job FROM htw.helpers h, htw.jobs j, LATERAL (
                SELECT id FROM hangfire.jobqueue WHERE jobid = h.ticket AND (fetchedat IS NULL OR fetchedat < now() - $3)
                FOR UPDATE SKIP LOCKED) entry
            WHERE {HelperStore.IsCurrent} AND alive_until IS NULL AND {condition} AND j.id <> ALL ($2)
            ORDER BY owner, seq LIMIT 1
            """;

        return Fetch(First, lastOwner, new NpgsqlParameter<Guid[]> { TypedValue = skippedJobs });
    }

    /// <summary>
    /// Moves a Hangfire job to <paramref name="state"/>, if it is in one of the <paramref name="expected"/> states.
    /// A job that has succeeded is counted for the dashboard, and expires after <paramref name="keptFor"/>.
    /// </summary>
    public bool TrySetState(long ticket, IState state, string[] expected, TimeSpan keptFor)
    {
        using var command = database.HangfireSource.CreateCommand("""
            WITH added AS (
                INSERT INTO hangfire.state (jobid, name, createdat, data)
                SELECT id, $2, now(), $3::jsonb FROM hangfire.job WHERE id = $1 AND statename = ANY ($4) FOR NO KEY UPDATE
                RETURNING id),
            counted AS (INSERT INTO hangfire.counter (key, value) SELECT 'stats:succeeded', 1 FROM added WHERE $5)
            UPDATE hangfire.job j SET stateid = added.id, statename = $2, expireat = CASE WHEN $5 THEN now() + $6 END
            FROM added WHERE j.id = $1
            """);
        command.Parameters.Add(new NpgsqlParameter<long> { TypedValue = ticket });
        command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = state.Name });
        command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = JsonSerializer.Serialize(state.SerializeData()) });
        command.Parameters.Add(new NpgsqlParameter<string[]> { TypedValue = expected });
        command.Parameters.Add(new NpgsqlParameter<bool> { TypedValue = state is SucceededState });
        command.Parameters.Add(new NpgsqlParameter<TimeSpan> { TypedValue = keptFor });
        return command.ExecuteNonQuery() == 1;
    }

    public void Remove(QueueEntry entry) => Change("DELETE FROM hangfire.jobqueue WHERE id = $1", entry);

    public void PutBack(QueueEntry entry) => Change("UPDATE hangfire.jobqueue SET fetchedat = NULL WHERE id = $1", entry);

    public Task RemoveAsync(long ticket) => database.ExecuteAsync("DELETE FROM hangfire.jobqueue WHERE jobid = $1", ticket);

    public Task<List<(Guid Job, long Ticket, string Queue)>> FindJobsWithoutEntryAsync() => database.QueryAsync(
        $"""
        SELECT id, ticket, queue FROM htw.jobs
        WHERE status = 'queued' AND NOT EXISTS (SELECT FROM hangfire.jobqueue q WHERE q.jobid = ticket) LIMIT {RowsPerRepair}
        """,
        row => (row.GetGuid(0), row.GetInt64(1), row.GetString(2)));

    /// <summary>Drops the waiting helpers whose entry is lost. Their leaders then ask again.</summary>
    public Task DeleteHelpersWithoutEntryAsync() => database.ExecuteAsync(
        "DELETE FROM htw.helpers WHERE alive_until IS NULL AND NOT EXISTS (SELECT FROM hangfire.jobqueue q WHERE q.jobid = ticket)");

    /// <summary>The tickets of entries that no open job or helper has, and that no worker has fetched within a lease.</summary>
    public Task<List<long>> FindEntriesWithoutJobAsync() => database.QueryAsync(
        $"""
        SELECT jobid FROM hangfire.jobqueue WHERE fetchedat IS NULL OR fetchedat < now() - $1
        EXCEPT SELECT ticket FROM htw.jobs WHERE status IN ('queued', 'running') EXCEPT SELECT ticket FROM htw.helpers LIMIT {RowsPerRepair}
        """,
        row => row.GetInt64(0), options.Worker.Lease);

    private QueueEntry? Fetch(Func<string, string> first, string? lastOwner, NpgsqlParameter skipped)
    {
        // The table statistics often say that nothing is queued, and a plan made then would sort the whole backlog for each job.
        // With sorts turned off, a plan that still has one counts as so costly that PostgreSQL would spend half a second compiling it.
        using var batch = database.HangfireSource.CreateBatch();
        batch.BatchCommands.Add(new(
            "SELECT set_config('enable_sort', 'off', true), set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)"));
        batch.BatchCommands.Add(new($"""
            WITH next AS MATERIALIZED (({first("owner > $1")}) UNION ALL ({first("true")}) LIMIT 1)
            UPDATE hangfire.jobqueue SET fetchedat = now() WHERE id = (SELECT id FROM next)
            RETURNING id, jobid, (SELECT owner FROM next), (SELECT threads FROM next), (SELECT job FROM next)
            """)
        {
            Parameters =
            {
                new NpgsqlParameter<string?> { TypedValue = lastOwner },
                skipped,
                new NpgsqlParameter<TimeSpan> { TypedValue = options.Worker.Lease },
            },
        });
        try
        {
            using var rows = batch.ExecuteReader();
            var entry = rows.NextResult() && rows.Read()
                ? new QueueEntry(rows.GetInt64(0), rows.GetInt64(1), rows.GetString(2), rows.GetInt32(3), rows.GetGuid(4))
                : null;
            rows.NextResult();
            health.Recover(Activity);
            return entry;
        }
        catch (Exception fault) when (fault is NpgsqlException || Outage.Caused(fault))
        {
            database.Note(fault);
            health.Fail(Activity, fault);
            return null;
        }
    }

    private void Change(string sql, QueueEntry entry)
    {
        try
        {
            using var command = database.HangfireSource.CreateCommand(sql);
            command.Parameters.Add(new NpgsqlParameter<long> { TypedValue = entry.Id });
            command.ExecuteNonQuery();
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            // After a lease the entry is fetched again, or QueueRepair removes it.
            database.Note(fault);
        }
    }

    private sealed class Connections(NpgsqlDataSource source) : IConnectionFactory
    {
        public NpgsqlConnection GetOrCreateConnection() => source.CreateConnection();
    }
}
