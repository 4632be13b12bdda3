using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Htw.Jobs.Cluster;
using Npgsql;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Htw.Api.Tests.Support;

/// <summary>The tests that share one PostgreSQL.</summary>
[CollectionDefinition(nameof(Postgres))]
public sealed class SharedPostgres : ICollectionFixture<Postgres>;

/// <summary>A real PostgreSQL, which gives each test a database of its own.</summary>
[SuppressMessage("Design", "CA1001", Justification = "xunit disposes of it through IAsyncLifetime.")]
public sealed class Postgres : IAsyncLifetime
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("htw-test-");
    private PrivateCluster cluster = null!;

    public static async Task<object?> ScalarAsync(string database, string sql)
    {
        await using var source = NpgsqlDataSource.Create(database);
        await using var command = source.CreateCommand(sql);
        return await command.ExecuteScalarAsync();
    }

    /// <summary>Kills the server of the private cluster under a data directory, which leaves its lock files behind.</summary>
    public static void Kill(string dataDirectory)
    {
        using var server = Process.GetProcessById(int.Parse(File.ReadLines(Path.Combine(dataDirectory, "postgres/cluster/postmaster.pid")).First()));
        server.Kill(entireProcessTree: true);
    }

    public async Task InitializeAsync()
    {
        await (cluster = new PrivateCluster(folder.FullName)).EnsureRunningAsync();

        // Otherwise a start after a kill must write every test's database to disk, which can take over a minute.
        // A killed process loses nothing that it has written, synced or not.
        await ScalarAsync(cluster.ConnectionString, "ALTER SYSTEM SET fsync = off");
        await ScalarAsync(cluster.ConnectionString, "SELECT pg_reload_conf()");
    }

    public async Task DisposeAsync()
    {
        await cluster.DisposeAsync();
        folder.Delete(recursive: true);
    }

    /// <summary>The connection string of a new, empty database.</summary>
    public async Task<string> CreateDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await ScalarAsync(cluster.ConnectionString, $"CREATE DATABASE {name}");
        return new NpgsqlConnectionStringBuilder(cluster.ConnectionString) { Database = name }.ConnectionString;
    }

    public void Kill() => Kill(folder.FullName);

    public Task RestartAsync() => cluster.EnsureRunningAsync();
}
