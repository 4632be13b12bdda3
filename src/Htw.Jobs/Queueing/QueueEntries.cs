using Htw.Jobs.Model;
using Htw.Jobs.Storage;
using Npgsql;

namespace Htw.Jobs.Queueing;

/// <summary>A fetched row of Hangfire's queue table, and the owner of its job.</summary>
internal sealed record QueueEntry(long Id, long Ticket, string Owner);

/// <summary>
/// Fetches from Hangfire's queue table in the jobs' order. The storage's own fetch knows no owners, and puts an entry
/// whose worker died behind every fresh one. Hangfire's workers call this, so it blocks.
/// </summary>
internal sealed class QueueEntries(Database database, Troubles troubles, HtwOptions options)
{
    private const string Activity = "fetch jobs";

    /// <summary>
    /// Takes the first job of the owner that follows <paramref name="lastOwner"/>, going round. Null if there is none, or if
    /// the database fails. An entry whose job was not claimed within a lease is taken again.
    /// </summary>
    public QueueEntry? Fetch(bool isLong, string? lastOwner, string[] passedOver)
    {
        string First(string condition) => $"""
            SELECT entry.id, owner FROM htw.jobs, LATERAL (
                SELECT id FROM hangfire.jobqueue WHERE jobid = ticket AND (fetchedat IS NULL OR fetchedat < now() - $3)
                FOR UPDATE SKIP LOCKED) entry
            WHERE {Queues.IsInLine(isLong)} AND {condition} AND owner <> ALL ($2)
            ORDER BY owner, queue, seq LIMIT 1
            """;

        // The statistics often say that nothing is queued. A plan made then would sort the whole backlog for each job.
        // A sort that stays in a plan then counts as so dear that PostgreSQL would compile the plan, for half a second.
        using var batch = database.WorkerSource.CreateBatch();
        batch.BatchCommands.Add(new(
            "SELECT set_config('enable_sort', 'off', true), set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)"));
        batch.BatchCommands.Add(new($"""
            WITH next AS MATERIALIZED (({First("owner > $1")}) UNION ALL ({First("true")}) LIMIT 1)
            UPDATE hangfire.jobqueue SET fetchedat = now() WHERE id = (SELECT id FROM next) RETURNING id, jobid, (SELECT owner FROM next)
            """)
        {
            Parameters =
            {
                new NpgsqlParameter<string?> { TypedValue = lastOwner },
                new NpgsqlParameter<string[]> { TypedValue = passedOver },
                new NpgsqlParameter<TimeSpan> { TypedValue = options.Worker.Lease },
            },
        });
        try
        {
            using var rows = batch.ExecuteReader();
            var entry = rows.NextResult() && rows.Read() ? new QueueEntry(rows.GetInt64(0), rows.GetInt64(1), rows.GetString(2)) : null;
            rows.NextResult();
            troubles.End(Activity);
            return entry;
        }
        catch (Exception fault) when (fault is NpgsqlException || Outage.Caused(fault))
        {
            database.Note(fault);
            troubles.Begin(Activity, fault);
            return null;
        }
    }

    public void Remove(QueueEntry entry) => Change("DELETE FROM hangfire.jobqueue WHERE id = $1", entry);

    public void PutBack(QueueEntry entry) => Change("UPDATE hangfire.jobqueue SET fetchedat = NULL WHERE id = $1", entry);

    private void Change(string sql, QueueEntry entry)
    {
        try
        {
            using var command = database.WorkerSource.CreateCommand(sql);
            command.Parameters.Add(new NpgsqlParameter<long> { TypedValue = entry.Id });
            command.ExecuteNonQuery();
        }
        catch (Exception fault) when (Outage.Caused(fault))
        {
            // After a lease the entry is fetched again, or swept away.
            database.Note(fault);
        }
    }
}
