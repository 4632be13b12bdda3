using System.Diagnostics;
using System.Security.Cryptography;
using Htw.Jobs.Model;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>One job, or all jobs of a batch: the rows whose <paramref name="Column"/> holds <paramref name="Id"/>.</summary>
internal sealed record JobSet(string Column, Guid Id)
{
    public static JobSet OfJob(Guid id) => new("id", id);

    public static JobSet OfBatch(Guid id) => new("batch_id", id);
}

/// <summary>The jobs table as clients use it: each statement names its caller. <see cref="RunStore"/> is the workers' side.</summary>
internal sealed class JobStore(Database database)
{
    /// <summary>The SQL condition for a job whose result answers every later job with its hypergraph and question key.</summary>
    public const string IsSettled = "status = 'succeeded' AND verdict NOT IN ('bounded', 'unknown') AND reused_from IS NULL";

    private const string Summary = """
        id, name, batch_id, kind, hypergraph_id, request, status, attempts, verdict, lower_bound, upper_bound, seconds,
        CASE status WHEN 'running' THEN live_bounds END, error, created_at, started_at, finished_at, reused_from, workers
        """;

    private const int ColumnsInSummary = 19;
    private const string NoResult = "NULL, NULL";

    private const string Submitted =
        "id, kind, hypergraph_id, request, question_key, measure, idempotency_key, owner, name, batch_id, batch_index, reuses";

    private const string SubmittedValues = "$1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12";
    private const string IsOpen = "status IN ('queued', 'running')";

    // No index serves this comparison. With =, a plan made while the table was small may search all of the owner's jobs for an id.
    private const string IsOfOwner = "owner IS NOT DISTINCT FROM $2";
    private const string IsTheJob = $"id = $1 AND {IsOfOwner}";

    // A reused job reads the result of its source, or of the job that inherited it.
    private const string Result = """
        coalesce(
            result,
            (SELECT result FROM htw.jobs source WHERE source.id = j.reused_from),
            (SELECT result FROM htw.jobs heir WHERE heir.reused_from = j.reused_from AND heir.result IS NOT NULL LIMIT 1))
        """;

    private const string ResultIfEnded = $"CASE WHEN finished_at IS NOT NULL THEN {Result} END";

    public async Task<Job> InsertQueuedAsync(Submission submission, string queue, long ticket)
    {
        // Identical jobs commit in the order of their numbers, so that a worker never sees the second without the first.
        // A batch goes without, because PostgreSQL has room for only some thousand locks.
        var locking = submission is { BatchId: null, Question.TakesOthersResult: true }
            ? "FROM pg_advisory_xact_lock(hashtext($3), hashtext($4))"
            : "";
        return (await database.FirstAsync(
            $"""
            INSERT INTO htw.jobs ({Submitted}, status, queue, ticket, trace_parent, start)
            SELECT {SubmittedValues}, 'queued', $13, $14, $15, $16 {locking}
            RETURNING {Summary}, {NoResult}
            """,
            Read, [.. ValuesOf(submission), queue, ticket, JobTraces.IsOn ? Activity.Current?.Id : null, submission.Question.StartFile]))!;
    }

    /// <summary>Stores the job as succeeded if an earlier one settled its question; null if none did.</summary>
    /// <remarks>The lock on the source makes its deletion wait, and then find this job to leave the result to.</remarks>
    public Task<Job?> InsertReusedAsync(Submission submission) => database.FirstAsync(
        $"""
        WITH source AS (
            SELECT * FROM htw.jobs
            WHERE hypergraph_id = (SELECT id FROM htw.hypergraphs WHERE id = $3 FOR KEY SHARE) AND question_key = $5 AND {IsSettled}
            LIMIT 1 FOR KEY SHARE),
        inserted AS (
            INSERT INTO htw.jobs ({Submitted}, status, reused_from, verdict, lower_bound, upper_bound, seconds, started_at, finished_at)
            SELECT {SubmittedValues}, status, id, verdict, lower_bound, upper_bound, seconds, now(), now() FROM source
            RETURNING {Summary})
        SELECT inserted.*, {Columns.SizeAndSmall("source.result")} FROM inserted, source
        """,
        Read, ValuesOf(submission));

    public Task<Job?> FindByIdempotencyKeyAsync(Caller caller, string key) =>
        database.FirstAsync(Select(ResultIfEnded, "idempotency_key = $1"), Read, caller.Scoped(key));

    /// <summary>Whether the job was given this start, or none if that is null.</summary>
    public Task<bool> HasStartAsync(Caller caller, Guid id, byte[]? start) => database.FirstAsync(
        $"SELECT sha256(start) IS NOT DISTINCT FROM $3 FROM htw.jobs WHERE {IsTheJob}",
        row => row.GetBoolean(0), id, caller.Owner, start is null ? null : SHA256.HashData(start));

    /// <summary>The job, with its result if it has ended.</summary>
    public Task<Job> GetAsync(Caller caller, Guid id) => GetAsync(caller, id, ResultIfEnded);

    /// <summary>The job, with its best result so far.</summary>
    public Task<Job> GetWithResultAsync(Caller caller, Guid id) => GetAsync(caller, id, Result);

    public Task<Job> GetWithoutResultAsync(Caller caller, Guid id) => GetAsync(caller, id, "NULL::text");

    /// <summary>Writes the job's best result so far, without holding all of it in memory.</summary>
    public async Task CopyResultAsync(Caller caller, Guid id, Stream target)
    {
        if (!await database.Pool.CopyAsync($"SELECT {Result} FROM htw.jobs j WHERE {IsTheJob}", target, id, caller.Owner))
        {
            throw RefusedException.NoSuch("job", id);
        }
    }

    public Task<List<(long Sequence, Job Item)>> ListAsync(Caller caller, JobFilter filter, long before, int limit) => database.QueryAsync(
        $"""
        SELECT {Summary}, {NoResult}, seq FROM htw.jobs
        WHERE owner = $1 AND ($2::text IS NULL OR status = $2) AND ($3::text IS NULL OR hypergraph_id = $3)
            AND ($4::text IS NULL OR strpos(lower(name), lower($4)) > 0) AND ($5::uuid IS NULL OR batch_id = $5)
            AND (NOT $6 OR batch_id IS NULL) AND seq < $7
        ORDER BY seq DESC LIMIT $8
        """,
        row => (row.GetInt64(ColumnsInSummary + 2), Read(row)),
        caller.Owner, filter.Status?.Spelled(), filter.HypergraphId is { } id ? caller.Scoped(id) : null, filter.NamePart, filter.BatchId,
        filter.WithoutBatches, before, limit);

    /// <summary>The positions of those jobs that are among the first <paramref name="depth"/> of the caller's in their line.</summary>
    public Task<List<(Guid Job, int Position)>> FindQueuePositionsAsync(Caller caller, Guid[] ids, int depth)
    {
        var lines = Enum.GetValues<QueueLine>().Where(line => line != QueueLine.Helpers).Select(line => $"""
            (SELECT id, row_number() OVER (ORDER BY queue, seq) FROM htw.jobs WHERE owner = $1 AND {Queues.IsIn(line)}
            ORDER BY queue, seq LIMIT $3)
            """);
        return database.QueryAsync(
            $"SELECT * FROM ({string.Join(" UNION ALL ", lines)}) line WHERE id = ANY ($2) LIMIT cardinality($2)",
            row => (row.GetGuid(0), (int)row.GetInt64(1)), caller.Owner, ids, depth);
    }

    public Task<long> CountQueuedAsync(string owner) =>
        database.FirstAsync("SELECT count(*) FROM htw.jobs WHERE status = 'queued' AND owner = $1", row => row.GetInt64(0), owner);

    /// <summary>How many jobs of all owners are queued, and for how many seconds the oldest has waited.</summary>
    public Task<(long Count, double OldestSeconds)> MeasureQueueAsync() => database.FirstAsync(
        "SELECT count(*), coalesce(now() - min(coalesce(requeued_at, created_at)), '0') FROM htw.jobs WHERE status = 'queued'",
        row => (row.GetInt64(0), row.GetFieldValue<TimeSpan>(1).TotalSeconds));

    /// <summary>Call this within a transaction. The caller's other submissions then wait until it ends.</summary>
    public async Task<long> CountOpenAsync(Caller caller)
    {
        await database.ExecuteAsync("SELECT pg_advisory_xact_lock(hashtext('htw.jobs'), hashtext($1))", caller.Owner);
        return await database.FirstAsync(
            $"SELECT count(*) FROM htw.jobs WHERE {IsOpen} AND owner = $1", row => row.GetInt64(0), caller.Owner);
    }

    /// <summary>Ends queued jobs at once, and asks the workers of running ones to stop. Gives the time, if any job was open.</summary>
    public Task<DateTime?> RequestCancelAsync(Caller caller, JobSet set) => database.FirstAsync(
        $"""
        UPDATE htw.jobs SET cancel_requested = true,
            status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END,
            finished_at = CASE status WHEN 'queued' THEN now() END
        WHERE {set.Column} = $1 AND {IsOfOwner} AND finished_at IS NULL RETURNING now()
        """,
        row => (DateTime?)row.GetDateTime(0), set.Id, caller.Owner);

    /// <summary>Ends jobs with what they have stored, unless their worker has been heard since <paramref name="silentSince"/>.</summary>
    public Task ForceCancelAsync(Caller caller, JobSet set, DateTime? silentSince) => database.ExecuteAsync(
        $"""
        UPDATE htw.jobs SET status = 'cancelled', finished_at = now()
        WHERE {set.Column} = $1 AND {IsOfOwner} AND finished_at IS NULL
            AND (status = 'running' AND heartbeat_at > $3::timestamptz) IS NOT TRUE
        """,
        set.Id, caller.Owner, silentSince);

    /// <summary>Locks the jobs' hypergraphs against deletion until the transaction ends. See <see cref="HypergraphStore"/>.</summary>
    public Task LockHypergraphsAsync(Caller caller, JobSet set) => database.ExecuteAsync(
        $"""
        SELECT FROM htw.hypergraphs WHERE id IN (SELECT hypergraph_id FROM htw.jobs WHERE {set.Column} = $1 AND {IsOfOwner})
        FOR KEY SHARE
        """,
        set.Id, caller.Owner);

    public Task DeleteAsync(Caller caller, Guid id) => Database.InTransactionAsync(async () =>
    {
        await LockHypergraphsAsync(caller, JobSet.OfJob(id));
        if (await database.ExecuteAsync($"DELETE FROM htw.jobs WHERE {IsTheJob} AND finished_at IS NOT NULL", id, caller.Owner) == 0)
        {
            await GetWithoutResultAsync(caller, id);
            throw new RefusedException(Refusal.Conflict, $"Job {id} is queued or running. Cancel it, or wait for it to end.");
        }

        return true;
    });

    /// <summary>Deletes jobs that ended longer ago than <paramref name="age"/>, except those of a batch that is still open.</summary>
    public Task<int> DeleteEndedAsync(TimeSpan age, int most) => database.ExecuteAsync(
        $"""
        DELETE FROM htw.jobs WHERE id = ANY (ARRAY(
            SELECT id FROM htw.jobs WHERE finished_at < now() - $1
                AND (batch_id IS NULL OR batch_id NOT IN (SELECT batch_id FROM htw.jobs WHERE {IsOpen} AND batch_id IS NOT NULL))
            LIMIT $2 FOR UPDATE SKIP LOCKED))
        """,
        age, most);

    private static string Select(string result, string condition) =>
        $"SELECT {Summary}, {Columns.SizeAndSmall("body")} FROM htw.jobs j, LATERAL (SELECT {result} AS body OFFSET 0) r WHERE {condition}";

    private static object?[] ValuesOf(Submission submission)
    {
        var (caller, input, question, name) = submission;
        var measure = question.Kind == JobKind.Width ? Spelling.Of(question.Measure ?? default) : null;
        var key = submission.IdempotencyKey is { } given ? caller.Scoped(given) : null;
        return
        [
            submission.Id, question.Kind.Spelled(), caller.Scoped(input.HypergraphId), question.ToJson(), question.Key(), measure, key,
            caller.Owner, name, submission.BatchId, submission.BatchIndex, question.TakesOthersResult,
        ];
    }

    private static Job Read(NpgsqlDataReader row) => new(
        Id: row.GetGuid(0),
        Name: row.Text(1),
        BatchId: row.GetFieldValue<Guid?>(2),
        Kind: row.Named<JobKind>(3),
        HypergraphId: Caller.Unscoped(row.GetString(4)),
        Request: row.GetString(5),
        Status: row.Named<JobStatus>(6),
        Attempts: row.GetInt32(7),
        Verdict: row.Text(8),
        Bounds: row.LiveBounds(12) ?? row.Bounds(9),
        Error: row.Text(13),
        CreatedAt: row.GetDateTime(14),
        StartedAt: row.GetFieldValue<DateTime?>(15),
        FinishedAt: row.GetFieldValue<DateTime?>(16),
        ReusedFrom: row.GetFieldValue<Guid?>(17),
        Workers: row.GetFieldValue<string[]>(18),
        Result: row.IsDBNull(ColumnsInSummary) ? null : new(row.GetInt32(ColumnsInSummary), row.Bytes(ColumnsInSummary + 1)));

    private async Task<Job> GetAsync(Caller caller, Guid id, string result) =>
        await database.FirstAsync(Select(result, IsTheJob), Read, id, caller.Owner) ?? throw RefusedException.NoSuch("job", id);
}
