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

    /// <summary>For anybody's eyes: it names no host and no role.</summary>
    public static string Describe(Exception fault) =>
        IsReadOnly(fault) ? "The database is read-only."
        : IsDiskFull(fault) ? "The database's disk is full."
        : "The database is not available.";

    private static string? StateOf(Exception? fault) =>
        fault is null ? null : (fault as PostgresException)?.SqlState ?? StateOf(fault.InnerException);

    private static bool IsRefusal(string text) =>
        text.Contains("authentication failed", StringComparison.Ordinal)
        || text.Contains("no such database", StringComparison.Ordinal)
        || text.Contains("unsupported startup parameter", StringComparison.Ordinal);
}
