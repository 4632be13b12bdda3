using System.Diagnostics;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Npgsql;

namespace Htw.Jobs.Cluster;

/// <summary>
/// A PostgreSQL cluster that this process owns. It opens no TCP port: its socket lies in a folder that only the
/// service's account can enter, and it asks for a random password that is kept there too.
/// </summary>
internal sealed class PrivateCluster : IAsyncDisposable
{
    private const string SocketName = ".s.PGSQL.5432";
    private const int LongestSocketPath = 100;
    private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(20);

    private readonly string home;
    private readonly string data;
    private readonly string socketFolder;
    private readonly DirectoryInfo? shortcut;
    private readonly FileStream ownership;
    private readonly PostgresTools tools;

    /// <summary>Takes ownership of the cluster under <paramref name="dataDirectory"/>, without starting it.</summary>
    public PrivateCluster(string dataDirectory)
    {
        if (OperatingSystem.IsWindows())
        {
            throw new StartupException("On Windows, set ConnectionStrings__Htw to an existing PostgreSQL.");
        }

        home = Path.GetFullPath(Path.Combine(dataDirectory, "postgres"));
        socketFolder = data = Path.Combine(home, "cluster");
        try
        {
            Directory.CreateDirectory(home).UnixFileMode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            ownership = new FileStream(Path.Combine(home, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new StartupException(
                $"The data directory {dataDirectory} cannot be used: {fault.Message} Choose another with Htw__DataDirectory; "
                + "processes that share a database need ConnectionStrings__Htw.", fault);
        }

        var (versionFile, passwordFile) = (Path.Combine(data, "PG_VERSION"), Path.Combine(home, "password"));
        tools = PostgresTools.Find(File.Exists(versionFile) ? File.ReadAllText(versionFile).Trim() : null);
        if (!Directory.Exists(data))
        {
            using var file = File.Create(passwordFile);
            File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            file.Write(Encoding.ASCII.GetBytes(RandomNumberGenerator.GetHexString(48)));
            file.Flush(flushToDisk: true);
        }

        // A socket's path is short, and Npgsql reads a comma as a list of hosts.
        if (Encoding.UTF8.GetByteCount(Path.Combine(data, SocketName)) > LongestSocketPath || data.AsSpan().ContainsAny(',', ':'))
        {
            shortcut = Directory.CreateTempSubdirectory("htw-");
            socketFolder = Directory.CreateSymbolicLink(Path.Combine(shortcut.FullName, "pg"), data).FullName;
        }

        ConnectionString = new NpgsqlConnectionStringBuilder
        {
            Host = socketFolder,
            Username = "htw",
            Password = File.ReadAllText(passwordFile).Trim(),
            Database = "postgres",
        }.ConnectionString;
    }

    public string ConnectionString { get; }

    /// <summary>Creates and starts the cluster as needed. A server that outlived a killed service is adopted.</summary>
    public async Task EnsureRunningAsync(CancellationToken cancellation = default)
    {
        if (!Directory.Exists(data))
        {
            await CreateAsync();
        }

        var clock = Stopwatch.StartNew();
        while (!await IsListeningAsync(cancellation))
        {
            // Nothing listens, so these are stale, even if their process id is in use again. PostgreSQL still refuses
            // to start while backends of a killed server hold its shared memory, hence the loop.
            File.Delete(Path.Combine(data, "postmaster.pid"));
            File.Delete(Path.Combine(data, SocketName + ".lock"));
            var log = Path.Combine(data, "server.log");
            var start = await ControlAsync("start", "-l", Path.Combine(PostgresTools.NameOf(data), "server.log"), "-o",
                "-c listen_addresses= -c unix_socket_directories=. -c port=5432 -c max_connections=300 -c log_checkpoints=off");
            if (start.Succeeded)
            {
                return;
            }

            if (clock.Elapsed > StartPatience)
            {
                var lastLines = File.Exists(log) ? File.ReadLines(log).TakeLast(5) : [];
                throw new StartupException(
                    $"The private PostgreSQL in {data} did not start: {start.Output}\n{string.Join('\n', lastLines)}");
            }

            await Task.Delay(TimeSpan.FromSeconds(0.5), cancellation);
        }
    }

    public async Task StopAsync()
    {
        if (await IsListeningAsync(CancellationToken.None))
        {
            await ControlAsync("stop", "-m", "fast");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        shortcut?.Delete(recursive: true);
        await ownership.DisposeAsync();
    }

    /// <summary>Builds the cluster aside and renames it, so that a crash leaves no half of one.</summary>
    private async Task CreateAsync()
    {
        var staging = Path.Combine(home, "new");
        if (Directory.Exists(staging))
        {
            Directory.Delete(staging, recursive: true);
        }

        Directory.CreateDirectory(staging);
        File.Copy(Path.Combine(home, "password"), Path.Combine(staging, "password"));
        await PostgresTools.HandOverAsync(staging);
        var name = PostgresTools.NameOf(staging);
        var init = await tools.RunAsync("initdb", staging,
            "-D", $"{name}/cluster", "-U", "htw", $"--pwfile={name}/password", "-A", "scram-sha-256", "-E", "UTF8", "--no-locale");
        if (!init.Succeeded)
        {
            throw new StartupException($"The private PostgreSQL could not be created in {home}: {init.Output}");
        }

        Directory.Move(Path.Combine(staging, "cluster"), data);
        Directory.Delete(staging, recursive: true);
    }

    private Task<(bool Succeeded, string Output)> ControlAsync(string action, params string[] arguments) =>
        tools.RunAsync("pg_ctl", data, [action, "-w", "-D", PostgresTools.NameOf(data), .. arguments]);

    private async Task<bool> IsListeningAsync(CancellationToken cancellation)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(Path.Combine(socketFolder, SocketName)), cancellation);
            return true;
        }
        catch (SocketException fault)
        {
            // A full backlog is a server at work.
            return fault.SocketErrorCode is SocketError.WouldBlock or SocketError.TryAgain;
        }
    }
}
