using System.Text.Json;
using Htw.Jobs.Model;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>The hypergraphs table. Ids are those that callers see; a row's own id is <see cref="Caller.Scoped"/>.</summary>
/// <remarks>Whatever locks both a hypergraph and its jobs locks the hypergraph first, so that no two of them deadlock.</remarks>
internal sealed class HypergraphStore(Database database)
{
    private const string Summary = "id, name, format, vertex_count, edge_count, rank, max_degree, warnings, created_at";

    /// <summary>A use renews a hypergraph's retention at most this often, because each renewal is a write.</summary>
    public static readonly TimeSpan RenewalLag = TimeSpan.FromSeconds(1);

    private static readonly string IsDueForRenewal = $"uploaded_at < now() - interval '{RenewalLag}'";

    /// <summary>Stores the hypergraph, and tells whether it was new to the caller.</summary>
    public async Task<bool> AddAsync(Caller caller, Upload upload)
    {
        var isNew = await database.ExecuteAsync(
            """
            INSERT INTO htw.hypergraphs
                (id, owner, name, content, format, vertex_count, edge_count, rank, max_degree, warnings, table_key)
            VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) ON CONFLICT (id) DO NOTHING
            """,
            caller.Scoped(upload.Id), caller.Owner, upload.Name, upload.File.Content, upload.File.Format,
            upload.VertexCount, upload.EdgeCount, upload.Rank, upload.MaxDegree, JsonSerializer.Serialize(upload.Warnings),
            upload.TableKey) == 1;
        if (!isNew)
        {
            await RenewAsync(caller, upload.Id, upload.Name);
        }

        return isNew;
    }

    public Task<StoredHypergraph> GetAsync(Caller caller, string id) => FindAsync(caller, id, Summary, Read);

    /// <summary>Whether the hypergraph is stored, and its table key. That is null if an earlier version stored it.</summary>
    public Task<(bool IsStored, byte[]? TableKey)> FindTableKeyAsync(Caller caller, string id) =>
        database.FirstAsync("SELECT table_key FROM htw.hypergraphs WHERE id = $1", row => (true, row.Bytes(0)), caller.Scoped(id));

    public Task SetTableKeyAsync(Caller caller, string id, byte[] tableKey) =>
        database.ExecuteAsync("UPDATE htw.hypergraphs SET table_key = $2 WHERE id = $1 AND table_key IS NULL", caller.Scoped(id), tableKey);

    /// <summary>Looks the hypergraph up, and restarts its retention.</summary>
    public async Task<StoredFile> UseAsync(Caller caller, string id)
    {
        var (file, isDue) = await FindAsync(
            caller, id, $"{Summary}, {IsDueForRenewal}, {Columns.SizeAndSmall("content")}, format",
            row => Tuple.Create(new StoredFile(Read(row), row.GetInt32(10), row.File(11)), row.GetBoolean(9)));
        try
        {
            await (isDue ? RenewAsync(caller, id, name: null) : Task.CompletedTask);
        }
        catch (PostgresException fault) when (Outage.Caused(fault))
        {
            // A database that cannot write still serves what it has, and deletes nothing meanwhile.
        }

        return file;
    }

    public async Task<HypergraphFile> LoadAsync(Caller caller, StoredFile stored) =>
        stored.File
        ?? (await database.Pool.QueryLargeAsync(
            "SELECT content, format FROM htw.hypergraphs WHERE id = $1",
            row => row.File(0), caller.Scoped(stored.Hypergraph.Id))).FirstOrDefault()
        ?? throw RefusedException.NoSuch("hypergraph", stored.Hypergraph.Id);

    public Task<List<(long Sequence, StoredHypergraph Item)>> ListAsync(Caller caller, long before, int limit) => database.QueryAsync(
        $"SELECT {Summary}, seq FROM htw.hypergraphs WHERE owner = $1 AND seq < $2 ORDER BY seq DESC LIMIT $3",
        row => (row.GetInt64(9), Read(row)), caller.Owner, before, limit);

    /// <summary>Deletes the hypergraph with its jobs, unless one of those has not ended.</summary>
    public Task DeleteAsync(Caller caller, string id) => Database.InTransactionAsync(async () =>
    {
        const string HasOpenJob = "EXISTS (SELECT FROM htw.jobs WHERE hypergraph_id = $1 AND finished_at IS NULL)";

        // The lock waits for jobs that are being inserted, so the second statement sees them.
        await FindAsync(caller, id, "id", row => row.GetString(0), "FOR UPDATE");
        if (await database.ExecuteAsync($"DELETE FROM htw.hypergraphs WHERE id = $1 AND NOT {HasOpenJob}", caller.Scoped(id)) == 0)
        {
            throw new RefusedException(
                Refusal.Conflict, $"Hypergraph {id} has queued or running jobs. Cancel them, or wait for them to end.");
        }

        return true;
    });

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
        Caller.Unscoped(row.GetString(0)), row.Text(1), HypergraphFile.NameIn(row.Text(2)), HypergraphFile.IsDetected(row.Text(2)),
        row.GetInt32(3), row.GetInt32(4), row.GetInt32(5), row.GetInt32(6), JsonSerializer.Deserialize<string[]>(row.GetString(7))!,
        row.GetDateTime(8));

    private Task<int> RenewAsync(Caller caller, string id, string? name) => database.ExecuteAsync(
        $"""
        UPDATE htw.hypergraphs SET uploaded_at = now(), name = coalesce($2, name)
        WHERE id = $1 AND ({IsDueForRenewal} OR name IS DISTINCT FROM coalesce($2, name))
        """,
        caller.Scoped(id), name);

    private async Task<T> FindAsync<T>(Caller caller, string id, string columns, Func<NpgsqlDataReader, T> read, string locking = "")
        where T : class
    {
        var sql = $"SELECT {columns} FROM htw.hypergraphs WHERE id = $1 {locking}";
        return (HypergraphIds.IsId(id) ? await database.FirstAsync(sql, read, caller.Scoped(id)) : null)
            ?? throw RefusedException.NoSuch("hypergraph", id);
    }
}
