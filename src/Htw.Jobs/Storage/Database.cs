using System.Transactions;
using Htw.Jobs.Cluster;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Htw.Jobs.Storage;

/// <summary>The service's PostgreSQL, private or not, and the way to run a statement on it.</summary>
internal sealed class Database : IAsyncDisposable
{
    private const int HeartbeatSessions = 2;
    private const int MostAttemptsInDeadlock = 4;

    private readonly PrivateCluster? cluster;
    private readonly int mostSessions;
    private readonly string connectionString;
    private readonly HealthState health;
    private readonly TaskCompletionSource upgraded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int disposed;

    public Database(IConfiguration configuration, HtwOptions options, HealthState health)
    {
        this.health = health;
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
        var sizes = (Main: settings.MaxPoolSize, Hangfire: (2 * options.Worker.LongJobs) + options.Worker.ShortJobs + 6);
        mostSessions = sizes.Main + HeartbeatSessions + 1 + (options.RunsJobs ? sizes.Hangfire : 0);
        Pool = new ConnectionPool(CreateSource("htw", settings, "SELECT 1"), this);

        (settings.MinPoolSize, settings.MaxPoolSize) = (0, HeartbeatSessions);
        HeartbeatPool = new ConnectionPool(CreateSource("heartbeats", settings, "SELECT 1"), this);

        // Hangfire commits several times a job. If a crash loses the last of those, the job is delivered again and found to be
        // done, so they need not wait for the disk. Enqueueing and results do wait. As a login option, a pooler would refuse this.
        // None of their statements has a plan that depends on its parameters.
        settings.MaxPoolSize = sizes.Hangfire;
        HangfireSource = CreateSource(
            "hangfire", settings,
            "SELECT set_config('synchronous_commit', 'off', false), set_config('plan_cache_mode', 'force_generic_plan', false)");
    }

    public ConnectionPool Pool { get; }

    /// <summary>For the small writes that keep leases and show readiness, which must never wait behind requests.</summary>
    public ConnectionPool HeartbeatPool { get; }

    /// <summary>For the bookkeeping of Hangfire's workers.</summary>
    public NpgsqlDataSource HangfireSource { get; }

    /// <summary>Completes once the schema is up to date.</summary>
    public Task Upgraded => upgraded.Task;

    private static string DefaultDataDirectory => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "htw");

    /// <summary>Within the scope, Npgsql hands one physical connection to each user of <see cref="Pool"/>, Hangfire included.</summary>
    public static TransactionScope BeginTransaction() => new(
        TransactionScopeOption.RequiresNew,
        new TransactionOptions { IsolationLevel = IsolationLevel.ReadCommitted, Timeout = TransactionManager.MaximumTimeout },
        TransactionScopeAsyncFlowOption.Enabled);

    /// <summary>Commits what <paramref name="work"/> does if it returns true. After a deadlock it is undone and run again.</summary>
    public static async Task<bool> InTransactionAsync(Func<Task<bool>> work)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                using var transaction = BeginTransaction();
                if (!await work())
                {
                    return false;
                }

                transaction.Complete();
                return true;
            }
            catch (PostgresException fault) when (MayRepeatAfter(fault, attempt))
            {
                // The other transaction has gone ahead meanwhile.
            }
        }
    }

    public static bool MayRepeatAfter(PostgresException fault, int attempt) =>
        fault.SqlState == PostgresErrorCodes.DeadlockDetected && attempt < MostAttemptsInDeadlock;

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
            await Pooler.RequireSessionsAsync(unpooled.ConnectionString, mostSessions, cancellation);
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
        Pool.Source.Clear();
        HeartbeatPool.Source.Clear();
        HangfireSource.Clear();
    }

    /// <summary>Reacts to a read-only or full database. This is false, so that it serves as a filter that catches nothing.</summary>
    public bool Note(Exception fault)
    {
        if (Outage.IsReadOnly(fault))
        {
            // A session that began read-only stays so, and one on a standby stays there.
            DropSessions();
        }
        else if (Outage.IsDiskFull(fault))
        {
            health.Fail(HealthState.Disk, fault);
        }

        return false;
    }

    /// <summary>A connection outside the pools, which notices a dead server even while it is idle.</summary>
    public NpgsqlConnection CreateListener() =>
        new(new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, KeepAlive = 5, CommandTimeout = 5 }.ConnectionString);

    public Task<int> ExecuteAsync(string sql, params object?[] values) => Pool.ExecuteAsync(sql, values);

    public Task<List<T>> QueryAsync<T>(string sql, Func<NpgsqlDataReader, T> read, params object?[] values) =>
        Pool.QueryAsync(sql, read, values);

    public async Task<T?> FirstAsync<T>(string sql, Func<NpgsqlDataReader, T> read, params object?[] values) =>
        (await Pool.QueryAsync(sql, read, values)).FirstOrDefault();

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 0)
        {
            await Pool.Source.DisposeAsync();
            await HeartbeatPool.Source.DisposeAsync();
            await HangfireSource.DisposeAsync();
            await (cluster?.DisposeAsync() ?? ValueTask.CompletedTask);
        }
    }

    private static NpgsqlConnectionStringBuilder WithDefaults(string connectionString)
    {
        try
        {
            // Later keys win, so the operator's settings override these. A job is dozens of small statements that
            // leave no session state, so planning them anew and resetting each connection would be much of its cost.
            var settings = new NpgsqlConnectionStringBuilder(
                "Application Name=htw;Maximum Pool Size=16;Timeout=5;GSS Encryption Mode=Disable;"
                + "Max Auto Prepare=96;Auto Prepare Min Usages=2;No Reset On Close=true;"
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

    private NpgsqlDataSource CreateSource(string name, NpgsqlConnectionStringBuilder settings, string firstStatement) =>
        new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = name }
            .UsePhysicalConnectionInitializer(
                connection => Pooler.RunFirstStatement(connection, firstStatement, mostSessions),
                connection => Task.Run(() => Pooler.RunFirstStatement(connection, firstStatement, mostSessions)))
            .Build();
}
