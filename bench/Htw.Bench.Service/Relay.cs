using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Htw.Bench.Service;

/// <summary>Stands between one process and the private PostgreSQL, on loopback, and counts every byte that passes.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private long sent;
    private long received;

    public Relay(string database)
    {
        var settings = new NpgsqlConnectionStringBuilder(database);
        var server = new UnixDomainSocketEndPoint(Path.Combine(settings.Host!, $".s.PGSQL.{settings.Port}"));
        listener.Start();
        (settings.Host, settings.Port) = ("127.0.0.1", ((IPEndPoint)listener.LocalEndpoint).Port);
        Database = settings.ConnectionString;
        _ = AcceptAsync(server);
    }

    /// <summary>The connection string that leads through here.</summary>
    public string Database { get; }

    /// <summary>The bytes to PostgreSQL and from it, since the last call.</summary>
    public (long Sent, long Received) TakeCounts() => (Interlocked.Exchange(ref sent, 0), Interlocked.Exchange(ref received, 0));

    public void Dispose() => listener.Dispose();

    private static async Task CopyAsync(Socket from, Socket to, Action<int> count)
    {
        var buffer = new byte[64 << 10];
        await using var target = new NetworkStream(to);
        while (await from.ReceiveAsync(buffer) is > 0 and var length)
        {
            count(length);
            await target.WriteAsync(buffer.AsMemory(0, length));
        }
    }

    /// <summary>Ends with an exception, when the listener is disposed of.</summary>
    private async Task AcceptAsync(EndPoint server)
    {
        while (true)
        {
            _ = ServeAsync(await listener.AcceptSocketAsync(), server);
        }
    }

    private async Task ServeAsync(Socket client, EndPoint server)
    {
        using (client)
        {
            client.NoDelay = true;
            using var upstream = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
            await upstream.ConnectAsync(server);
            await Task.WhenAny(
                CopyAsync(client, upstream, bytes => Interlocked.Add(ref sent, bytes)),
                CopyAsync(upstream, client, bytes => Interlocked.Add(ref received, bytes)));
        }
    }
}
