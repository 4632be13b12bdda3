using System.Text.Json;
using Htw.Jobs.Model;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>The hypergraphs table.</summary>
internal sealed class HypergraphStore(Database database)
{
    private const string Summary = "id, vertex_count, edge_count, rank, max_degree, warnings, created_at";

    /// <summary>Stores the hypergraph, and tells whether it was new.</summary>
    public async Task<bool> AddAsync(Upload upload)
    {
        var hypergraph = upload.Hypergraph;
        return await database.ExecuteAsync(
            """
            INSERT INTO htw.hypergraphs (id, content, vertex_count, edge_count, rank, max_degree, warnings)
            VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT (id) DO NOTHING
            """,
            upload.Id, upload.Content, hypergraph.VertexCount, hypergraph.EdgeCount, hypergraph.Rank, hypergraph.MaxDegree,
            JsonSerializer.Serialize(hypergraph.Warnings)) == 1;
    }

    public Task<StoredHypergraph> GetAsync(string id) => FindAsync(id, Summary, Read);

    /// <summary>Notes that a stored hypergraph was uploaded again, which restarts its retention.</summary>
    public Task RenewAsync(string id) => database.ExecuteAsync("UPDATE htw.hypergraphs SET uploaded_at = now() WHERE id = $1", id);

    public Task<byte[]> GetContentAsync(string id) => FindAsync(id, "content", row => row.GetFieldValue<byte[]>(0));

    public async Task<Page<StoredHypergraph>> ListAsync(long before, int limit) => Page<StoredHypergraph>.Of(
        await database.QueryAsync(
            $"SELECT {Summary}, seq FROM htw.hypergraphs WHERE seq < $1 ORDER BY seq DESC LIMIT $2",
            row => (row.GetInt64(7), Read(row)), before, limit + 1),
        limit);

    /// <summary>Deletes the hypergraph with its jobs, unless one of those has not ended.</summary>
    public async Task DeleteAsync(string id)
    {
        // The lock waits for jobs that are being inserted, so the second statement sees them.
        using var transaction = Database.BeginTransaction();
        await FindAsync(id, "id", row => row.GetString(0), "FOR UPDATE");
        if (await database.ExecuteAsync(
            "DELETE FROM htw.hypergraphs WHERE id = $1 AND NOT EXISTS (SELECT FROM htw.jobs WHERE hypergraph_id = $1 AND finished_at IS NULL)", id) == 0)
        {
            throw new RefusedException(Refusal.Conflict, $"Hypergraph {id} has queued or running jobs. Cancel them, or wait for them to end.");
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
        row.GetString(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3), row.GetInt32(4),
        JsonSerializer.Deserialize<string[]>(row.GetString(5))!, row.GetDateTime(6));

    private async Task<T> FindAsync<T>(string id, string columns, Func<NpgsqlDataReader, T> read, string locking = "")
        where T : class =>
        (Upload.IsId(id) ? await database.FirstAsync($"SELECT {columns} FROM htw.hypergraphs WHERE id = $1 {locking}", read, id) : null)
        ?? throw RefusedException.NoSuch("hypergraph", id);
}
