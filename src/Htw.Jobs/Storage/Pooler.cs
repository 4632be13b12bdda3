using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>A new connection was accepted, but its first statement got no answer.</summary>
internal sealed class SilentSessionException(int mostSessions, Exception cause) : NpgsqlException(
    "A new database session got no answer. If it goes through a pooler such as PgBouncer, the pool is too small: "
    + $"this process may need {mostSessions} sessions.", cause);

/// <summary>Recognizes a connection pooler, such as PgBouncer, that is not set up as Htw needs it.</summary>
internal static class Pooler
{
    private const int Rounds = 3;
    private const int FirstStatementSeconds = 4;

    /// <summary>A pooler whose pool is used up accepts the login, and then leaves the first statement waiting for minutes.</summary>
    public static void RunFirstStatement(NpgsqlConnection connection, string sql, int mostSessions)
    {
        try
        {
            using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = FirstStatementSeconds };
            command.ExecuteNonQuery();
        }
        catch (NpgsqlException fault) when (fault.InnerException is TimeoutException)
        {
            throw new SilentSessionException(mostSessions, fault);
        }
    }

    /// <summary>Checks that connections are whole sessions, which LISTEN, the migrations' lock and prepared statements need.</summary>
    /// <exception cref="StartupException">A pooler hands out its server connections by the transaction, or by the statement.</exception>
    public static async Task RequireSessionsAsync(string unpooled, int mostSessions, CancellationToken cancellation)
    {
        await using var first = new NpgsqlConnection(unpooled);
        await using var second = new NpgsqlConnection(unpooled);
        await first.OpenAsync(cancellation);
        await second.OpenAsync(cancellation);
        RunFirstStatement(first, "SELECT 1", mostSessions);
        RunFirstStatement(second, "SELECT 1", mostSessions);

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
