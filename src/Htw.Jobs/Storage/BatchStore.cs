using Htw.Jobs.Model;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>The batches table, and the items of a batch: its jobs, and the files that were refused.</summary>
internal sealed class BatchStore(Database database, JobStore jobs)
{
    private const string IsTheBatch = "id = $1 AND owner = $2";

    private const string Select = """
        SELECT id, name, request, fingerprint, cancelled, counts.*, created_at, seq FROM htw.batches b, LATERAL (
            SELECT count(*) FILTER (WHERE status = 'queued'), count(*) FILTER (WHERE status = 'running'),
                count(*) FILTER (WHERE status = 'succeeded'), count(*) FILTER (WHERE status = 'failed'),
                count(*) FILTER (WHERE status = 'cancelled'), (SELECT count(*) FROM htw.refused_items WHERE batch_id = b.id),
                max(finished_at)
            FROM htw.jobs WHERE batch_id = b.id) counts
        """;

    public Task InsertAsync(BatchSubmission batch) => database.ExecuteAsync(
        "INSERT INTO htw.batches (id, owner, name, request, idempotency_key, fingerprint) VALUES ($1, $2, $3, $4, $5, $6)",
        batch.Id, batch.Caller.Owner, batch.Name, batch.Question.ToJson(),
        batch.IdempotencyKey is { } key ? batch.Caller.Scoped(key) : null, batch.Fingerprint);

    public Task InsertRefusedAsync(Guid batch, int index, ItemSubmission item) => database.ExecuteAsync(
        "INSERT INTO htw.refused_items (batch_id, batch_index, name, error) VALUES ($1, $2, $3, $4)",
        batch, index, item.Name, item.Error!.Replace('\0', ' '));

    public Task<JobBatch?> FindByIdempotencyKeyAsync(Caller caller, string key) =>
        database.FirstAsync($"{Select} WHERE idempotency_key = $1", Read, caller.Scoped(key));

    public async Task<JobBatch> GetAsync(Caller caller, Guid id) =>
        await database.FirstAsync($"{Select} WHERE {IsTheBatch}", Read, id, caller.Owner) ?? throw RefusedException.NoSuch("batch", id);

    public Task<List<(long Sequence, JobBatch Item)>> ListAsync(Caller caller, string? namePart, long before, int limit) =>
        database.QueryAsync(
            $"""
            {Select} WHERE owner = $1 AND ($2::text IS NULL OR strpos(lower(name), lower($2)) > 0) AND seq < $3
            ORDER BY seq DESC LIMIT $4
            """,
            row => (row.GetInt64(13), Read(row)), caller.Owner, namePart, before, limit);

    /// <summary>At most <paramref name="limit"/> items in the order of their submission, from index <paramref name="first"/>.</summary>
    public Task<List<BatchResult>> ListResultsAsync(JobBatch batch, int first, int limit) =>
        QueryResultsAsync("batch_index >= $2", "ORDER BY batch_index LIMIT $3", batch.Id, first, limit);

    /// <summary>The items that have ended, but for those with an index in <paramref name="known"/>.</summary>
    public Task<List<BatchResult>> ListEndedAsync(JobBatch batch, int[] known) => QueryResultsAsync(
        "status NOT IN ('queued', 'running') AND batch_index NOT IN (SELECT unnest($2))", "ORDER BY batch_index", batch.Id, known);

    public Task MarkCancelledAsync(Caller caller, Guid id) => database.ExecuteAsync(
        $"""
        UPDATE htw.batches SET cancelled = true
        WHERE {IsTheBatch} AND EXISTS (SELECT FROM htw.jobs WHERE batch_id = $1 AND finished_at IS NULL)
        """,
        id, caller.Owner);

    /// <summary>Deletes the batch with its jobs, unless one of those has not ended.</summary>
    public Task DeleteAsync(Caller caller, Guid id) => Database.InTransactionAsync(async () =>
    {
        if (!(await GetAsync(caller, id)).HasEnded)
        {
            throw new RefusedException(Refusal.Conflict, $"Batch {id} has queued or running jobs. Cancel it, or wait for it to end.");
        }

        await jobs.LockHypergraphsAsync(caller, JobSet.OfBatch(id));
        await database.ExecuteAsync($"DELETE FROM htw.batches WHERE {IsTheBatch}", id, caller.Owner);
        return true;
    });

    public Task<int> DeleteEmptyAsync(TimeSpan age) => database.ExecuteAsync(
        "DELETE FROM htw.batches b WHERE created_at < now() - $1 AND NOT EXISTS (SELECT FROM htw.jobs WHERE batch_id = b.id)", age);

    private static JobBatch Read(NpgsqlDataReader row)
    {
        int Count(int column) => (int)row.GetInt64(column);

        var counts = new BatchCounts(Count(5), Count(6), Count(7), Count(8), Count(9), Count(10));
        return new(
            row.GetGuid(0), row.Text(1), row.GetString(2), row.Bytes(3)!, row.GetBoolean(4), counts, row.GetDateTime(12),
            row.GetFieldValue<DateTime?>(11));
    }

    private static BatchResult ReadResult(NpgsqlDataReader row)
    {
        var bounds = row.LiveBounds(8) ?? row.Bounds(5);
        return new(
            row.GetInt32(0), row.Text(1), row.GetFieldValue<Guid?>(2), row.Named<ItemStatus>(3), row.Text(4),
            bounds?.LowerBound, bounds?.UpperBound, bounds?.Seconds, row.Text(9));
    }

    private Task<List<BatchResult>> QueryResultsAsync(string condition, string order, params object?[] values) => database.QueryAsync(
        $"""
        SELECT * FROM (
            SELECT batch_index, name, id, status, CASE WHEN finished_at IS NOT NULL THEN verdict END, lower_bound, upper_bound, seconds,
                CASE status WHEN 'running' THEN live_bounds END, error
            FROM htw.jobs WHERE batch_id = $1
            UNION ALL
            SELECT batch_index, name, NULL, 'refused', NULL, NULL, NULL, NULL, NULL, error FROM htw.refused_items WHERE batch_id = $1
        ) item WHERE {condition} {order}
        """,
        ReadResult, values);
}
