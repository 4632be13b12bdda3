using Htw.Jobs.Model;

namespace Htw.Jobs.Storage;

/// <summary>One start of a job, with what the worker needs for it.</summary>
internal sealed record Claim(
    Guid JobId, int Run, int Attempt, Question Question, string HypergraphId, Input Input, string Owner, bool CancelRequested,
    TimeSpan Waited, string? TraceParent, Outcome? Stored);

/// <summary>A run whose worker has been silent for most of its lease.</summary>
internal sealed record SilentRun(Guid JobId, int Run, TimeSpan Lease, bool HasExpired);

/// <summary>What a running job's row says to its worker.</summary>
internal enum Standing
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
    private const int Batch = 1000;
    private const string IsCurrent = "id = $1 AND run = $2 AND status = 'running'";
    private const string IsSeed = "hypergraph_id = $1 AND measure = $2 AND finished_at IS NOT NULL AND reused_from IS NULL";
    private const string SetOutcome = "result = $3, verdict = $4, lower_bound = $5, upper_bound = $6, seconds = $7, live_bounds = NULL";

    /// <summary>Starts a job that is queued under this ticket.</summary>
    public Task<Claim?> ClaimAsync(Guid job, long ticket, TimeSpan lease) => database.FirstAsync(
        """
        UPDATE htw.jobs j
        SET status = 'running', run = run + 1, attempts = attempts + 1, started_at = now(), heartbeat_at = now(),
            lease = $3, live_bounds = NULL
        FROM htw.hypergraphs h
        WHERE j.id = $1 AND ticket = $2 AND h.id = hypergraph_id AND finished_at IS NULL AND status <> 'running'
        RETURNING run, attempts, kind, request, h.id, content, format, j.owner, cancel_requested,
            now() - coalesce(requeued_at, j.created_at), trace_parent, result, verdict, lower_bound, upper_bound, seconds
        """,
        row => new Claim(
            job, row.GetInt32(0), row.GetInt32(1), Question.FromJson(row.Named<JobKind>(2), row.GetString(3)), row.GetString(4),
            row.Input(5), row.GetString(7), row.GetBoolean(8), row.GetFieldValue<TimeSpan>(9), row.Text(10), row.Outcome(11)),
        job, ticket, lease);

    /// <summary>Of the ended jobs on the same hypergraph and measure, the results with the best lower and upper bound.</summary>
    public Task<List<Outcome>> FindSeedsAsync(Claim claim) => database.QueryAsync(
        $"""
        SELECT result, verdict, lower_bound, upper_bound, seconds FROM htw.jobs WHERE id IN (
            (SELECT id FROM htw.jobs WHERE {IsSeed} AND lower_bound IS NOT NULL ORDER BY lower_bound DESC LIMIT 1),
            (SELECT id FROM htw.jobs WHERE {IsSeed} AND upper_bound IS NOT NULL ORDER BY upper_bound LIMIT 1))
        """,
        row => row.Outcome(0)!, claim.HypergraphId, Spelling.Of(claim.Question.Measure ?? default));

    public Task<Standing> BeatAsync(Claim claim) => database.FirstAsync(
        $"UPDATE htw.jobs SET heartbeat_at = now() WHERE {IsCurrent} RETURNING cancel_requested",
        row => row.GetBoolean(0) ? Standing.CancelRequested : Standing.Current, claim.JobId, claim.Run);

    public Task AnnounceAsync(Claim claim, Bounds bounds) => database.ExecuteAsync(
        $"UPDATE htw.jobs SET live_bounds = ARRAY[$3, $4, $5]::double precision[] WHERE {IsCurrent}",
        claim.JobId, claim.Run, bounds.LowerBound, bounds.UpperBound, bounds.Seconds);

    public Task<bool> CheckpointAsync(Claim claim, Outcome outcome) => UpdateAsync(claim, outcome, "heartbeat_at = now()");

    /// <remarks>A result whose check was cut short answers no later job.</remarks>
    public Task<bool> FinishAsync(Claim claim, JobStatus status, Outcome? outcome, string? error) => UpdateAsync(
        claim, outcome, "status = $8, error = $9, finished_at = now(), question_key = CASE WHEN $10 THEN question_key END",
        status.Spelled(), error?.Replace('\0', ' '), outcome is { IsSettled: true });

    /// <summary>Keeps the jobs on this one's hypergraph and measure, itself included, from answering or seeding any other.</summary>
    public Task<int> DistrustAsync(Claim claim) => database.ExecuteAsync(
        "UPDATE htw.jobs SET question_key = NULL, measure = NULL WHERE hypergraph_id = $1 AND measure = $2",
        claim.HypergraphId, Spelling.Of(claim.Question.Measure ?? default));

    /// <summary>Ends a job that has used up its attempts; the claim that found this out is not one of them.</summary>
    public Task<bool> GiveUpAsync(Claim claim, string error) =>
        UpdateAsync(claim, claim.Stored, "status = 'failed', error = $8, attempts = attempts - 1, finished_at = now()", error);

    public Task<bool> HandBackAsync(Claim claim, Outcome? outcome, string queue, long ticket, bool costsAttempt) => UpdateAsync(
        claim, outcome, "status = 'queued', queue = $8, ticket = $9, requeued_at = now(), attempts = attempts - $10",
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

    /// <summary>Queued jobs that have no entry.</summary>
    public Task<List<(Guid Job, long Ticket, string Queue)>> FindStrandedAsync() => database.QueryAsync(
        $"""
        SELECT id, ticket, queue FROM htw.jobs
        WHERE status = 'queued' AND NOT EXISTS (SELECT FROM hangfire.jobqueue q WHERE q.jobid = ticket) LIMIT {Batch}
        """,
        row => (row.GetGuid(0), row.GetInt64(1), row.GetString(2)));

    /// <summary>The tickets of entries that no open job has, and that no worker has fetched within <paramref name="lease"/>.</summary>
    public Task<List<long>> FindLeftOverAsync(TimeSpan lease) => database.QueryAsync(
        $"""
        SELECT jobid FROM hangfire.jobqueue WHERE fetchedat IS NULL OR fetchedat < now() - $1
        EXCEPT SELECT ticket FROM htw.jobs WHERE status IN ('queued', 'running') LIMIT {Batch}
        """,
        row => row.GetInt64(0), lease);

    public async Task<bool> ReplaceTicketAsync(Guid job, long oldTicket, long ticket) => await database.ExecuteAsync(
        "UPDATE htw.jobs SET ticket = $3 WHERE id = $1 AND ticket = $2 AND finished_at IS NULL", job, oldTicket, ticket) == 1;

    private async Task<bool> UpdateAsync(Claim claim, Outcome? outcome, string changes, params object?[] values) => await database.ExecuteAsync(
        $"UPDATE htw.jobs SET {SetOutcome}, {changes} WHERE {IsCurrent}", [claim.JobId, claim.Run, .. Columns.Of(outcome), .. values]) == 1;
}
