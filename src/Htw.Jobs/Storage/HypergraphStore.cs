using System.Text.Json;
using Htw.Jobs.Model;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>The hypergraphs table. Ids are those that callers see; a row's own id is <see cref="Caller.Scoped"/>.</summary>
internal sealed class HypergraphStore(Database database)
{
    private const string Summary = "id, vertex_count, edge_count, rank, max_degree, warnings, created_at";

    /// <summary>How far a hypergraph's last use may be ahead of the time stored for it. Constant use costs a write that often.</summary>
    public static readonly TimeSpan RenewalLag = TimeSpan.FromSeconds(1);

    private static readonly string IsDueForRenewal = $"uploaded_at < now() - interval '{RenewalLag}'";

    /// <summary>Stores the hypergraph, and tells whether it was new to the caller.</summary>
    public async Task<bool> AddAsync(Caller caller, Upload upload)
    {
        var (hypergraph, (content, format)) = (upload.Hypergraph, upload.Input);
        var isNew = await database.ExecuteAsync(
            """
            INSERT INTO htw.hypergraphs (id, owner, content, format, vertex_count, edge_count, rank, max_degree, warnings)
            VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) ON CONFLICT (id) DO NOTHING
            """,
            caller.Scoped(upload.Id), caller.Owner, content, format, hypergraph.VertexCount, hypergraph.EdgeCount, hypergraph.Rank,
            hypergraph.MaxDegree, JsonSerializer.Serialize(hypergraph.Warnings)) == 1;
        if (!isNew)
        {
            await RenewAsync(caller, upload.Id);
        }

        return isNew;
    }

    public Task<StoredHypergraph> GetAsync(Caller caller, string id) => FindAsync(caller, id, Summary, Read);

    /// <summary>Gives the stored file, and restarts its retention.</summary>
    public async Task<Input> UseAsync(Caller caller, string id)
    {
        var (input, isDue) = await FindAsync(
            caller, id, $"content, format, {IsDueForRenewal}", row => Tuple.Create(row.Input(0), row.GetBoolean(2)));
        try
        {
            await (isDue ? RenewAsync(caller, id) : Task.CompletedTask);
        }
        catch (PostgresException fault) when (Outage.Caused(fault))
        {
            // A database that cannot write still serves what it has, and deletes nothing meanwhile.
        }

        return input;
    }

    public Task<List<(long Sequence, StoredHypergraph Item)>> ListAsync(Caller caller, long before, int limit) => database.QueryAsync(
        $"SELECT {Summary}, seq FROM htw.hypergraphs WHERE owner = $1 AND seq < $2 ORDER BY seq DESC LIMIT $3",
        row => (row.GetInt64(7), Read(row)), caller.Owner, before, limit);

    /// <summary>Deletes the hypergraph with its jobs, unless one of those has not ended.</summary>
    public async Task DeleteAsync(Caller caller, string id)
    {
        const string HasOpenJob = "EXISTS (SELECT FROM htw.jobs WHERE hypergraph_id = $1 AND finished_at IS NULL)";

        // The lock waits for jobs that are being inserted, so the second statement sees them.
        using var transaction = Database.BeginTransaction();
        await FindAsync(caller, id, "id", row => row.GetString(0), "FOR UPDATE");
        if (await database.ExecuteAsync($"DELETE FROM htw.hypergraphs WHERE id = $1 AND NOT {HasOpenJob}", caller.Scoped(id)) == 0)
        {
            throw new RefusedException(
                Refusal.Conflict, $"Hypergraph {id} has queued or running jobs. Cancel them, or wait for them to end.");
        }

        transaction.Complete();
    }

    public async Task<int> DeleteUnusedAsync(TimeSpan age, int most)
    {
        const string Unused = "NOT EXISTS (SELECT FROM htw.jobs WHERE hypergraph_id = h.id)";

        // Locked first and checked again, as above.
        using var transaction = Database.BeginTransaction();
        var ids = await database.QueryAsync(
            $"SELECT id FROM htw.hypergraphs h WHERE uploaded_at < now() - $1 AND {Unused} LIMIT $2 FOR UPDATE SKIP LOCKED",
            row => row.GetString(0), age, most);
        var count = await database.ExecuteAsync($"DELETE FROM htw.hypergraphs h WHERE id = ANY ($1) AND {Unused}", ids);
        transaction.Complete();
        return count;
    }

    private static StoredHypergraph Read(NpgsqlDataReader row) => new(
        Caller.Unscoped(row.GetString(0)), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3), row.GetInt32(4),
        JsonSerializer.Deserialize<string[]>(row.GetString(5))!, row.GetDateTime(6));

    private Task<int> RenewAsync(Caller caller, string id) =>
        database.ExecuteAsync($"UPDATE htw.hypergraphs SET uploaded_at = now() WHERE id = $1 AND {IsDueForRenewal}", caller.Scoped(id));

    private async Task<T> FindAsync<T>(Caller caller, string id, string columns, Func<NpgsqlDataReader, T> read, string locking = "")
        where T : class
    {
        var sql = $"SELECT {columns} FROM htw.hypergraphs WHERE id = $1 {locking}";
        return (Upload.IsId(id) ? await database.FirstAsync(sql, read, caller.Scoped(id)) : null)
            ?? throw RefusedException.NoSuch("hypergraph", id);
    }
}
