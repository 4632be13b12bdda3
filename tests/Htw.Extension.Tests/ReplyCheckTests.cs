namespace Htw.Extension.Tests;

/// <summary>A reply that cannot be a rewrite of the statement does not run.</summary>
[Collection(nameof(Server))]
public class ReplyCheckTests(Server server)
{
    private const string Setup = $"""
        {Shop.Tables};
        CREATE FUNCTION mine(bigint) RETURNS bigint IMMUTABLE LANGUAGE sql AS 'SELECT 0::bigint';
        CREATE DOMAIN negative AS int CHECK (VALUE < 0);
        CREATE SEQUENCE ticket;
        CREATE VIEW every_order AS TABLE orders
        """;

    [Theory]
    [InlineData($"SELECT count(*) AS other {Shop.Join}", "columns")]
    [InlineData($"SELECT count(*)::int AS count {Shop.Join}", "columns")]
    [InlineData($"SELECT count(*), 1 AS extra {Shop.Join}", "columns")]
    [InlineData($"SELECT {Shop.Join}", "columns")]
    [InlineData("SELECT count(*) FROM orders JOIN salaries USING (customer)", "same tables")]
    [InlineData($"{Shop.Count} WHERE EXISTS (SELECT FROM salaries)", "same tables")]
    [InlineData("SELECT count(*) FROM orders", "same tables")]
    [InlineData("SELECT count(*) FROM ONLY orders JOIN visits USING (customer)", "same tables")]
    [InlineData("SELECT count(*) FROM every_order JOIN visits USING (customer)", "same tables")]
    [InlineData("DELETE FROM orders", "one plain SELECT")]
    [InlineData("DELETE FROM orders USING visits RETURNING 1::bigint AS count", "one plain SELECT")]
    [InlineData($"{Shop.Count}; DELETE FROM orders", "one plain SELECT")]
    [InlineData($"WITH gone AS (DELETE FROM orders) {Shop.Count}", "one plain SELECT")]
    [InlineData($"SELECT count(*) INTO copied {Shop.Join}", "one plain SELECT")]
    [InlineData("", "one plain SELECT")]
    [InlineData($"SELECT count(*) FROM (SELECT {Shop.Join} FOR UPDATE) t", "locks rows")]
    [InlineData($"{Shop.Count} WHERE nextval('ticket') > 0", "volatile")]
    [InlineData($"SELECT mine(count(*)) AS count {Shop.Join}", "adds a call of mine")]
    [InlineData($"{Shop.Count} WHERE current_setting('htw.mode') = ''", "adds a call of current_setting")]
    [InlineData($"{Shop.Count} WHERE o.id::negative = 1", "domain")]
    [InlineData($"{Shop.Count} WHERE o.id = $1", "no parameter")]
    [InlineData($"{Shop.Count} WHERE o.id = 1 / 0", "division by zero")]
    [InlineData("SELECT count(* FROM", "syntax error")]
    public void A_reply_is_refused_once_and_the_plain_plan_runs(string reply, string reason)
    {
        using var session = server.Create(Setup);
        using var service = new MockService(session, MockService.Rewriting(reply));
        var expected = session.PlainRows(Shop.Count);
        Assert.Equal(expected, session.Rows(Shop.Count));
        Assert.Equal(expected, session.Rows(Shop.Count));
        Assert.Equal(new Counts(Asked: 1, Remembered: 1, FallenBack: 2), session.Counts);
        Assert.Contains(reason, Assert.Single(session.Log));
    }

    [Fact]
    public void A_column_must_keep_its_collation()
    {
        using var session = server.Create();
        using var service = new MockService(session, MockService.Rewriting($"SELECT min(o.card COLLATE \"C\") {Shop.Join}"));
        Assert.False(session.IsRewritten($"SELECT min(o.card) {Shop.Join}"));
        Assert.Contains("collations", Assert.Single(session.Log));
    }

    [Fact]
    public void A_reply_that_names_a_locked_table_does_not_wait_for_it()
    {
        using var session = server.Create();
        using var other = session.Another();
        using var service = new MockService(session, MockService.Rewriting("SELECT count(*) FROM salaries"));
        other.Run("BEGIN; LOCK salaries");
        session.AssertPlainRows(Shop.Count);
        Assert.Contains("lock timeout", Assert.Single(session.Log));
    }

    [Fact]
    public void The_request_has_the_statement_alone_and_the_types_of_its_parameters()
    {
        const string Sql = $"{Shop.Count} WHERE v.day > $2";
        using var session = server.Create($"{Shop.Tables}; PREPARE p (text, date) AS {Sql}");
        using var service = new MockService(session, MockService.Answering("{\"rewritten\": false}"));
        session.Run("EXECUTE p ('private', '2031-07-09')");
        var request = Assert.Single(service.Requests);
        Assert.Equal((Sql, "date"), ((string)request["sql"]!, (string)request["parameterTypes"]![1]!));
        Assert.DoesNotMatch("private|2031|salaries", request.ToJsonString());
    }
}
