using System.Data;
using System.Text.RegularExpressions;
using Htw.Cli.Advising;
using Npgsql;

namespace Htw.Bench.Plans;

/// <summary>
/// Runs PostgreSQL's own regression scripts, and judges each query under forced rewrites. Few of them add anything up, so
/// each is also judged as the table of a grouping, where its joins can be rewritten.
/// </summary>
internal sealed partial class RegressionScripts(string folder, Session session)
{
    private static readonly string[] Judged = ["join", "aggregates", "subselect", "with", "window", "groupingsets"];

    // The scripts' data files are not with them. These rows follow the names of the columns.
    private static readonly Dictionary<string, string> GeneratedRows = new()
    {
        ["onek"] = Wisconsin(1000),
        ["tenk1"] = Wisconsin(10_000),
        ["aggtest"] = "VALUES (56, 7.5), (100, 99.25), (0, 0.125), (42, 324.75)",
    };

    private readonly SessionJudge judge = new(session);

    /// <summary>Returns whether no rewrite gave other rows.</summary>
    public bool Run()
    {
        session.Scalar("SET jit = off; SET statement_timeout = '2s'; SET log_min_messages = panic");
        Statements("test_setup").ForEach(Execute);
        Statements("create_aggregate").ForEach(Execute);
        Statements("create_index").TakeWhile(statement => statement.Tokens is not ["create", "table", ..]).ToList().ForEach(Execute);
        var wrong = 0;
        Console.WriteLine("| script | valid queries | rewritten | in a grouping | wrong |\n| --- | ---: | ---: | ---: | ---: |");
        foreach (var script in Judged)
        {
            var outcomes = Statements(script).Select(statement => RunOne(script, statement)).OfType<Judgement[]>().ToList();
            var alone = outcomes.Count(all => all[0] == Judgement.SameRows);
            var grouped = outcomes.Count(all => all.Skip(1).Contains(Judgement.SameRows));
            var faults = outcomes.Count(all => all.Contains(Judgement.Wrong));
            Console.WriteLine($"| {script} | {outcomes.Count} | {alone} | {grouped} | {faults} |");
            wrong += faults;
            session.Scalar("DISCARD TEMP");
        }

        return wrong == 0;
    }

    private static string Wisconsin(int rows) => $"""
        SELECT u, i, u % 2, u % 4, u % 10, u % 20, u % 100, u % 1000, u % 2000, u % 5000, u, u % 100 * 2 + 1, u % 100 * 2,
          chr(65 + u % 26) || chr(65 + u / 26 % 26) || 'AAAA', chr(65 + i % 26) || chr(65 + i / 26 % 26) || 'AAAA',
          (ARRAY['AAAAxx', 'HHHHxx', 'OOOOxx', 'VVVVxx'])[i % 4 + 1]
        FROM generate_series(0, {rows - 1}) AS i, LATERAL (SELECT (i * 7919 + 800) % {rows} AS u) AS shuffled
        """;

    [GeneratedRegex(@"^explain\s*(\((?!\s*select)[^)]*\)|analyze|verbose)?", RegexOptions.IgnoreCase)]
    private static partial Regex Explain();

    private List<ScriptStatement> Statements(string script) => SqlScript.Split(File.ReadAllText(Path.Combine(folder, script + ".sql")));

    /// <summary>The judgements of a valid query: as it is, and then within groupings. Null for any other statement.</summary>
    private Judgement[]? RunOne(string script, ScriptStatement statement)
    {
        if (SqlScript.Split(Explain().Replace(statement.Sql, "")) is not [{ IsQuery: true } query])
        {
            Execute(statement);
            return null;
        }

        var width = 0;
        void CountColumns()
        {
            using var command = new NpgsqlCommand(query.Sql, session.Connection);
            using var reader = command.ExecuteReader(CommandBehavior.SchemaOnly);
            width = reader.FieldCount;
        }

        if (!judge.Try(CountColumns, out _))
        {
            return null;
        }

        var columns = Enumerable.Range(1, width).Select(number => $"c{number}").ToList();
        var from = $"FROM ({query.Sql}) AS judged ({string.Join(", ", columns)})";
        string[] forms = width == 0 ? [query.Sql] :
        [
            query.Sql,
            $"SELECT count(*), {string.Join(", ", columns.Select(column => $"count({column})"))} {from}",
            $"SELECT c1, count(*), count(DISTINCT c{width}) {from} GROUP BY c1",
            $"SELECT DISTINCT c{width} {from}",
        ];
        return Array.ConvertAll(forms, sql => judge.Judge($"{script}.sql:{statement.Line}", sql));
    }

    /// <summary>Many statements are meant to fail, and some need a later PostgreSQL.</summary>
    private void Execute(ScriptStatement statement)
    {
        judge.Try(() => Send(statement), out _);
        judge.ForgetCatalogs();
        judge.IsInTransaction = statement.Tokens switch
        {
            ["begin" or "start", ..] => true,
            ["commit" or "rollback" or "abort" or "end"] => false,
            _ => judge.IsInTransaction,
        };
    }

    private void Send(ScriptStatement statement)
    {
        if (statement.CopyData is { } rows)
        {
            using var copy = session.Connection.BeginTextImport(statement.Sql);
            copy.Write(rows);
        }
        else if (statement.Tokens is not ["copy", var table, ..])
        {
            using var command = new NpgsqlCommand(statement.Sql, session.Connection);
            command.ExecuteNonQuery();
        }
        else if (GeneratedRows.TryGetValue(table, out var generated))
        {
            session.Scalar($"INSERT INTO {table} {generated}");
        }
    }
}
