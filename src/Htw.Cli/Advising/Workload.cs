using System.Globalization;
using System.IO.Enumeration;
using Htw.Engine;
using Npgsql;

namespace Htw.Cli.Advising;

/// <summary>Finds the statements to advise on.</summary>
internal static class Workload
{
    private const string SchemaQuery =
        "SELECT extnamespace::regnamespace FROM pg_catalog.pg_extension WHERE extname = 'pg_stat_statements'";

    private const string HowToRecord = "Add pg_stat_statements to shared_preload_libraries, restart the server, and run "
        + "CREATE EXTENSION pg_stat_statements. Or name the files or folders that hold your statements.";

    /// <summary>The statements of these files, and of the <c>.sql</c> files in and below these folders.</summary>
    /// <exception cref="InvalidInputException">A file that is named cannot be read, or there is no statement.</exception>
    public static List<WorkloadItem> FromFiles(IEnumerable<string> paths)
    {
        var items = paths.SelectMany(path => Directory.Exists(path) ? SqlFiles(path).SelectMany(ReadOrWarn) : Read(path)).ToList();
        return items.Count > 0 ? items : throw new InvalidInputException("There is no statement. In a folder, only .sql files are read.");
    }

    /// <summary>The queries that <c>pg_stat_statements</c> has recorded for this database, with the most costly first.</summary>
    /// <exception cref="InvalidInputException">The database does not record its statements.</exception>
    public static List<WorkloadItem> FromServer(AdvisedDatabase database)
    {
        try
        {
            using var connection = database.Open();
            var schema = connection.Rows(SchemaQuery).FirstOrDefault()?[0]
                ?? throw new InvalidInputException($"This database has no pg_stat_statements. {HowToRecord}");
            var rows = connection.Rows($"""
                SELECT min(queryid), min(query), sum(calls), sum(total_exec_time) / 1000 FROM {schema}.pg_stat_statements
                WHERE dbid = (SELECT oid FROM pg_catalog.pg_database WHERE datname = current_database())
                GROUP BY queryid ORDER BY 4 DESC
                """).ToList();
            if (rows.Exists(row => row[0] is null))
            {
                Terminal.Warn(["the statements of other users are hidden. To see them, connect as a member of pg_read_all_stats."]);
            }

            return [.. rows.Where(row => row is [not null, not null, ..]).SelectMany(Recorded).Where(item => IsUsersQuery(item.Statement))];
        }
        catch (NpgsqlException fault)
        {
            var isNotLoaded = fault.SqlState == PostgresErrorCodes.ObjectNotInPrerequisiteState;
            throw new InvalidInputException($"pg_stat_statements cannot be read. {(isNotLoaded ? HowToRecord : fault.Message)}");
        }
    }

    private static IEnumerable<WorkloadItem> Recorded(string?[] row)
    {
        var usage = new Usage(long.Parse(row[2]!, CultureInfo.InvariantCulture), double.Parse(row[3]!, CultureInfo.InvariantCulture));
        return SqlScript.Split(row[1]!).Take(1).Select(statement => new WorkloadItem($"pg_stat_statements:{row[0]}", statement, usage));
    }

    /// <summary>Tools, and Htw among them, look at the system's tables all the time.</summary>
    private static bool IsUsersQuery(ScriptStatement statement) => statement.IsQuery
        && !statement.Tokens.Zip(statement.Tokens.Skip(1))
            .Any(pair => pair.First is "from" or "join" && pair.Second.StartsWith("pg_", StringComparison.Ordinal));

    private static IEnumerable<WorkloadItem> Read(string path) =>
        InputFile.Read(path, content => SqlScript.Split(HypergraphReader.Decode(content)))
            .Select(statement => new WorkloadItem($"{path}:{statement.Line}", statement));

    private static IEnumerable<WorkloadItem> ReadOrWarn(string path)
    {
        try
        {
            return Read(path);
        }
        catch (InvalidInputException fault)
        {
            Terminal.Warn([fault.Message]);
            return [];
        }
    }

    /// <summary>A link to a folder is not followed, because it may lead back up.</summary>
    private static IEnumerable<string> SqlFiles(string folder) =>
        new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToSpecifiedFullPath(), new() { RecurseSubdirectories = true })
        {
            ShouldIncludePredicate = (ref entry) =>
                !entry.IsDirectory && entry.FileName.EndsWith(".sql", StringComparison.OrdinalIgnoreCase),
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        }.Order(StringComparer.Ordinal);
}
