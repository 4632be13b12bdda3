using System.Globalization;
using System.Text;
using System.Text.Json;
using Htw.Engine;
using Htw.Jobs.Storage;
using Htw.Sql;
using Npgsql;

namespace Htw.Cli;

/// <summary>Reads a catalog from a PostgreSQL's own, in a read-only transaction. It reads no row of any table.</summary>
internal static class DatabaseCatalog
{
    // The formats that catalog.sql asks for. Compiling that query would take longer than running it.
    private const string Settings = """
        SET TRANSACTION READ ONLY;
        SET LOCAL DateStyle = ISO;
        SET LOCAL IntervalStyle = postgres;
        SET LOCAL extra_float_digits = 1;
        SET LOCAL standard_conforming_strings = on;
        SET LOCAL jit = off
        """;

    /// <summary>The tables of these names, in every schema, and those that their views read; or all of the user's.</summary>
    /// <exception cref="InvalidInputException">The connection is malformed, or the database cannot be reached or read.</exception>
    public static Catalog Read(string connection, IEnumerable<string>? names = null)
    {
        try
        {
            var settings = PostgresUrl.Parse(connection);
            settings.Pooling = false;
            settings.ApplicationName ??= "htw";
            var builder = new NpgsqlSlimDataSourceBuilder(settings.ConnectionString).EnableTransportSecurity();
            using var source = builder.ConfigureTypeLoading(loading => loading.EnableTypeLoading(false)).Build();
            using var database = source.OpenConnection();
            return Read(database, names is null ? null : JsonList(names));
        }
        catch (Exception fault) when (
            fault is NpgsqlException or FormatException or ArgumentException or System.Net.Sockets.SocketException)
        {
            throw new InvalidInputException($"--database: the catalog cannot be read. {fault.Message}");
        }
    }

    private static Catalog Read(NpgsqlConnection database, string? names)
    {
        using var transaction = database.BeginTransaction();
        Run(database, Settings);
        var row = RunCatalogQuery(database, names, null);
        if (row is [null, { } uncounted])
        {
            using var tables = JsonDocument.Parse(uncounted);
            var counts = tables.RootElement.EnumerateObject()
                .Select(table => $"\"{table.Name}\": {EstimateRows(transaction, table.Value.GetString()!)}");
            row = RunCatalogQuery(database, names, $"{{{string.Join(", ", counts)}}}");
        }

        return Catalog.Parse(Encoding.UTF8.GetBytes(row[0]!));
    }

    /// <summary>Runs extension/catalog.sql, which the PostgreSQL extension runs too.</summary>
    private static string?[] RunCatalogQuery(NpgsqlConnection database, string? names, string? rowCounts)
    {
        // The query itself puts the caller's path back.
        var searchPath = Run(database, "SHOW search_path")[0];
        Run(database, "SET LOCAL search_path = pg_catalog, pg_temp");
        using var reader = new StreamReader(typeof(DatabaseCatalog).Assembly.GetManifestResourceStream("catalog.sql")!);
        return Run(database, reader.ReadToEnd(), names, rowCounts, searchPath);
    }

    /// <summary>
    /// The planner's estimate, as JSON; null for a relation that it refuses, such as a view over a table that the user
    /// may not read.
    /// </summary>
    private static string EstimateRows(NpgsqlTransaction transaction, string quotedName)
    {
        const string Savepoint = "estimate";
        transaction.Save(Savepoint);
        try
        {
            using var plan = JsonDocument.Parse(Run(transaction.Connection!, $"EXPLAIN (FORMAT JSON) SELECT FROM {quotedName}")[0]!);
            return plan.RootElement[0].GetProperty("Plan").GetProperty("Plan Rows").GetDouble().ToString(CultureInfo.InvariantCulture);
        }
        catch (PostgresException)
        {
            return "null";
        }
        finally
        {
            // This also gives up the relation's lock, of which a transaction can hold only so many.
            transaction.Rollback(Savepoint);
        }
    }

    /// <summary>The first row of the result, if there is one.</summary>
    private static string?[] Run(NpgsqlConnection database, string sql, params ReadOnlySpan<string?> parameters)
    {
        using var command = new NpgsqlCommand(sql, database) { AllResultTypesAreUnknown = true };
        foreach (var parameter in parameters)
        {
            command.Parameters.Add(new NpgsqlParameter<string?> { TypedValue = parameter });
        }

        using var reader = command.ExecuteReader();
        return reader.Read() ? [.. Enumerable.Range(0, reader.FieldCount).Select(i => reader.GetValue(i) as string)] : [];
    }

    private static string JsonList(IEnumerable<string> names) =>
        $"[{string.Join(", ", names.Select(name => $"\"{JsonEncodedText.Encode(name)}\""))}]";
}
