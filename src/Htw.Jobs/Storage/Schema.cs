using DbUp;
using Hangfire.PostgreSql;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>Brings a database up to date. The numbered scripts in <c>Migrations/</c> run once each, and are never edited.</summary>
internal static class Schema
{
    private const long LockKey = 0x687477;

    /// <summary>Any number of processes may call this at once: neither installer is safe for that, so they take turns.</summary>
    public static void Upgrade(string connectionString)
    {
        // Unpooled, because closing the session is what frees the lock, and Hangfire's scripts change the search path.
        var unpooled = new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, CommandTimeout = 0 }.ConnectionString;
        using var connection = new NpgsqlConnection(unpooled);
        connection.Open();
        Run(connection, $"SELECT pg_advisory_lock({LockKey})");
        Run(connection, "CREATE SCHEMA IF NOT EXISTS htw");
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
            throw new StartupException($"The database could not be upgraded: {failure.Error.Message}", failure.Error);
        }
    }

    private static void Run(NpgsqlConnection connection, string sql)
    {
        using var command = new NpgsqlCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
