using Htw.Cli;
using Npgsql;
using NpgsqlTypes;

namespace Htw.Sql.Tests.Support;

/// <summary>One connection, which gives answers as texts that are equal only if names, types and digits are.</summary>
internal sealed class Database : IDisposable
{
    public Database(string connectionString)
    {
        ConnectionString = connectionString;
        Connection = new NpgsqlConnection(connectionString + ";Pooling=false;Options=-c jit=off -c synchronous_commit=off");
        Connection.Open();
    }

    public string ConnectionString { get; }

    public NpgsqlConnection Connection { get; }

    /// <summary>A parameter whose type PostgreSQL takes from its use.</summary>
    public static NpgsqlParameter Untyped(string value) => new() { Value = value, NpgsqlDbType = NpgsqlDbType.Unknown };

    public Catalog ReadCatalog() => DatabaseCatalog.Read(ConnectionString);

    public void Run(string script)
    {
        using var command = new NpgsqlCommand(script, Connection);
        command.ExecuteNonQuery();
    }

    /// <summary>A line of the columns, and one for each row: sorted, unless their order is to count.</summary>
    public string Answer(string sql, bool isOrdered = false, params object[] parameters)
    {
        using var command = new NpgsqlCommand(sql, Connection) { AllResultTypesAreUnknown = true };
        Array.ForEach(parameters, value => command.Parameters.Add(value as NpgsqlParameter ?? new NpgsqlParameter { Value = value }));
        using var reader = command.ExecuteReader();
        var fields = Enumerable.Range(0, reader.FieldCount).ToArray();
        var head = string.Join(" | ", fields.Select(i => $"{reader.GetName(i)} {reader.GetDataTypeName(i)}"));
        var rows = new List<string>();
        while (reader.Read())
        {
            rows.Add(string.Join(" | ", fields.Select(i => reader.IsDBNull(i) ? "NULL" : reader.GetString(i))));
        }

        return string.Join('\n', (isOrdered ? rows.AsEnumerable() : rows.Order(StringComparer.Ordinal)).Prepend(head));
    }

    public void Dispose() => Connection.Dispose();
}
