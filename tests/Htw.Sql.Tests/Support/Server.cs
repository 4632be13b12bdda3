using System.Diagnostics.CodeAnalysis;
using Htw.Jobs.Cluster;
using Npgsql;

namespace Htw.Sql.Tests.Support;

/// <summary>The tests that share one PostgreSQL.</summary>
[CollectionDefinition(nameof(Server))]
public sealed class SharedServer : ICollectionFixture<Server>;

/// <summary>A real PostgreSQL, which gives each test a database of its own.</summary>
[SuppressMessage("Design", "CA1001", Justification = "xunit disposes of it through IAsyncLifetime.")]
public sealed class Server : IAsyncLifetime
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("htw-test-");
    private PrivateCluster cluster = null!;

    public async Task InitializeAsync()
    {
        await (cluster = new PrivateCluster(folder.FullName)).EnsureRunningAsync();
        using (var postgres = new Database(cluster.ConnectionString))
        {
            postgres.Run("ALTER SYSTEM SET shared_preload_libraries = pg_stat_statements");
            postgres.Run("ALTER SYSTEM SET fsync = off");
        }

        await cluster.StopAsync();
        await cluster.EnsureRunningAsync();
    }

    public async Task DisposeAsync()
    {
        await cluster.DisposeAsync();
        folder.Delete(recursive: true);
    }

    internal Database Create(string setup = "")
    {
        var name = $"test_{Guid.NewGuid():N}";
        using (var postgres = new Database(cluster.ConnectionString))
        {
            postgres.Run($"CREATE DATABASE {name}");
        }

        var database = new Database(new NpgsqlConnectionStringBuilder(cluster.ConnectionString) { Database = name }.ConnectionString);
        database.Run(setup + ";");
        return database;
    }
}
