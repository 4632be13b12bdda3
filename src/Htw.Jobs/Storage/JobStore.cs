using System.Diagnostics;
using Htw.Jobs.Model;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>The jobs table as clients use it: each statement names its caller. <see cref="RunStore"/> is the workers' side.</summary>
internal sealed class JobStore(Database database)
{
    private const string Summary = """
        id, kind, hypergraph_id, request, status, attempts, verdict, lower_bound, upper_bound, seconds, error,
        created_at, started_at, finished_at, reused_from, CASE status WHEN 'running' THEN live_bounds END
        """;

    private const string Submitted = "id, kind, hypergraph_id, request, question_key, measure, idempotency_key, owner";
    private const string IsTheJob = "id = $1 AND owner = $2";
    private const string IsOpen = "status IN ('queued', 'running')";

    // A reused job reads the result of its source, or of the job that inherited it.
    private const string Result = """
        coalesce(
            result,
            (SELECT result FROM htw.jobs source WHERE source.id = j.reused_from),
            (SELECT result FROM htw.jobs heir WHERE heir.reused_from = j.reused_from AND heir.result IS NOT NULL LIMIT 1))
        """;

    private const string ResultIfEnded = $"CASE WHEN finished_at IS NOT NULL THEN {Result} END";

    public async Task<Job> InsertQueuedAsync(Submission submission, string queue, long ticket) => (await database.FirstAsync(
        $"""
        INSERT INTO htw.jobs ({Submitted}, status, queue, ticket, trace_parent)
        VALUES ($1, $2, $3, $4, $5, $6, $7, $8, 'queued', $9, $10, $11)
        RETURNING {Summary}, NULL
        """,
        Read, [.. ValuesOf(submission), queue, ticket, JobTraces.IsOn ? Activity.Current?.Id : null]))!;

    /// <summary>Stores the job as succeeded if an earlier one settled its question; null if none did.</summary>
    /// <remarks>The lock makes a deletion of the source wait, and then find this job to leave the result to.</remarks>
    public Task<Job?> InsertReusedAsync(Submission submission) => database.FirstAsync(
        $"""
        WITH source AS (
            SELECT * FROM htw.jobs
            WHERE hypergraph_id = $3 AND question_key = $5 AND status = 'succeeded' AND verdict NOT IN ('bounded', 'unknown')
                AND reused_from IS NULL
            LIMIT 1 FOR KEY SHARE)
        INSERT INTO htw.jobs ({Submitted}, status, reused_from, verdict, lower_bound, upper_bound, seconds, started_at, finished_at)
        SELECT $1, $2, $3, $4, $5, $6, $7, $8, status, id, verdict, lower_bound, upper_bound, seconds, now(), now() FROM source
        RETURNING {Summary}, (SELECT result FROM source)
        """,
        Read, ValuesOf(submission));

    public Task<Job?> FindByIdempotencyKeyAsync(Caller caller, string key) =>
        database.FirstAsync($"SELECT {Summary}, {ResultIfEnded} FROM htw.jobs j WHERE idempotency_key = $1", Read, caller.Scoped(key));

    /// <summary>The job, with its result if it has ended.</summary>
    public Task<Job> GetAsync(Caller caller, Guid id) => GetAsync(caller, id, ResultIfEnded);

    /// <summary>The job, with its best result so far.</summary>
    public Task<Job> GetWithResultAsync(Caller caller, Guid id) => GetAsync(caller, id, Result);

    public Task<Job> GetWithoutResultAsync(Caller caller, Guid id) => GetAsync(caller, id, "NULL");

    public Task<List<(long Sequence, Job Item)>> ListAsync(
        Caller caller, JobStatus? status, string? hypergraphId, long before, int limit) =>
        database.QueryAsync(
            $"""
            SELECT {Summary}, NULL, seq FROM htw.jobs
            WHERE owner = $1 AND ($2::text IS NULL OR status = $2) AND ($3::text IS NULL OR hypergraph_id = $3) AND seq < $4
            ORDER BY seq DESC LIMIT $5
            """,
            row => (row.GetInt64(17), Read(row)),
            caller.Owner, status?.Spelled(), hypergraphId is null ? null : caller.Scoped(hypergraphId), before, limit);

    /// <summary>The places of those jobs that are among the first <paramref name="depth"/> of the caller's in their line.</summary>
    public Task<List<(Guid Job, int Place)>> FindPlacesAsync(Caller caller, Guid[] ids, int depth)
    {
        static string Line(bool isLong) => $"""
            SELECT id, row_number() OVER (ORDER BY queue, seq) FROM htw.jobs WHERE owner = $1 AND {Queues.IsInLine(isLong)}
            ORDER BY queue, seq LIMIT $3
            """;

        return database.QueryAsync(
            $"SELECT * FROM (({Line(isLong: false)}) UNION ALL ({Line(isLong: true)})) line WHERE id = ANY ($2) LIMIT cardinality($2)",
            row => (row.GetGuid(0), (int)row.GetInt64(1)), caller.Owner, ids, depth);
    }

    public Task<long> CountQueuedAsync(string owner) =>
        database.FirstAsync("SELECT count(*) FROM htw.jobs WHERE status = 'queued' AND owner = $1", row => row.GetInt64(0), owner);

    /// <summary>Of every owner's queued jobs: how many they are, and the seconds for which the oldest has waited.</summary>
    public Task<(long Count, double OldestSeconds)> MeasureQueueAsync() => database.FirstAsync(
        "SELECT count(*), coalesce(now() - min(coalesce(requeued_at, created_at)), '0') FROM htw.jobs WHERE status = 'queued'",
        row => (row.GetInt64(0), row.GetFieldValue<TimeSpan>(1).TotalSeconds));

    /// <summary>Within a transaction, to whose end the caller's other submissions then wait.</summary>
    public async Task<long> CountOpenAsync(Caller caller)
    {
        await database.ExecuteAsync("SELECT pg_advisory_xact_lock(hashtext('htw.jobs'), hashtext($1))", caller.Owner);
        return await database.FirstAsync(
            $"SELECT count(*) FROM htw.jobs WHERE {IsOpen} AND owner = $1", row => row.GetInt64(0), caller.Owner);
    }

    /// <summary>
    /// Ends a queued job at once, and asks the worker of a running one to stop. Gives the time of that, if the job was open.
    /// </summary>
    public Task<DateTime?> RequestCancelAsync(Caller caller, Guid id) => database.FirstAsync(
        $"""
        UPDATE htw.jobs SET cancel_requested = true,
            status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END,
            finished_at = CASE status WHEN 'queued' THEN now() END
        WHERE {IsTheJob} AND finished_at IS NULL RETURNING now()
        """,
        row => (DateTime?)row.GetDateTime(0), id, caller.Owner);

    /// <summary>Ends a job with what it has stored, unless its worker has been heard since <paramref name="silentSince"/>.</summary>
    public Task ForceCancelAsync(Caller caller, Guid id, DateTime? silentSince) => database.ExecuteAsync(
        $"""
        UPDATE htw.jobs SET status = 'cancelled', finished_at = now()
        WHERE {IsTheJob} AND finished_at IS NULL AND (status = 'running' AND heartbeat_at > $3::timestamptz) IS NOT TRUE
        """,
        id, caller.Owner, silentSince);

    public async Task DeleteAsync(Caller caller, Guid id)
    {
        if (await database.ExecuteAsync($"DELETE FROM htw.jobs WHERE {IsTheJob} AND finished_at IS NOT NULL", id, caller.Owner) == 0)
        {
            await GetWithoutResultAsync(caller, id);
            throw new RefusedException(Refusal.Conflict, $"Job {id} is queued or running. Cancel it, or wait for it to end.");
        }
    }

    public Task<int> DeleteEndedAsync(TimeSpan age, int most) => database.ExecuteAsync(
        """
        DELETE FROM htw.jobs WHERE id = ANY (ARRAY(SELECT id FROM htw.jobs WHERE finished_at < now() - $1 LIMIT $2 FOR UPDATE SKIP LOCKED))
        """,
        age, most);

    private static object?[] ValuesOf(Submission submission)
    {
        var (id, caller, hypergraphId, question, idempotencyKey) = submission;
        var measure = question.Kind == JobKind.Width ? Spelling.Of(question.Measure ?? default) : null;
        var key = idempotencyKey is null ? null : caller.Scoped(idempotencyKey);
        return [id, question.Kind.Spelled(), caller.Scoped(hypergraphId), question.ToJson(), question.Key(), measure, key, caller.Owner];
    }

    private static Job Read(NpgsqlDataReader row) => new(
        row.GetGuid(0), row.Named<JobKind>(1), Caller.Unscoped(row.GetString(2)), row.GetString(3), row.Named<JobStatus>(4),
        row.GetInt32(5), row.Text(6), LiveBounds(row, 15) ?? row.Bounds(7), row.Text(10), row.GetDateTime(11), row.GetFieldValue<DateTime?>(12),
        row.GetFieldValue<DateTime?>(13), row.GetFieldValue<Guid?>(14), row.Text(16));

    private static Bounds? LiveBounds(NpgsqlDataReader row, int column) =>
        !row.IsDBNull(column) && row.GetFieldValue<double?[]>(column) is [{ } lower, var upper, { } seconds]
            ? new(lower, upper, seconds)
            : null;

    private async Task<Job> GetAsync(Caller caller, Guid id, string result) =>
        await database.FirstAsync($"SELECT {Summary}, {result} FROM htw.jobs j WHERE {IsTheJob}", Read, id, caller.Owner)
        ?? throw RefusedException.NoSuch("job", id);
}
