using System.Text;
using System.Text.Json.Nodes;
using Htw.Sql;
using Npgsql;

namespace Htw.Bench.Plans;

internal enum Judgement
{
    /// <summary>PostgreSQL refuses the query, fails on it, or gives other rows each time.</summary>
    NotJudged,
    Unchanged,
    SameRows,
    Wrong,
}

/// <summary>Compares a query with its forced rewrites within one session, whose temporary and uncommitted tables it sees.</summary>
internal sealed class SessionJudge(Session session)
{
    private const int Seeds = 6;
    private const int RowsIfUnknown = 1000;

    private static readonly string CatalogQuery =
        new StreamReader(typeof(SessionJudge).Assembly.GetManifestResourceStream("catalog.sql")!).ReadToEnd();

    private readonly Dictionary<string, Catalog> catalogs = [];

    /// <summary>Whether a failed command must be rolled back before the next can run.</summary>
    public bool IsInTransaction { get; set; }

    /// <summary>To be called when the tables may have changed.</summary>
    public void ForgetCatalogs() => catalogs.Clear();

    /// <summary>The tables of these names, or all. Those without a row count get one.</summary>
    public Catalog ReadCatalog(string? namesAsJson, int rowsIfUnknown)
    {
        using var command = new NpgsqlCommand(CatalogQuery, session.Connection);
        command.Parameters.Add(new NpgsqlParameter<string?> { TypedValue = namesAsJson });
        command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = "{}" });
        command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = (string)session.Scalar("SHOW search_path")! });
        var json = JsonNode.Parse((string)command.ExecuteScalar()!)!;
        foreach (var table in json["tables"]!.AsArray())
        {
            table!["rows"] ??= rowsIfUnknown;
        }

        return Catalog.Parse(Encoding.UTF8.GetBytes(json.ToJsonString()));
    }

    /// <summary>Prints what is wrong, if anything is.</summary>
    public Judgement Judge(string name, string sql)
    {
        if (!Try(() => session.Scalar("EXPLAIN " + sql), out _))
        {
            return Judgement.NotJudged;
        }

        List<string> rewrites;
        try
        {
            var names = new JsonArray([.. SqlReader.TableNames(sql).Select(table => JsonValue.Create(table))]).ToJsonString();
            var catalog = catalogs.GetValueOrDefault(names) ?? (catalogs[names] = ReadCatalog(names, RowsIfUnknown));
            var plans = Enumerable.Range(0, Seeds).Select(seed => SqlPlanner.PlanForced(sql, catalog, seed))
                .Append(SqlPlanner.Plan(sql, catalog));
            rewrites = [.. plans.Where(plan => plan.Rewritten).Select(plan => plan.Sql).Distinct()];
        }
        catch (Exception fault) when (fault is not NpgsqlException)
        {
            Console.WriteLine($"{name}: the planner throws on valid SQL.\n{sql}\n{fault}\n");
            return Judgement.Wrong;
        }

        return rewrites.Count == 0 ? Judgement.Unchanged : Compare(name, sql, rewrites);
    }

    /// <summary>Does something that may fail, and leaves an open transaction usable.</summary>
    public bool Try(Action action, out PostgresException? fault)
    {
        fault = null;
        try
        {
            _ = IsInTransaction ? session.Scalar("SAVEPOINT judge") : null;
            action();
        }
        catch (PostgresException caught)
        {
            fault = caught;
            _ = IsInTransaction ? session.Scalar("ROLLBACK TO judge") : null;
        }

        return fault is null;
    }

    private Judgement Compare(string name, string sql, List<string> rewrites)
    {
        if (Answer(sql, out _) is not { } expected)
        {
            return Judgement.NotJudged;
        }

        var judgement = Judgement.NotJudged;
        foreach (var rewrite in rewrites)
        {
            // A forced rewrite may be far slower than the query.
            var actual = Answer(rewrite, out var fault);
            if (actual != expected && fault?.SqlState != PostgresErrorCodes.QueryCanceled && Answer(sql, out _) == expected)
            {
                Console.WriteLine($"{name}: other rows.\n{sql}\n{Start(expected)}\n\n{rewrite}\n{fault?.MessageText ?? Start(actual!)}\n");
                return Judgement.Wrong;
            }

            judgement = actual == expected ? Judgement.SameRows : judgement;
        }

        return judgement;

        static string Start(string answer) => string.Join('\n', answer.Split('\n').Take(10));
    }

    /// <summary>The names and types, and the sorted rows.</summary>
    private string? Answer(string sql, out PostgresException? fault)
    {
        var lines = new List<string>();
        void Read()
        {
            using var command = new NpgsqlCommand(sql, session.Connection) { AllResultTypesAreUnknown = true };
            using var reader = command.ExecuteReader();
            var fields = Enumerable.Range(0, reader.FieldCount).ToArray();
            lines.Add(string.Join(" | ", fields.Select(i => $"{reader.GetName(i)} {reader.GetDataTypeName(i)}")));
            while (reader.Read())
            {
                lines.Add(string.Join(" | ", fields.Select(i => reader.IsDBNull(i) ? "NULL" : reader.GetString(i))));
            }
        }

        return Try(Read, out fault) ? string.Join('\n', lines.Skip(1).Order(StringComparer.Ordinal).Prepend(lines[0])) : null;
    }
}
