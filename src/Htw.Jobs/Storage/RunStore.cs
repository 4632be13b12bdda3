using Htw.Jobs.Model;

namespace Htw.Jobs.Storage;

/// <summary>One start of a job, with what the worker needs for it.</summary>
internal sealed record Claim(
    Guid JobId, int Run, int Attempt, Question Question, string HypergraphId, byte[] Content, int EdgeCount, bool CancelRequested, Outcome? Stored);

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
    private const string IsCurrent = "id = $1 AND run = $2 AND status = 'running'";
    private const string IsSeed = "hypergraph_id = $1 AND measure = $2 AND finished_at IS NOT NULL AND reused_from IS NULL";
    private const string SetOutcome = "result = $3, verdict = $4, lower_bound = $5, upper_bound = $6, seconds = $7";

    /// <summary>Starts a queued job, or a running one whose worker has been silent for <paramref name="silence"/>.</summary>
    public Task<Claim?> ClaimAsync(Guid job, long ticket, TimeSpan? silence) => database.FirstAsync(
        """
        UPDATE htw.jobs j SET status = 'running', run = run + 1, attempts = attempts + 1, started_at = now(), heartbeat_at = now()
        FROM htw.hypergraphs h
        WHERE j.id = $1 AND ticket = $2 AND h.id = hypergraph_id
            AND (status = 'queued' OR status = 'running' AND heartbeat_at <= now() - $3::interval)
        RETURNING run, attempts, kind, request, h.id, content, edge_count, cancel_requested, result, verdict, lower_bound, upper_bound, seconds
        """,
        row => new Claim(
            job, row.GetInt32(0), row.GetInt32(1), Question.FromJson(row.Named<JobKind>(2), row.GetString(3)), row.GetString(4),
            row.GetFieldValue<byte[]>(5), row.GetInt32(6), row.GetBoolean(7), row.Outcome(8)),
        job, ticket, silence);

    /// <summary>Of the ended jobs on the same hypergraph and measure, the results with the best lower and upper bound.</summary>
    public Task<List<Outcome>> FindSeedsAsync(Claim claim) => database.QueryAsync(
        $"""
        SELECT result, verdict, lower_bound, upper_bound, seconds FROM htw.jobs WHERE id IN (
            (SELECT id FROM htw.jobs WHERE {IsSeed} AND lower_bound IS NOT NULL ORDER BY lower_bound DESC LIMIT 1),
            (SELECT id FROM htw.jobs WHERE {IsSeed} AND upper_bound IS NOT NULL ORDER BY upper_bound LIMIT 1))
        """,
        row => row.Outcome(0)!, claim.HypergraphId, Spelling.Of(claim.Question.Measure ?? default));

    public Task<bool> IsRunningAsync(Guid job, long ticket) =>
        database.FirstAsync("SELECT FROM htw.jobs WHERE id = $1 AND ticket = $2 AND status = 'running'", _ => true, job, ticket);

    public Task<Standing> BeatAsync(Claim claim) => database.FirstAsync(
        $"UPDATE htw.jobs SET heartbeat_at = now() WHERE {IsCurrent} RETURNING cancel_requested",
        row => row.GetBoolean(0) ? Standing.CancelRequested : Standing.Current, claim.JobId, claim.Run);

    public Task<bool> CheckpointAsync(Claim claim, Outcome outcome) => UpdateAsync(claim, outcome, "heartbeat_at = now()");

    public Task<bool> FinishAsync(Claim claim, JobStatus status, Outcome? outcome, string? error) =>
        UpdateAsync(claim, outcome, "status = $8, error = $9, finished_at = now()", status.Spelled(), error?.Replace('\0', ' '));

    /// <summary>Ends a job that has used up its attempts; the claim that found this out is not one of them.</summary>
    public Task<bool> GiveUpAsync(Claim claim, string error) =>
        UpdateAsync(claim, claim.Stored, "status = 'failed', error = $8, attempts = attempts - 1, finished_at = now()", error);

    public Task<bool> HandBackAsync(Claim claim, Outcome? outcome, long ticket) =>
        UpdateAsync(claim, outcome, "status = 'queued', ticket = $8, attempts = attempts - 1", ticket);

    /// <summary>Unfinished jobs that no worker runs and that no queue holds.</summary>
    public Task<List<(Guid Job, long Ticket, int EdgeCount)>> FindStrandedAsync(TimeSpan silence) => database.QueryAsync(
        """
        SELECT j.id, ticket, edge_count FROM htw.jobs j JOIN htw.hypergraphs h ON h.id = hypergraph_id
        WHERE (status = 'queued' OR status = 'running' AND heartbeat_at < now() - $1)
            AND NOT EXISTS (SELECT FROM hangfire.jobqueue q WHERE q.jobid = ticket)
        LIMIT 1000
        """,
        row => (row.GetGuid(0), row.GetInt64(1), row.GetInt32(2)), silence);

    public async Task<bool> ReplaceTicketAsync(Guid job, long oldTicket, long ticket) => await database.ExecuteAsync(
        "UPDATE htw.jobs SET ticket = $3 WHERE id = $1 AND ticket = $2 AND finished_at IS NULL", job, oldTicket, ticket) == 1;

    private async Task<bool> UpdateAsync(Claim claim, Outcome? outcome, string changes, params object?[] values) => await database.ExecuteAsync(
        $"UPDATE htw.jobs SET {SetOutcome}, {changes} WHERE {IsCurrent}", [claim.JobId, claim.Run, .. Columns.Of(outcome), .. values]) == 1;
}
