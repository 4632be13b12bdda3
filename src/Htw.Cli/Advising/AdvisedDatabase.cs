using Htw.Engine;
using Htw.Jobs.Storage;
using Npgsql;

namespace Htw.Cli.Advising;

/// <summary>The user's database, which is only ever read.</summary>
internal sealed class AdvisedDatabase : IDisposable
{
    private readonly NpgsqlDataSource source;

    /// <exception cref="InvalidInputException">The connection is malformed.</exception>
    public AdvisedDatabase(string connection)
    {
        try
        {
            var settings = PostgresUrl.Parse(connection);
            settings.Pooling = false;
            settings.ApplicationName ??= "htw";

            // The server keeps the time limit.
            settings.CommandTimeout = 0;
            var builder = new NpgsqlSlimDataSourceBuilder(settings.ConnectionString).EnableTransportSecurity();
            source = builder.ConfigureTypeLoading(loading => loading.EnableTypeLoading(false)).Build();
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException)
        {
            throw new InvalidInputException($"--database: {fault.Message}");
        }
    }

    /// <exception cref="NpgsqlException">The database cannot be reached.</exception>
    public Snapshot Open()
    {
        try
        {
            return new Snapshot(source.OpenConnection());
        }
        catch (System.Net.Sockets.SocketException fault)
        {
            throw new NpgsqlException(fault.Message, fault);
        }
    }

    public void Dispose() => source.Dispose();
}

/// <summary>A connection in a read-only transaction that sees one state of the data, and is never committed.</summary>
internal sealed class Snapshot : IDisposable
{
    private readonly NpgsqlConnection connection;

    public Snapshot(NpgsqlConnection connection)
    {
        this.connection = connection;
        Run("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");

        // Htw reads a backslash in a text as an ordinary character, and so must the server.
        Run("SET LOCAL standard_conforming_strings = on");
    }

    /// <summary>For Htw's own commands alone.</summary>
    public void Run(string sql)
    {
        using var command = new NpgsqlCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    public IEnumerable<string?[]> Rows(string sql, string? parameter = null)
    {
        using var command = Command(sql, parameter);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return [.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.GetValue(i) as string)];
        }
    }

    /// <summary>
    /// A command whose values come as text. It always has a parameter, used or not. Npgsql then sends the text as it is,
    /// and the server refuses one that holds more than one statement.
    /// </summary>
    public NpgsqlCommand Command(string sql, string? parameter = null) =>
        new(sql, connection) { AllResultTypesAreUnknown = true, Parameters = { new NpgsqlParameter<string?> { TypedValue = parameter } } };

    public void Dispose() => connection.Dispose();
}
