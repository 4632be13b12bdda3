using System.Diagnostics;
using Htw.Cli;
using Htw.Jobs.Storage;
using Htw.Sql;
using Npgsql;

namespace Htw.Bench.Plans;

/// <summary>One connection, on which each statement is capped at ten seconds.</summary>
internal sealed class Session : IDisposable
{
    public const double CapMilliseconds = 10_000;
    private const int MostRuns = 51;

    public Session(string connection)
    {
        ConnectionString = connection;
        Connection = new NpgsqlConnection(PostgresUrl.Parse(connection).ConnectionString);
        Connection.Open();
        Scalar($"SET statement_timeout = {CapMilliseconds}");
    }

    public string ConnectionString { get; }

    public NpgsqlConnection Connection { get; }

    public Catalog ReadCatalog() => DatabaseCatalog.Read(ConnectionString);

    public bool IsEmpty() => Scalar("SELECT 1 FROM pg_stat_user_tables") is null;

    public object? Scalar(string sql)
    {
        using var command = new NpgsqlCommand(sql, Connection);
        return command.ExecuteScalar();
    }

    /// <summary>The median of as many runs as start within the budget. No count means that time ran out.</summary>
    public (long? Count, double Milliseconds) Time(string sql, double budgetMilliseconds)
    {
        var times = new List<double>();
        long? count = null;
        try
        {
            while (times.Count < MostRuns && times.Sum() < budgetMilliseconds)
            {
                var start = Stopwatch.GetTimestamp();
                count = Scalar(sql) as long?;
                times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }
        catch (PostgresException fault) when (fault.SqlState == PostgresErrorCodes.QueryCanceled)
        {
            return (null, CapMilliseconds);
        }

        return (count, times.Order().ElementAt((times.Count - 1) / 2));
    }

    public void Dispose() => Connection.Dispose();
}
