using System.Net.Sockets;
using System.Transactions;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>Tells a database that is away, read-only or full, which passes, from a fault in a statement, which does not.</summary>
internal static class Outage
{
    public static bool Caused(Exception? fault) => fault switch
    {
        null => false,
        _ when IsOutOfMemory(fault) => false,

        // PgBouncer has this one code for all that it says itself.
        PostgresException { SqlState: PostgresErrorCodes.ProtocolViolation } pooler => !IsRefusal(pooler.MessageText),
        PostgresException server => server.IsTransient || server.SqlState is ['5', '7' or '8', ..] || IsReadOnly(server),
        NpgsqlException or TransactionException or SocketException or TimeoutException => true,

        // A connection that breaks between two statements is reported as misuse.
        InvalidOperationException { Source: "Npgsql" } => true,
        _ => Caused(fault.InnerException),
    };

    public static bool IsReadOnly(Exception fault) => StateOf(fault) == PostgresErrorCodes.ReadOnlySqlTransaction;

    public static bool IsDiskFull(Exception fault) => StateOf(fault) == PostgresErrorCodes.DiskFull;

    /// <summary>Whether this process ran out of memory. Npgsql may report that as a failure of the connection.</summary>
    public static bool IsOutOfMemory(Exception fault) => Find<OutOfMemoryException>(fault) is not null;

    /// <summary>The cause, for clients: it names no host and no role.</summary>
    public static string Describe(Exception fault) => fault switch
    {
        _ when IsReadOnly(fault) => "The database is read-only.",
        _ when IsDiskFull(fault) => "The database's disk is full.",
        _ when StateOf(fault) == PostgresErrorCodes.DeadlockDetected => "The request deadlocked with others, again and again.",
        _ when Find<SilentSessionException>(fault) is { } silence => silence.Message,
        _ when Find<NpgsqlException>(fault)?.Message.StartsWith("The connection pool has been exhausted", StringComparison.Ordinal) is true
            => "All of the service's connections to its database are busy.",
        _ => "The database is not available.",
    };

    /// <summary>The cause, for the log.</summary>
    public static string CauseOf(Exception fault) => (Find<SilentSessionException>(fault) ?? fault.GetBaseException()).Message;

    private static string? StateOf(Exception fault) => Find<PostgresException>(fault)?.SqlState;

    private static T? Find<T>(Exception? fault)
        where T : Exception => fault is null ? null : fault as T ?? Find<T>(fault.InnerException);

    private static bool IsRefusal(string text) =>
        text.Contains("authentication failed", StringComparison.Ordinal)
        || text.Contains("no such database", StringComparison.Ordinal)
        || text.Contains("unsupported startup parameter", StringComparison.Ordinal);
}
