using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Htw.Api.Tests.Support;

namespace Htw.Extension.Tests.Support;

/// <summary>The tests that share one PostgreSQL and one service.</summary>
[CollectionDefinition(nameof(Server))]
public sealed class SharedServer : ICollectionFixture<Server>;

/// <summary>A real PostgreSQL with the extension, which is built afresh, and the real service. <c>PG_CONFIG</c> chooses the server.</summary>
[SuppressMessage("Design", "CA1001", Justification = "xunit disposes of it through IAsyncLifetime.")]
public sealed class Server : IAsyncLifetime
{
    internal const string Key = "the-key-of-the-tests";

    // Far quicker than a new database for each test.
    private const string Clearing = """
        ALTER DATABASE shop RESET ALL;
        ALTER ROLE clerk IN DATABASE shop RESET ALL;
        DROP SCHEMA IF EXISTS public, other CASCADE;
        DROP FOREIGN DATA WRAPPER IF EXISTS w CASCADE;
        CREATE SCHEMA public;
        GRANT USAGE ON SCHEMA public TO PUBLIC;
        CREATE EXTENSION htw SCHEMA public
        """;

    private static readonly string Script = Path.Combine(
        typeof(Server).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "Repository").Value!,
        "scripts/scratch-postgres");

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("htw-test-");
    private ServiceProcess? service;

    internal string ServiceUrl => service!.Client.BaseAddress!.ToString();

    internal string LogFile => Path.Combine(folder.FullName, "log");

    public async Task InitializeAsync()
    {
        await RunAsync(
            Script, "start", folder.FullName, "shared_preload_libraries = 'pg_stat_statements, htw'", "log_line_prefix = '[%p] '",
            "autovacuum = off", "jit = off",
            "htw.min_cost = 0", "htw.timeout = 60s", $"htw.api_key = '{Key}'");
        using var postgres = new Session(this, "postgres");
        postgres.Run("CREATE ROLE clerk LOGIN; CREATE ROLE auditor; CREATE ROLE keeper");
        postgres.Run("CREATE DATABASE shop");
        service = await ServiceProcess.StartAsync(
            $"ConnectionStrings__Htw={ConnectionString("postgres", "postgres")}", "Htw__Role=api", $"Htw__ApiKeys__0={Key}");
        postgres.Run($"ALTER ROLE ALL SET htw.url = '{ServiceUrl}'");
    }

    public async Task DisposeAsync()
    {
        await (service?.DisposeAsync() ?? ValueTask.CompletedTask);
        await RunAsync(Script, "stop", folder.FullName);
        await RunAsync("rm", "-rf", folder.FullName);
    }

    internal string ConnectionString(string database, string user) =>
        $"Host={folder.FullName};Port=5432;Database={database};Username={user};Pooling=false";

    /// <summary>A superuser's session in a database that holds only the setup. Htw is on once that has run.</summary>
    internal Session Create(string setup = Shop.Tables, string database = "shop")
    {
        using (var cleaner = new Session(this, database))
        {
            cleaner.Run(Clearing);
        }

        var session = new Session(this, database);
        session.Run($"{setup}; SET htw.mode = on");
        return session;
    }

    /// <summary>What psql prints for these commands, each of which it sends as one message.</summary>
    internal Task<string> PsqlAsync(string database, params string[] commands) => RunAsync(
        Path.Combine(folder.FullName, "bin/psql"),
        ["-qXAt", "-v", "ON_ERROR_STOP=1", "-h", folder.FullName, "-p", "5432", "-U", "postgres", "-d", database, .. commands.Select(command => $"--command={command}")]);

    private static async Task<string> RunAsync(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? (await output).Trim() : throw new InvalidOperationException($"{program} failed:\n{await errors}");
    }
}
