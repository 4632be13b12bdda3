namespace Htw.Jobs.Storage;

/// <summary>A worker's part in a job that another worker leads.</summary>
/// <param name="JobId">The job.</param>
/// <param name="Ticket">The Hangfire job that delivered it.</param>
/// <param name="Question">The job's question.</param>
/// <param name="File">The hypergraph's file.</param>
/// <param name="Elapsed">How long the leader's run has lasted.</param>
internal sealed record ClaimedHelp(Guid JobId, long Ticket, WidthQuestion Question, HypergraphFile File, TimeSpan Elapsed);

/// <summary>The helpers table. A helper belongs to one run of its job, and counts only while that is the current one.</summary>
internal sealed class HelperStore(Database database)
{
    /// <summary>The SQL condition for a helper <c>h</c> of the current run of the job <c>j</c>.</summary>
    public const string IsCurrent = "j.id = h.job_id AND j.run = h.run AND j.status = 'running'";

    /// <summary>
    /// Drops the run's silent helpers, and tells how many more it needs in order to have <paramref name="workers"/> with its leader.
    /// It needs no more than there are live workers.
    /// </summary>
    public Task<long> CountMissingAsync(ClaimedJob claim, int workers) => database.FirstAsync(
        """
        WITH dropped AS (DELETE FROM htw.helpers WHERE job_id = $1 AND alive_until < now())
        SELECT least($3, (SELECT count(*) FROM htw.processes WHERE is_worker AND alive_until > now())) - 1 - count(*)
        FROM htw.helpers WHERE job_id = $1 AND run = $2 AND (alive_until < now()) IS NOT TRUE
        """,
        row => row.GetInt64(0), claim.JobId, claim.Run, workers);

    /// <summary>False if the run is no longer the job's current one.</summary>
    public async Task<bool> AddAsync(ClaimedJob claim, long ticket) => await database.ExecuteAsync(
        """
        INSERT INTO htw.helpers (ticket, job_id, run)
        SELECT $3, id, run FROM htw.jobs WHERE id = $1 AND run = $2 AND status = 'running' FOR KEY SHARE
        """,
        claim.JobId, claim.Run, ticket) == 1;

    /// <summary>Starts the helper that waits under this ticket, and lists its worker in the job.</summary>
    public async Task<ClaimedHelp?> ClaimAsync(long ticket, string worker, TimeSpan lease) => (await database.Pool.QueryLargeAsync(
        $"""
        WITH h AS (UPDATE htw.helpers SET alive_until = now() + $3 WHERE ticket = $1 AND alive_until IS NULL RETURNING job_id, run)
        UPDATE htw.jobs j SET {RunStore.ListWorker("$2")}
        FROM h, htw.hypergraphs g WHERE {IsCurrent} AND NOT cancel_requested AND g.id = hypergraph_id
        RETURNING j.id, request, content, format, now() - started_at
        """,
        row => new ClaimedHelp(
            row.GetGuid(0), ticket, (WidthQuestion)Question.FromJson(JobKind.Width, row.GetString(1)), row.File(2)!,
            row.GetFieldValue<TimeSpan>(4)),
        ticket, worker, lease)).FirstOrDefault();

    public async Task<RunState> BeatAsync(ClaimedHelp help, TimeSpan lease) => (await database.HeartbeatPool.QueryAsync(
        $"UPDATE htw.helpers h SET alive_until = now() + $2 FROM htw.jobs j WHERE h.ticket = $1 AND {IsCurrent} RETURNING cancel_requested",
        row => row.GetBoolean(0) ? RunState.CancelRequested : RunState.Current, help.Ticket, lease)).FirstOrDefault();

    /// <summary>Records that the helper has done its part, so that the leader asks for no other in its place.</summary>
    public Task FinishAsync(ClaimedHelp help) =>
        database.ExecuteAsync("UPDATE htw.helpers SET alive_until = 'infinity' WHERE ticket = $1", help.Ticket);

    /// <summary>Gives the helper's place up, so that the leader asks for another.</summary>
    public Task LeaveAsync(ClaimedHelp help) => database.ExecuteAsync("DELETE FROM htw.helpers WHERE ticket = $1", help.Ticket);

    public Task DeleteOfEndedRunsAsync() =>
        database.ExecuteAsync($"DELETE FROM htw.helpers h WHERE NOT EXISTS (SELECT FROM htw.jobs j WHERE {IsCurrent})");
}
