using Htw.Cli.Advising;

namespace Htw.Sql.Tests.Advising;

[Collection(nameof(Server))]
public sealed class RewriteCheckerTests(Server server)
{
    [Fact]
    public void A_fault_that_is_planted_in_the_rewriter_is_caught()
    {
        using var database = server.Create(Shop.Setup);
        using var advised = new AdvisedDatabase(database.ConnectionString);
        var plan = SqlPlanner.Plan(Shop.Report, database.ReadCatalog());
        var checker = new RewriteChecker(advised, TimeSpan.FromMinutes(1), default);
        bool? SameRows(Func<string, string> fault)
        {
            var advisor = new Advisor(_ => plan with { Sql = fault(plan.Sql) }, checker, _ => { });
            return advisor.Advise([new("report", SqlScript.Split(Shop.Report)[0])], default).Single().Check?.SameRows;
        }

        Assert.True(SameRows(sql => sql));
        Assert.False(SameRows(sql => sql.Replace("count(*)", "count(*) + 1", StringComparison.Ordinal)));
    }

    [Fact]
    public void Rows_count_as_a_bag_with_their_names_and_types()
    {
        using var database = server.Create();
        (string Plain, string Rewritten, bool Same)[] pairs =
        [
            ("VALUES (1), (2)", "VALUES (2), (1)", true),
            ("VALUES (1), (1), (2)", "VALUES (1), (2), (2)", false),
            ("VALUES (1), (1)", "VALUES (2), (2)", false),
            ("VALUES (1)", "VALUES (1), (1)", false),
            ("VALUES (1, 2), (3, 4)", "VALUES (1, 4), (3, 2)", false),
            ("VALUES ('ab', 'c')", "VALUES ('a', 'bc')", false),
            ("VALUES (NULL)", "VALUES ('')", false),
            ("SELECT 1 AS a", "SELECT 1 AS b", false),
            ("SELECT 1 AS a", "SELECT 1::bigint AS a", false),
            ("SELECT 1", "SELECT 1 / 0", false),
            ("SELECT now(), current_setting('transaction_isolation') AS level", "SELECT now(), 'repeatable read' AS level", true),
        ];
        Assert.All(pairs, pair => Assert.Equal(pair.Same, Compare(database, pair.Plain, pair.Rewritten).Check?.SameRows));
    }

    [Fact]
    public void A_side_that_runs_out_of_time_leaves_the_rows_open()
    {
        const string Endless = "WITH RECURSIVE t (n) AS (SELECT 1 UNION ALL SELECT n FROM t) SELECT count(*) FROM t";
        using var database = server.Create();
        Assert.All(
            [Compare(database, Endless, "SELECT 1", seconds: 0.2), Compare(database, "SELECT 1", Endless, seconds: 0.2)],
            outcome => Assert.True(outcome is ({ SameRows: null }, { } note) && note.Contains("out of time", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_check_changes_nothing()
    {
        using var database = server.Create($"""
            {Shop.Setup};
            CREATE FUNCTION tidy() RETURNS int LANGUAGE sql AS 'DELETE FROM orders RETURNING 1';
            CREATE VIEW tidying AS SELECT tidy()
            """);
        (string Plain, string Rewritten, string Note)[] attempts =
        [
            ("DELETE FROM orders", "SELECT 1", "not a query"),
            ("SELECT 1", "SELECT 1; COMMIT; DELETE FROM orders", "not a query"),
            ("SELECT nextval('calls')", "SELECT 1", "nextval() is volatile"),
            ("SELECT public.\"tidy\" ()", "SELECT 1", "tidy() is volatile"),
            ("TABLE tidying", "TABLE tidying", "read-only transaction"),
            ("SELECT $1", "SELECT 1", "parameters have no values"),
        ];
        Assert.All(attempts, attempt =>
        {
            var (check, note) = Compare(database, attempt.Plain, attempt.Rewritten);
            Assert.Null(check);
            Assert.Contains(attempt.Note, note);
        });
        Assert.EndsWith("5000 | f", database.Answer("SELECT (SELECT count(*) FROM orders), is_called FROM calls"));
    }

    private static (Check? Check, string? Note) Compare(Database database, string plain, string rewritten, double seconds = 60)
    {
        using var advised = new AdvisedDatabase(database.ConnectionString);
        return new RewriteChecker(advised, TimeSpan.FromSeconds(seconds), default).Compare(SqlScript.Split(plain).Single(), rewritten);
    }
}
