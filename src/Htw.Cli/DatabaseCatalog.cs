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
    // $1 lists the names wanted, or is null for all but the system's. A view is clear if it only picks columns of tables.
    private const string Relations = """
        WITH relation AS (
          SELECT c.oid, c.relname, c.relkind, c.reltuples, c.relhassubclass, n.nspname,
            c.relkind = 'f' OR c.relrowsecurity OR c.relkind = 'v' AND EXISTS (
              SELECT FROM pg_catalog.pg_rewrite r
              WHERE r.ev_class = c.oid AND (
                r.ev_action::text ~ '[{](\w*(FUNC|OPEXPR|COERCE|SUBLINK|SUBSCRIPT|AGGREF|SAMPLE|XML|JSON)|DISTINCTEXPR|NULLIFEXPR)'
                OR r.ev_action::text ~ ':limit(Count|Offset) [{]|:has(DistinctOn|ForUpdate) true'
                OR EXISTS (
                  SELECT FROM pg_catalog.pg_depend d JOIN pg_catalog.pg_class used ON used.oid = d.refobjid
                  WHERE d.objid = r.oid AND used.oid <> c.oid AND (used.relkind IN ('v', 'f') OR used.relrowsecurity)))
            ) AS opaque
          FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
          WHERE c.relkind IN ('r', 'p', 'm', 'v', 'f') AND CASE
            WHEN $1::text IS NULL THEN n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
            ELSE $1::text::jsonb ? c.relname
          END
        )
        """;

    // Views, parents, and tables that were never analysed or were empty then have no count of their own.
    private const string Uncounted = Relations + """
        SELECT COALESCE(json_object_agg(oid, format('%I.%I', nspname, relname)), '{}')::text FROM relation
        WHERE NOT opaque AND (reltuples <= 0 OR relhassubclass) AND has_table_privilege(oid, 'SELECT')
        """;

    // $2 maps the ids of those to their estimated rows.
    private const string Tables = Relations + """
        , counted AS (
          SELECT *, COALESCE(($2::text::json ->> oid::text)::float8, CASE WHEN reltuples > 0 THEN reltuples::float8 END) AS rows
          FROM relation
        ), index AS (
          SELECT i.indrelid, i.indisunique AND 0 <> ALL (i.indkey) AS is_key, (
            SELECT json_agg(a.attname ORDER BY k.place)
            FROM unnest(i.indkey) WITH ORDINALITY AS k(attnum, place)
            JOIN pg_catalog.pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = k.attnum
            WHERE k.place <= i.indnkeyatts) AS columns
          FROM pg_catalog.pg_index i
          WHERE i.indisvalid AND i.indpred IS NULL AND i.indkey[0] <> 0 AND i.indrelid IN (SELECT oid FROM relation)
        )
        SELECT json_build_object('tables', COALESCE(json_agg(json_build_object(
          'name', relname, 'schema', nspname, 'visible', pg_table_is_visible(r.oid), 'opaque', opaque, 'sampled', true, 'rows', rows,
          'keys', (SELECT json_agg(columns) FROM index WHERE indrelid = r.oid AND is_key AND (relkind = 'p' OR NOT relhassubclass)),
          'indexes', (SELECT COALESCE(json_agg(columns), CASE WHEN relkind <> 'v' THEN '[]'::json END) FROM index WHERE indrelid = r.oid),
          'columns', (
            SELECT json_agg(json_build_object(
              'name', a.attname,
              'type', CASE t.typtype WHEN 'e' THEN 'anyenum' WHEN 'd' THEN format_type(t.typbasetype, t.typtypmod)
                ELSE format_type(t.oid, a.atttypmod) END,
              'collation', (SELECT collname FROM pg_catalog.pg_collation WHERE oid = a.attcollation AND collprovider <> 'd'),
              'notNull', a.attnotnull,
              'distinct', CASE WHEN s.n_distinct > 0 THEN s.n_distinct WHEN s.n_distinct < 0 THEN round(-s.n_distinct * rows) END,
              'nullFraction', s.null_frac,
              'commonValues', CASE WHEN t.typcategory IN ('N', 'S', 'D', 'B', 'E') OR t.typname = 'uuid'
                THEN s.most_common_vals::text::text[] END,
              'commonFrequencies', CASE WHEN t.typcategory IN ('N', 'S', 'D', 'B', 'E') OR t.typname = 'uuid' THEN s.most_common_freqs END,
              'histogram', CASE WHEN t.typcategory IN ('N', 'D') THEN s.histogram_bounds::text::text[] END) ORDER BY a.attnum)
            FROM pg_catalog.pg_attribute a JOIN pg_catalog.pg_type t ON t.oid = a.atttypid
            LEFT JOIN LATERAL (
              SELECT * FROM pg_catalog.pg_stats s WHERE (s.schemaname, s.tablename, s.attname) = (nspname, relname, a.attname)
              ORDER BY s.inherited DESC LIMIT 1) s ON true
            WHERE a.attrelid = r.oid AND a.attnum > 0 AND NOT a.attisdropped)
        ) ORDER BY nspname, relname), '[]'))::text
        FROM counted r
        """;

    /// <summary>The tables of these names, in every schema; or all of the user's.</summary>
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
        Run(database, "SET TRANSACTION READ ONLY");
        Run(database, "SELECT set_config('DateStyle', 'ISO', true), set_config('jit', 'off', true)");
        using var uncounted = JsonDocument.Parse(Run(database, Uncounted, names)!);
        var counts = uncounted.RootElement.EnumerateObject()
            .Select(table => $"\"{table.Name}\": {EstimateRows(transaction, table.Value.GetString()!)}");
        return Catalog.Parse(Encoding.UTF8.GetBytes(Run(database, Tables, names, $"{{{string.Join(", ", counts)}}}")!));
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
            using var plan = JsonDocument.Parse(Run(transaction.Connection!, $"EXPLAIN (FORMAT JSON) SELECT FROM {quotedName}")!);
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

    private static string? Run(NpgsqlConnection database, string sql, params ReadOnlySpan<string?> parameters)
    {
        using var command = new NpgsqlCommand(sql, database) { AllResultTypesAreUnknown = true };
        foreach (var parameter in parameters)
        {
            command.Parameters.Add(new NpgsqlParameter<string?> { TypedValue = parameter });
        }

        return command.ExecuteScalar() as string;
    }

    private static string JsonList(IEnumerable<string> names) =>
        $"[{string.Join(", ", names.Select(name => $"\"{JsonEncodedText.Encode(name)}\""))}]";
}
