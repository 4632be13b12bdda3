using DbUp;
using Hangfire.PostgreSql;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>Brings a database up to date. The numbered scripts in <c>Migrations/</c> run once each, and are never edited.</summary>
internal static class Schema
{
    private const string PrivilegeAdvice =
        " To migrate, the role must own the schemas htw and hangfire, or be free to create them. Htw__Role=migrate does only that.";

    private const long LockKey = 0x687477;

    /// <summary>Any number of processes may call this at once: neither installer is safe for that, so they take turns.</summary>
    /// <remarks>Where there is nothing to do, this writes nothing, and so needs no right to create.</remarks>
    public static void Upgrade(string unpooled)
    {
        using var connection = new NpgsqlConnection(unpooled);
        connection.Open();
        Run(connection, $"SELECT pg_advisory_lock({LockKey})");

        // IF NOT EXISTS asks for the right to create even where the schema is there.
        if (Run(connection, "SELECT to_regnamespace('htw') IS NULL") is true)
        {
            Run(connection, "CREATE SCHEMA htw");
        }

        PostgreSqlObjectsInstaller.Install(connection);

        var upgrader = DeployChanges.To.PostgresqlDatabase(unpooled)
            .WithScriptsEmbeddedInAssembly(typeof(Schema).Assembly)
            .JournalToPostgresqlTable("htw", "migrations")
            .WithTransactionPerScript()
            .WithVariablesDisabled()
            .LogToNowhere()
            .Build();
        if (upgrader.GetExecutedButNotDiscoveredScripts() is [var unknown, ..])
        {
            throw new StartupException($"The database was upgraded by a later version of Htw ({unknown}). Run that version.");
        }

        if (upgrader.PerformUpgrade() is { Successful: false } failure)
        {
            // A deadlock with a process of the version before passes too, and is tried again.
            var reason = $"The database could not be upgraded: {failure.Error.Message}.{AdviceOn(failure.Error)}";
            throw Outage.Caused(failure.Error) ? new NpgsqlException(reason, failure.Error) : new StartupException(reason, failure.Error);
        }
    }

    public static StartupException Refusal(PostgresException fault) =>
        new($"PostgreSQL refused the service: {fault.MessageText}.{AdviceOn(fault)}", fault);

    private static string AdviceOn(Exception fault) =>
        fault is PostgresException { SqlState: PostgresErrorCodes.InsufficientPrivilege } ? PrivilegeAdvice : "";

    private static object? Run(NpgsqlConnection connection, string sql)
    {
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
