using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>Finds out whether connections are sessions. LISTEN, the migrations' lock and prepared statements all need that.</summary>
internal static class Pooler
{
    private const int Rounds = 3;

    /// <exception cref="StartupException">A pooler hands out its server connections by the transaction, or by the statement.</exception>
    public static async Task RequireSessionsAsync(string unpooled, CancellationToken cancellation)
    {
        await using var first = new NpgsqlConnection(unpooled);
        await using var second = new NpgsqlConnection(unpooled);
        await first.OpenAsync(cancellation);
        await second.OpenAsync(cancellation);

        // A pooler that takes the connection used last gives both the same one. One that goes round gives each another in turn.
        var backends = (await BackendOfAsync(first, cancellation), await BackendOfAsync(second, cancellation));
        var areSessions = backends.Item1 != backends.Item2;
        for (var round = 0; areSessions && round < Rounds; round++)
        {
            await using var held = await second.BeginTransactionAsync(cancellation);
            areSessions = await BackendOfAsync(second, cancellation) == backends.Item2
                && await BackendOfAsync(first, cancellation) == backends.Item1;
        }

        if (!areSessions)
        {
            throw new StartupException(
                "ConnectionStrings__Htw leads to a pooler in transaction mode. Htw needs whole sessions, for LISTEN, an advisory lock "
                + "and prepared statements. Use session mode (in PgBouncer, pool_mode=session), or connect to PostgreSQL itself.");
        }
    }

    private static async Task<int> BackendOfAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        await using var command = new NpgsqlCommand("SELECT pg_backend_pid()", connection);
        return (int)(await command.ExecuteScalarAsync(cancellation))!;
    }
}
