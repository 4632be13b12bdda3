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
    private readonly Troubles troubles;
    private readonly TaskCompletionSource upgraded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int disposed;

    public Database(IConfiguration configuration, HtwOptions options, Troubles troubles)
    {
        this.troubles = troubles;
        var given = configuration.GetConnectionString("Htw");
        if (string.IsNullOrWhiteSpace(given))
        {
            cluster = new PrivateCluster(string.IsNullOrWhiteSpace(options.DataDirectory) ? DefaultDataDirectory : options.DataDirectory);
            given = cluster.ConnectionString;
        }

        var settings = WithDefaults(given);
        if (cluster is null && !string.IsNullOrEmpty(options.DatabasePassword))
        {
            settings.Password = options.DatabasePassword;
        }

        connectionString = settings.ConnectionString;
        Source = new NpgsqlDataSourceBuilder(connectionString) { Name = "htw" }.Build();

        settings.MaxPoolSize = (2 * options.Worker.LongJobs) + options.Worker.ShortJobs + 6;
        settings.MinPoolSize = 0;
        WorkerSource = new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = "hangfire" }
            .UsePhysicalConnectionInitializer(Relax, connection => Task.Run(() => Relax(connection)))
            .Build();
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

        DropSessions();

        // Unpooled, because closing the session is what frees a lock, and Hangfire's scripts change the search path.
        var unpooled = new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, MaxAutoPrepare = 0 };
        if (cluster is null)
        {
            await Pooler.RequireSessionsAsync(unpooled.ConnectionString, cancellation);
        }

        if (!Upgraded.IsCompleted)
        {
            unpooled.CommandTimeout = 0;
            Schema.Upgrade(unpooled.ConnectionString);
            upgraded.SetResult();
        }
    }

    /// <summary>Has the pools open new sessions from now on.</summary>
    public void DropSessions()
    {
        Source.Clear();
        WorkerSource.Clear();
    }

    /// <summary>Draws the consequences of a statement's fault. It is false, and so serves as a filter that catches nothing.</summary>
    public bool Note(Exception fault)
    {
        if (Outage.IsReadOnly(fault))
        {
            // A session that began read-only stays so, and one on a standby stays there.
            DropSessions();
        }
        else if (Outage.IsDiskFull(fault))
        {
            troubles.Begin(Troubles.Disk, fault);
        }

        return false;
    }

    /// <summary>A connection outside the pool, on which silence does not hide a dead server.</summary>
    public NpgsqlConnection CreateListener() =>
        new(new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, KeepAlive = 5, CommandTimeout = 5 }.ConnectionString);

    /// <summary>Runs a statement whose parameters are <c>$1</c>, <c>$2</c> and so on, and counts the rows it changed.</summary>
    public Task<int> ExecuteAsync(string sql, params object?[] values) => RunAsync(sql, values, command => command.ExecuteNonQueryAsync());

    public Task<List<T>> QueryAsync<T>(string sql, Func<NpgsqlDataReader, T> read, params object?[] values) =>
        RunAsync(sql, values, async command =>
        {
            await using var reader = await command.ExecuteReaderAsync();
            List<T> rows = [];
            while (await reader.ReadAsync())
            {
                rows.Add(read(reader));
            }

            // A statement's commit is confirmed after its rows.
            await reader.NextResultAsync();
            return rows;
        });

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

    /// <summary>
    /// Hangfire commits some ten times a job. If a crash loses the last of those, the job is delivered again and found to be
    /// done, so they need not wait for the disk. Enqueueing and results do wait. As a login option, a pooler would refuse this.
    /// </summary>
    private static void Relax(NpgsqlConnection connection)
    {
        using var command = new NpgsqlCommand("SET synchronous_commit = off", connection);
        command.ExecuteNonQuery();
    }

    private static NpgsqlConnectionStringBuilder WithDefaults(string connectionString)
    {
        try
        {
            // Later keys win, so the operator's settings override these. A job is dozens of small statements that
            // leave no session state, so planning them anew and resetting each connection would be much of its cost.
            var settings = new NpgsqlConnectionStringBuilder(
                "Application Name=htw;Maximum Pool Size=16;Timeout=5;GSS Encryption Mode=Disable;Max Auto Prepare=64;No Reset On Close=true;"
                + PostgresUrl.Parse(connectionString).ConnectionString)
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
            throw new StartupException(
                "ConnectionStrings__Htw must have the form Host=...;Database=...;Username=...;Password=... or "
                + $"postgres://USER:PASSWORD@HOST:PORT/DATABASE. {(fault is FormatException ? fault.Message : "")}".TrimEnd());
        }
    }

    private async Task<T> RunAsync<T>(string sql, object?[] values, Func<NpgsqlCommand, Task<T>> run)
    {
        if (!Upgraded.IsCompleted)
        {
            throw new NpgsqlException("PostgreSQL has not been reached yet.");
        }

        await using var command = Source.CreateCommand(sql);
        foreach (var value in values)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value });
        }

        try
        {
            return await run(command);
        }
        catch (PostgresException fault) when (Note(fault))
        {
            throw;
        }
    }
}
