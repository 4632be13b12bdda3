using Htw.Sql.Tests.RandomSql;
using NpgsqlTypes;
using Xunit.Abstractions;

namespace Htw.Extension.Tests;

/// <summary>The random statements of the SQL tests, through the extension and the real service.</summary>
[Collection(nameof(Server))]
public class RandomStatementTests(Server server, ITestOutputHelper output)
{
    private const int StatementsPerSeed = 100;

    // So many rows with so few values that rewriting seems to pay.
    private const string MisleadingStatistics = """
        UPDATE pg_class SET reltuples = 20000, relpages = 1 WHERE relkind = 'r' AND oid >= 16384;
        UPDATE pg_statistic SET stadistinct = 4 WHERE starelid >= 16384
        """;

    // Ordering ten tables, or preparing for the rows that it expects, would take PostgreSQL far longer than joining them.
    private const string QuickPlanning = """
        SET join_collapse_limit = 3; SET from_collapse_limit = 3; SET geqo_threshold = 7; SET geqo_effort = 1;
        SET max_parallel_workers_per_gather = 0; SET work_mem = '256kB'; SET statement_timeout = '20s'
        """;

    private static int Seeds => int.TryParse(Environment.GetEnvironmentVariable("HTW_EXTENSION_SEEDS"), out var count) ? count : 3;

    [Fact]
    public void Random_statements_give_the_same_rows_names_and_types_and_no_rewrite_is_refused()
    {
        using var session = server.Create($"{RandomTables.Schema}; {QuickPlanning}");
        using var plain = session.Another();
        plain.Run($"{QuickPlanning}; SET htw.mode = off; SET statement_timeout = '1s'");
        var compared = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            plain.Run($"{RandomTables.Rows(random)}; {MisleadingStatistics}");
            var statements = new RandomStatements(random);
            foreach (var query in Enumerable.Range(0, StatementsPerSeed).Select(_ => statements.Next()))
            {
                var expected = RowsOrError(plain, query);
                if (!expected.StartsWith("ERROR", StringComparison.Ordinal))
                {
                    var actual = RowsOrError(session, query);
                    Assert.True(expected == actual, $"Seed {seed}:\n{query.Sql}\n{expected}\n\n{actual}");
                    compared++;
                }
            }
        }

        output.WriteLine($"{compared} statements compared; {session.Counts}");
        Assert.True(session.Counts.FallenBack == 0, string.Join('\n', session.Log));
        Assert.True(session.Counts.Rewritten > compared / 10, $"Only {session.Counts.Rewritten} of {compared} were rewritten.");
    }

    private static string RowsOrError(Session session, Query query)
    {
        var one = new NpgsqlParameter { Value = "1", NpgsqlDbType = NpgsqlDbType.Unknown };
        try
        {
            return session.Rows(query.Sql, query.IsOrdered, query.Sql.Contains("$1", StringComparison.Ordinal) ? [one] : []);
        }
        catch (PostgresException error)
        {
            return $"ERROR {error.Message}";
        }
    }
}
