using System.Transactions;
using Htw.Jobs.Cluster;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>The service's PostgreSQL, private or not, and the way to run a statement on it.</summary>
internal sealed class Database : IAsyncDisposable
{
    private readonly PrivateCluster? cluster;
    private readonly string connectionString;
    private readonly TaskCompletionSource upgraded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int disposed;

    public Database(IConfiguration configuration, HtwOptions options)
    {
        var given = configuration.GetConnectionString("Htw");
        if (string.IsNullOrWhiteSpace(given))
        {
            cluster = new PrivateCluster(string.IsNullOrWhiteSpace(options.DataDirectory) ? DefaultDataDirectory : options.DataDirectory);
            given = cluster.ConnectionString;
        }

        var settings = WithDefaults(given);
        connectionString = settings.ConnectionString;
        Source = Build(settings, "htw");

        // Hangfire commits some ten times a job. If a crash loses the last of those, the job is delivered again and
        // found to be done, so they need not wait for the disk. Enqueueing and results do wait.
        settings.Options += " -c synchronous_commit=off";
        settings.MaxPoolSize = (2 * options.Worker.LongJobs) + options.Worker.ShortJobs + 6;
        settings.MinPoolSize = 0;
        WorkerSource = Build(settings, "hangfire");
    }

    public NpgsqlDataSource Source { get; }

    /// <summary>For the bookkeeping of Hangfire's workers.</summary>
    public NpgsqlDataSource WorkerSource { get; }

    /// <summary>Completes once the schema is up to date.</summary>
    public Task Upgraded => upgraded.Task;

    private static string DefaultDataDirectory => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "htw");

    /// <summary>Within the scope, Npgsql hands one physical connection to each user of <see cref="Source"/>, Hangfire included.</summary>
    public static TransactionScope BeginTransaction() => new(
        TransactionScopeOption.RequiresNew,
        new TransactionOptions { IsolationLevel = IsolationLevel.ReadCommitted },
        TransactionScopeAsyncFlowOption.Enabled);

    /// <summary>Does what it takes to have a usable database: at the start, and again after each outage.</summary>
    public async Task PrepareAsync(CancellationToken cancellation)
    {
        if (cluster is not null)
        {
            await cluster.EnsureRunningAsync(cancellation);
        }

        Source.Clear();
        WorkerSource.Clear();
        if (!Upgraded.IsCompleted)
        {
            Schema.Upgrade(connectionString);
            upgraded.SetResult();
        }
    }

    /// <summary>A connection outside the pool, on which silence does not hide a dead server.</summary>
    public NpgsqlConnection CreateListener() =>
        new(new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, KeepAlive = 5, CommandTimeout = 5 }.ConnectionString);

    /// <summary>Runs a statement whose parameters are <c>$1</c>, <c>$2</c> and so on, and counts the rows it changed.</summary>
    public async Task<int> ExecuteAsync(string sql, params object?[] values)
    {
        await using var command = Command(sql, values);
        return await command.ExecuteNonQueryAsync();
    }

    public async Task<List<T>> QueryAsync<T>(string sql, Func<NpgsqlDataReader, T> read, params object?[] values)
    {
        await using var command = Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync();
        List<T> rows = [];
        while (await reader.ReadAsync())
        {
            rows.Add(read(reader));
        }

        // A statement's commit is confirmed after its rows.
        await reader.NextResultAsync();
        return rows;
    }

    public async Task<T?> FirstAsync<T>(string sql, Func<NpgsqlDataReader, T> read, params object?[] values) =>
        (await QueryAsync(sql, read, values)).FirstOrDefault();

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 0)
        {
            await Source.DisposeAsync();
            await WorkerSource.DisposeAsync();
            await (cluster?.DisposeAsync() ?? ValueTask.CompletedTask);
        }
    }

    private static NpgsqlDataSource Build(NpgsqlConnectionStringBuilder settings, string name) =>
        new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = name }.Build();

    private static NpgsqlConnectionStringBuilder WithDefaults(string connectionString)
    {
        try
        {
            // Later keys win, so the operator's settings override these. A job is dozens of small statements that
            // leave no session state, so planning them anew and resetting each connection would be much of its cost.
            var settings = new NpgsqlConnectionStringBuilder(
                "Application Name=htw;Maximum Pool Size=16;Timeout=5;GSS Encryption Mode=Disable;Max Auto Prepare=64;No Reset On Close=true;"
                + connectionString)
            {
                // A job and its Hangfire entry are written in one ambient transaction.
                Enlist = true,
                Multiplexing = false,
            };
            return string.IsNullOrEmpty(settings.Host) ? throw new ArgumentException("No host.") : settings;
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The fault's own text can quote a password.
            throw new StartupException("ConnectionStrings__Htw must have the form Host=...;Database=...;Username=...;Password=...");
        }
    }

    private NpgsqlCommand Command(string sql, object?[] values)
    {
        if (!Upgraded.IsCompleted)
        {
            throw new NpgsqlException("PostgreSQL has not been reached yet.");
        }

        var command = Source.CreateCommand(sql);
        foreach (var value in values)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value });
        }

        return command;
    }
}
