namespace Htw.Jobs.Storage;

/// <summary>The best of one part that a shared job's workers have stored. Its result is null unless it was asked for.</summary>
internal sealed record Finding(ResultPart Part, double Score, byte[]? Result);

/// <summary>The findings table. A finding stays true whichever run made it, so these writes name none.</summary>
internal sealed class FindingStore(Database database)
{
    /// <summary>The job's findings, each with its result only if it scores above the number given for its part.</summary>
    public Task<List<Finding>> ReadAsync(Guid job, double decompositionAbove, double witnessAbove) => database.Pool.QueryLargeAsync(
        """
        SELECT part, score, CASE WHEN score > CASE part WHEN 'decomposition' THEN $2 ELSE $3 END THEN result END
        FROM htw.findings WHERE job_id = $1
        """,
        row => new Finding(row.Named<ResultPart>(0), row.GetDouble(1), row.Bytes(2)), job, decompositionAbove, witnessAbove);

    /// <summary>Stores the finding and tells the other workers, unless the job has ended or has a better one.</summary>
    public Task WriteAsync(Guid job, Finding finding) => database.ExecuteAsync(
        """
        WITH written AS (
            INSERT INTO htw.findings AS old (job_id, part, score, result)
            SELECT id, $2, $3, $4 FROM htw.jobs WHERE id = $1 AND finished_at IS NULL FOR KEY SHARE
            ON CONFLICT (job_id, part) DO UPDATE SET score = excluded.score, result = excluded.result WHERE excluded.score > old.score
            RETURNING job_id)
        SELECT pg_notify('htw_jobs', job_id::text) FROM written
        """,
        job, finding.Part.Spelled(), finding.Score, new Utf8Text(finding.Result));

    public Task DeleteOfEndedJobsAsync() => database.ExecuteAsync(
        "DELETE FROM htw.findings WHERE (SELECT finished_at FROM htw.jobs WHERE id = job_id) IS NOT NULL");
}
