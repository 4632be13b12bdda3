using System.Text.Json;
using Htw.Jobs.Cluster;
using Npgsql;

namespace Htw.Bench.Service;

/// <summary>A private PostgreSQL with its default durability, and the ways to start and time a service on it.</summary>
internal sealed class Rig : IAsyncDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("htw-bench-");
    private readonly PrivateCluster cluster;

    public Rig() => cluster = new PrivateCluster(folder.FullName);

    public static Task<ServiceProcess> StartAsync(string database, params string[] settings) =>
        ServiceProcess.StartAsync([$"ConnectionStrings__Htw={database}", .. settings]);

    public static async Task<object?> SqlAsync(string database, string sql)
    {
        await using var source = NpgsqlDataSource.Create(database);
        await using var command = source.CreateCommand(sql);
        command.CommandTimeout = 300;
        return await command.ExecuteScalarAsync();
    }

    /// <summary>A GET, or a POST if there is a body: bytes as they are, anything else as JSON.</summary>
    public static async Task<Timed> SendAsync(ServiceProcess service, string path, object? body = null, bool wait = false)
    {
        var bytes = body is null ? null : body as byte[] ?? JsonSerializer.SerializeToUtf8Bytes(body);
        using var request = new HttpRequestMessage(bytes is null ? HttpMethod.Get : HttpMethod.Post, path) { Content = bytes is null ? null : new ByteArrayContent(bytes) };
        if (wait)
        {
            request.Headers.Add("Prefer", "wait=90");
        }

        // As curl does for a large body.
        request.Headers.ExpectContinue = bytes?.Length > 1 << 20;
        var began = Stopwatch.GetTimestamp();
        using var response = await service.Client.SendAsync(request);
        return new Timed((int)response.StatusCode, Stopwatch.GetElapsedTime(began).TotalMilliseconds, await response.Content.ReadAsByteArrayAsync());
    }

    public static double Quantile(IEnumerable<double> values, double q = 0.5)
    {
        var sorted = values.Order().ToList();
        return sorted[(int)(q * (sorted.Count - 1))];
    }

    public static (long Now, long Peak) MemoryMiB(ServiceProcess service)
    {
        using var process = Process.GetProcessById(service.Id);
        return (process.WorkingSet64 >> 20, process.PeakWorkingSet64 >> 20);
    }

    public async Task<string> CreateDatabaseAsync()
    {
        await cluster.EnsureRunningAsync();
        var name = $"bench_{Guid.NewGuid():N}";
        await SqlAsync(cluster.ConnectionString, $"CREATE DATABASE {name}");
        return $"{cluster.ConnectionString};Database={name}";
    }

    public async ValueTask DisposeAsync()
    {
        await cluster.DisposeAsync();
        folder.Delete(recursive: true);
    }
}

/// <summary>A response, and the time until its last byte.</summary>
internal sealed record Timed(int Status, double Milliseconds, byte[] Body)
{
    public JsonNode Json => JsonNode.Parse(Body)!;

    public Timed Expect(int status) => Status == status ? this : throw new InvalidOperationException($"Expected {status}, got {Status}: {Json}");
}
