using System.Net.Sockets;
using System.Transactions;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>Tells a database that is away, which passes, from a fault in a statement, which does not.</summary>
internal static class Outage
{
    public static bool Caused(Exception? fault) => fault switch
    {
        null => false,
        PostgresException server => server.IsTransient || server.SqlState.StartsWith("57", StringComparison.Ordinal),
        NpgsqlException or TransactionException or SocketException or TimeoutException => true,

        // A connection that breaks between two statements is reported as misuse.
        InvalidOperationException { Source: "Npgsql" } => true,
        _ => Caused(fault.InnerException),
    };
}
