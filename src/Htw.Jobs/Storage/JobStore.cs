using Htw.Jobs.Model;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>The jobs table as clients use it. <see cref="RunStore"/> is the workers' side.</summary>
internal sealed class JobStore(Database database)
{
    private const string Summary =
        "id, kind, hypergraph_id, request, status, attempts, verdict, lower_bound, upper_bound, seconds, error, created_at, started_at, finished_at, reused_from";

    private const string Submitted = "id, kind, hypergraph_id, request, question_key, measure, idempotency_key";
    private const string ResultIfEnded = "CASE WHEN finished_at IS NOT NULL THEN result END";

    public async Task<Job> InsertQueuedAsync(Submission submission, long ticket) => (await database.FirstAsync(
        $"INSERT INTO htw.jobs ({Submitted}, status, ticket) VALUES ($1, $2, $3, $4, $5, $6, $7, 'queued', $8) RETURNING {Summary}, NULL",
        Read, [.. ValuesOf(submission), ticket]))!;

    /// <summary>Stores the job as succeeded if an earlier one settled its question; null if none did.</summary>
    public Task<Job?> InsertReusedAsync(Submission submission) => database.FirstAsync(
        $"""
        INSERT INTO htw.jobs ({Submitted}, status, reused_from, result, verdict, lower_bound, upper_bound, seconds, started_at, finished_at)
        SELECT $1, $2, $3, $4, $5, $6, $7, status, id, result, verdict, lower_bound, upper_bound, seconds, now(), now() FROM htw.jobs
        WHERE hypergraph_id = $3 AND question_key = $5 AND status = 'succeeded' AND verdict NOT IN ('bounded', 'unknown') AND reused_from IS NULL
        LIMIT 1
        RETURNING {Summary}, result
        """,
        Read, ValuesOf(submission));

    public Task<Job?> FindByIdempotencyKeyAsync(string key) =>
        database.FirstAsync($"SELECT {Summary}, {ResultIfEnded} FROM htw.jobs WHERE idempotency_key = $1", Read, key);

    /// <summary>The job, with its result if it has ended.</summary>
    public Task<Job> GetAsync(Guid id) => GetAsync(id, ResultIfEnded);

    /// <summary>The job, with its best result so far.</summary>
    public Task<Job> GetWithResultAsync(Guid id) => GetAsync(id, "result");

    public Task<Job> GetWithoutResultAsync(Guid id) => GetAsync(id, "NULL");

    public async Task<Page<Job>> ListAsync(JobStatus? status, string? hypergraphId, long before, int limit) => Page<Job>.Of(
        await database.QueryAsync(
            $"""
            SELECT {Summary}, NULL, seq FROM htw.jobs
            WHERE ($1::text IS NULL OR status = $1) AND ($2::text IS NULL OR hypergraph_id = $2) AND seq < $3
            ORDER BY seq DESC LIMIT $4
            """,
            row => (row.GetInt64(16), Read(row)), status?.Spelled(), hypergraphId, before, limit + 1),
        limit);

    public Task<long> CountQueuedAsync() => database.FirstAsync("SELECT count(*) FROM htw.jobs WHERE status = 'queued'", row => row.GetInt64(0));

    /// <summary>Ends a queued job at once, and asks the worker of a running one to stop.</summary>
    public Task RequestCancelAsync(Guid id) => database.ExecuteAsync(
        """
        UPDATE htw.jobs SET cancel_requested = true,
            status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END,
            finished_at = CASE status WHEN 'queued' THEN now() END
        WHERE id = $1 AND finished_at IS NULL
        """,
        id);

    /// <summary>Ends a job with what it has stored, without its worker.</summary>
    public Task ForceCancelAsync(Guid id) =>
        database.ExecuteAsync("UPDATE htw.jobs SET status = 'cancelled', finished_at = now() WHERE id = $1 AND finished_at IS NULL", id);

    public Task<int> DeleteEndedAsync(TimeSpan age, int most) => database.ExecuteAsync(
        "DELETE FROM htw.jobs WHERE id = ANY (ARRAY(SELECT id FROM htw.jobs WHERE finished_at < now() - $1 LIMIT $2 FOR UPDATE SKIP LOCKED))", age, most);

    private static object?[] ValuesOf(Submission submission)
    {
        var (id, hypergraphId, question, idempotencyKey) = submission;
        var measure = question.Kind == JobKind.Width ? Spelling.Of(question.Measure ?? default) : null;
        return [id, question.Kind.Spelled(), hypergraphId, question.ToJson(), question.Key(), measure, idempotencyKey];
    }

    private static Job Read(NpgsqlDataReader row) => new(
        row.GetGuid(0), row.Named<JobKind>(1), row.GetString(2), row.GetString(3), row.Named<JobStatus>(4), row.GetInt32(5), row.Text(6),
        row.Bounds(7), row.Text(10), row.GetDateTime(11), row.GetFieldValue<DateTime?>(12), row.GetFieldValue<DateTime?>(13),
        row.GetFieldValue<Guid?>(14), row.Text(15));

    private async Task<Job> GetAsync(Guid id, string result) =>
        await database.FirstAsync($"SELECT {Summary}, {result} FROM htw.jobs WHERE id = $1", Read, id) ?? throw RefusedException.NoSuch("job", id);
}
