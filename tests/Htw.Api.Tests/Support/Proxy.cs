using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Htw.Api.Tests.Support;

/// <summary>A real PgBouncer or nginx on a free loopback port.</summary>
internal sealed class Proxy : IDisposable
{
    // Neither is to run as root. The folder is opened first, as that account cannot walk down to a private cluster.
    private const string AsAccount = """exec 9<"$1"; shift; exec setpriv --reuid postgres --regid postgres --clear-groups "$@" """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("htw-proxy-");
    private Process? process;

    private Proxy()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        Port = ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    public int Port { get; }

    /// <summary>Through a pooler, the connection string of its database.</summary>
    public string Database => $"Host=127.0.0.1;Port={Port};Database=pooled;Username=any";

    public static string? Find(string program) => $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin".Split(':')
        .Select(directory => Path.Combine(directory, program))
        .FirstOrDefault(File.Exists);

    public static Task<Proxy> StartPgBouncerAsync(string database, string settings)
    {
        var (proxy, server) = (new Proxy(), new NpgsqlConnectionStringBuilder(database));
        var host = Environment.IsPrivilegedProcess ? "/proc/self/fd/9" : server.Host;
        return proxy.StartAsync("pgbouncer", ["-q"], server.Host!, $"""
            [databases]
            pooled = host={host} dbname={server.Database} user={server.Username} password={server.Password}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {proxy.Port}
            unix_socket_dir =
            auth_type = any
            {settings}
            """);
    }

    public static Task<Proxy> StartNginxAsync(string locations)
    {
        var proxy = new Proxy();
        var folders = string.Concat(
            new[] { "client_body", "proxy", "fastcgi", "uwsgi", "scgi" }.Select(kind => $"{kind}_temp_path {kind};"));
        return proxy.StartAsync("nginx", ["-e", "stderr", "-p", proxy.folder.FullName, "-c"], "/", $$"""
            daemon off; master_process off; pid nginx.pid; events { }
            http { access_log off; {{folders}} server { listen 127.0.0.1:{{proxy.Port}}; {{locations}} } }
            """);
    }

    public void Dispose()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        folder.Delete(recursive: true);
    }

    private async Task<Proxy> StartAsync(string program, string[] arguments, string opened, string configuration)
    {
        var file = Path.Combine(folder.FullName, "configuration");
        await File.WriteAllTextAsync(file, configuration + "\n");
        await Jobs.Cluster.PostgresTools.HandOverAsync(folder.FullName);
        string[] command = [Find(program) ?? throw new InvalidOperationException($"{program} is not installed."), .. arguments, file];
        process = Environment.IsPrivilegedProcess
            ? Process.Start("/bin/sh", ["-c", AsAccount, "sh", opened, .. command])
            : Process.Start(command[0], command[1..]);
        await Calls.UntilAsync(IsListeningAsync, isListening => isListening || process.HasExited);
        Assert.False(process.HasExited, $"{program} did not start.");
        return this;
    }

    private async Task<bool> IsListeningAsync()
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, Port).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return client.Connected;
    }
}
