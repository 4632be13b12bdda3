using Htw.Jobs.Model;

namespace Htw.Jobs.Storage;

/// <summary>One start of a job, with what the worker needs for it.</summary>
/// <param name="JobId">The job.</param>
/// <param name="Ticket">The Hangfire job that delivered it.</param>
/// <param name="Run">The number of this start.</param>
/// <param name="Attempt">The same, without the starts that were handed back.</param>
/// <param name="Question">What to compute.</param>
/// <param name="HypergraphId">The id of the hypergraph's row.</param>
/// <param name="File">The hypergraph's file.</param>
/// <param name="Owner">Whose job it is.</param>
/// <param name="CancelRequested">Whether it was cancelled during an earlier run.</param>
/// <param name="HasEndedSiblings">Whether other jobs on its hypergraph have ended, whose results it might use.</param>
/// <param name="Waited">Its time in the queue.</param>
/// <param name="TraceParent">The trace of the request that made it.</param>
/// <param name="WorkerCount">How many workers have taken part in it.</param>
/// <param name="Stored">The best result of its earlier runs.</param>
internal sealed record ClaimedJob(
    Guid JobId, long Ticket, int Run, int Attempt, Question Question, string HypergraphId, HypergraphFile File, string Owner,
    bool CancelRequested, bool HasEndedSiblings, TimeSpan Waited, string? TraceParent, int WorkerCount, SolverResult? Stored)
{
    /// <summary>A shared job has a further try for each further worker, so that it can outlive all of them but one.</summary>
    public int ExtraAttempts => Math.Min(Question.MostWorkers, WorkerCount) - 1;
}

/// <summary>A run whose worker has been silent for most of its lease.</summary>
internal sealed record SilentRun(Guid JobId, int Run, TimeSpan Lease, bool HasExpired);

/// <summary>What a running job's row says to its worker.</summary>
internal enum RunState
{
    Superseded,
    Current,
    CancelRequested,
}

/// <summary>
/// The jobs table as workers use it. Hangfire delivers at least once; each write here names its run and holds only
/// while that run is the job's current one, so that the effect is exactly once.
/// </summary>
internal sealed class RunStore(Database database)
{
    private const string IsCurrent = "id = $1 AND run = $2 AND status = 'running'";
    private const string IsSeed = "hypergraph_id = $1 AND measure = $2 AND finished_at IS NOT NULL AND reused_from IS NULL";
    private const string SetResult = "result = $3, verdict = $4, lower_bound = $5, upper_bound = $6, seconds = $7, live_bounds = NULL";

    // Ends a job with the result of the job named source. The result itself is not copied.
    private const string TakeSourceResult = """
        status = 'succeeded', reused_from = source.id, result = NULL, verdict = source.verdict, lower_bound = source.lower_bound,
        upper_bound = source.upper_bound, seconds = source.seconds, started_at = now(), finished_at = now()
        """;

    /// <summary>The SQL assignment that adds the worker in the given parameter to those of a job.</summary>
    public static string ListWorker(string worker) =>
        $"workers = CASE WHEN {worker} = ANY (workers) THEN workers ELSE workers || {worker} END";

    /// <summary>Starts a job that is queued under this ticket.</summary>
    public async Task<ClaimedJob?> ClaimAsync(Guid job, long ticket, string worker, TimeSpan lease) => (await database.Pool.QueryLargeAsync(
        $"""
        UPDATE htw.jobs j
        SET status = 'running', run = run + 1, attempts = attempts + 1, started_at = now(), heartbeat_at = now(),
            lease = $3, live_bounds = NULL, {ListWorker("$4")}
        FROM htw.hypergraphs h
        WHERE j.id = $1 AND ticket = $2 AND h.id = hypergraph_id AND finished_at IS NULL AND status <> 'running'
        RETURNING run, attempts, kind, request, start, h.id, content, format, j.owner, cancel_requested,
            (SELECT true FROM htw.jobs WHERE hypergraph_id = h.id AND status NOT IN ('queued', 'running') LIMIT 1) IS NOT NULL,
            now() - coalesce(requeued_at, j.created_at), trace_parent, cardinality(workers),
            result, verdict, lower_bound, upper_bound, seconds
        """,
        row => new ClaimedJob(
            job, ticket, row.GetInt32(0), row.GetInt32(1),
            Question.FromJson(row.Named<JobKind>(2), row.GetString(3)) with { StartFile = row.Bytes(4) }, row.GetString(5), row.File(6)!,
            row.GetString(8), row.GetBoolean(9), row.GetBoolean(10), row.GetFieldValue<TimeSpan>(11), row.Text(12), row.GetInt32(13),
            row.SolverResult(14)),
        job, ticket, lease, worker)).FirstOrDefault();

    /// <summary>The results with the best lower and upper bound, among the ended jobs on the same hypergraph and measure.</summary>
    public Task<List<ReadOnlyMemory<byte>>> FindSeedsAsync(ClaimedJob claim) => database.Pool.QueryLargeAsync(
        $"""
        SELECT result FROM htw.jobs WHERE id IN (
            (SELECT id FROM htw.jobs WHERE {IsSeed} AND lower_bound IS NOT NULL ORDER BY lower_bound DESC LIMIT 1),
            (SELECT id FROM htw.jobs WHERE {IsSeed} AND upper_bound IS NOT NULL ORDER BY upper_bound LIMIT 1))
        """,
        row => new ReadOnlyMemory<byte>(row.Bytes(0)), claim.HypergraphId, Spelling.Of(claim.Question.Measure ?? default));

    public async Task<RunState> BeatAsync(ClaimedJob claim) => (await database.HeartbeatPool.QueryAsync(
        $"UPDATE htw.jobs SET heartbeat_at = now() WHERE {IsCurrent} RETURNING cancel_requested",
        row => row.GetBoolean(0) ? RunState.CancelRequested : RunState.Current, claim.JobId, claim.Run)).FirstOrDefault();

    public Task AnnounceAsync(ClaimedJob claim, Bounds bounds) => database.ExecuteAsync(
        $"UPDATE htw.jobs SET live_bounds = ARRAY[$3, $4, $5]::double precision[] WHERE {IsCurrent}",
        claim.JobId, claim.Run, bounds.LowerBound, bounds.UpperBound, bounds.Seconds);

    public Task<bool> CheckpointAsync(ClaimedJob claim, SolverResult result) => UpdateAsync(claim, result, "heartbeat_at = now()");

    /// <summary>Ends the job. If it succeeded, the identical jobs that wait in a queue end too, with its result.</summary>
    /// <remarks>A result whose check was cut short answers no later job.</remarks>
    public Task<bool> FinishAsync(ClaimedJob claim, JobStatus status, SolverResult? result, string? error) => database.FirstAsync(
        $"""
        WITH source AS (
            UPDATE htw.jobs
            SET {SetResult}, status = $8, error = $9, finished_at = now(), question_key = CASE WHEN $10 THEN question_key END
            WHERE {IsCurrent} RETURNING id, request, verdict, lower_bound, upper_bound, seconds),
        twins AS (
            UPDATE htw.jobs j SET {TakeSourceResult} FROM source
            WHERE j.id = ANY (ARRAY(
                SELECT id FROM htw.jobs
                WHERE $11 AND hypergraph_id = $12 AND finished_at IS NULL AND reuses AND status <> 'running'
                    AND request = (SELECT request FROM source)
                FOR UPDATE SKIP LOCKED)))
        SELECT true FROM source
        """,
        row => row.GetBoolean(0),
        [
            claim.JobId, claim.Run, .. Columns.Of(result), status.Spelled(), error?.Replace('\0', ' '), result is { IsSettled: true },
            status == JobStatus.Succeeded && result is { IsRejected: false }, claim.HypergraphId,
        ]);

    /// <summary>Ends the job with the result of one that has settled its question. False if there is none.</summary>
    public async Task<bool> FinishAsReusedAsync(ClaimedJob claim) => await database.ExecuteAsync(
        $"""
        WITH source AS (
            SELECT * FROM htw.jobs WHERE hypergraph_id = $3 AND question_key = $4 AND {JobStore.IsSettled} LIMIT 1 FOR KEY SHARE)
        UPDATE htw.jobs j SET {TakeSourceResult}, attempts = j.attempts - 1 FROM source
        WHERE j.id = $1 AND j.run = $2 AND j.status = 'running'
        """,
        claim.JobId, claim.Run, claim.HypergraphId, claim.Question.Key()) == 1;

    /// <summary>Keeps the jobs on this one's hypergraph and measure, itself included, from answering or seeding any other.</summary>
    public Task<int> StopReuseAsync(ClaimedJob claim) => database.ExecuteAsync(
        "UPDATE htw.jobs SET question_key = NULL, measure = NULL WHERE hypergraph_id = $1 AND measure = $2",
        claim.HypergraphId, Spelling.Of(claim.Question.Measure ?? default));

    /// <summary>Ends a job that has used up its attempts; the claim that found this out is not one of them.</summary>
    public Task<bool> GiveUpAsync(ClaimedJob claim, string error) =>
        UpdateAsync(claim, claim.Stored, "status = 'failed', error = $8, attempts = attempts - 1, finished_at = now()", error);

    public Task<bool> HandBackAsync(ClaimedJob claim, SolverResult? result, string queue, long ticket, bool costsAttempt) => UpdateAsync(
        claim, result, "status = 'queued', queue = $8, ticket = $9, requeued_at = now(), attempts = attempts - $10",
        queue, ticket, costsAttempt ? 0 : 1);

    /// <summary>
    /// A run that an earlier version began has stored no lease. It is given <paramref name="assumed"/>, or else passed over.
    /// </summary>
    public Task<List<SilentRun>> FindSilentAsync(double shareOfLease, TimeSpan? assumed) => database.QueryAsync(
        """
        SELECT id, run, allowed, heartbeat_at < now() - allowed FROM htw.jobs, coalesce(lease, $2::interval) allowed
        WHERE status = 'running' AND heartbeat_at < now() - $1 * allowed
        """,
        row => new SilentRun(row.GetGuid(0), row.GetInt32(1), row.GetFieldValue<TimeSpan>(2), row.GetBoolean(3)), shareOfLease, assumed);

    /// <summary>Puts a run's job back in a queue, unless its worker has been heard meanwhile.</summary>
    public async Task<bool> TakeBackAsync(SilentRun run, string queue, long ticket) => await database.ExecuteAsync(
        $"""
        UPDATE htw.jobs SET status = 'queued', queue = $4, ticket = $5, requeued_at = now()
        WHERE {IsCurrent} AND heartbeat_at < now() - $3
        """,
        run.JobId, run.Run, run.Lease, queue, ticket) == 1;

    public async Task<bool> ReplaceTicketAsync(Guid job, long oldTicket, long ticket) => await database.ExecuteAsync(
        "UPDATE htw.jobs SET ticket = $3 WHERE id = $1 AND ticket = $2 AND finished_at IS NULL", job, oldTicket, ticket) == 1;

    private async Task<bool> UpdateAsync(ClaimedJob claim, SolverResult? result, string changes, params object?[] values) =>
        await database.ExecuteAsync(
            $"UPDATE htw.jobs SET {SetResult}, {changes} WHERE {IsCurrent}",
            [claim.JobId, claim.Run, .. Columns.Of(result), .. values]) == 1;
}
