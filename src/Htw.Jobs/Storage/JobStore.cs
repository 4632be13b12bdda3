using Htw.Jobs.Model;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>The jobs table as clients use it. <see cref="RunStore"/> is the workers' side.</summary>
internal sealed class JobStore(Database database)
{
    private const string Summary =
        "id, seq, kind, hypergraph_id, request, status, attempts, verdict, lower_bound, upper_bound, seconds, error, created_at, started_at, finished_at";

    public async Task<Job> InsertAsync(Guid id, string hypergraphId, Question question, long ticket) => (await database.FirstAsync(
        $"""
        INSERT INTO htw.jobs (id, kind, hypergraph_id, request, status, ticket) VALUES ($1, $2, $3, $4, 'queued', $5)
        RETURNING {Summary}, result
        """,
        Read, id, question.Kind.Spelled(), hypergraphId, question.ToJson(), ticket))!;

    /// <summary>The job, with its result if it has ended.</summary>
    public Task<Job> GetAsync(Guid id) => GetAsync(id, "CASE WHEN finished_at IS NOT NULL THEN result END");

    /// <summary>The job, with its best result so far.</summary>
    public Task<Job> GetWithResultAsync(Guid id) => GetAsync(id, "result");

    public Task<Job> GetWithoutResultAsync(Guid id) => GetAsync(id, "NULL");

    public async Task<Page<Job>> ListAsync(JobStatus? status, string? hypergraphId, long before, int limit) => Page<Job>.Of(
        await database.QueryAsync(
            $"""
            SELECT {Summary}, NULL FROM htw.jobs
            WHERE ($1::text IS NULL OR status = $1) AND ($2::text IS NULL OR hypergraph_id = $2) AND seq < $3
            ORDER BY seq DESC LIMIT $4
            """,
            row => (row.GetInt64(1), Read(row)), status?.Spelled(), hypergraphId, before, limit + 1),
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

    private static Job Read(NpgsqlDataReader row) => new(
        row.GetGuid(0), row.GetInt64(1), row.Named<JobKind>(2), row.GetString(3), row.GetString(4), row.Named<JobStatus>(5), row.GetInt32(6),
        row.Text(7), row.Bounds(8), row.Text(11), row.GetDateTime(12), row.GetFieldValue<DateTime?>(13), row.GetFieldValue<DateTime?>(14),
        row.Text(15));

    private async Task<Job> GetAsync(Guid id, string result) =>
        await database.FirstAsync($"SELECT {Summary}, {result} FROM htw.jobs WHERE id = $1", Read, id) ?? throw RefusedException.NoSuch("job", id);
}
