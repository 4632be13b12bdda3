namespace Htw.Extension.Tests;

/// <summary>A remembered answer, and a prepared statement's plan, last only while they are right.</summary>
[Collection(nameof(Server))]
public class ChangeTests(Server server)
{
    private const string Prepared = $"{Shop.Tables}; PREPARE p AS {Shop.Report}";

    // Right only while no two orders have one id.
    private const string DistinctIds = "SELECT count(DISTINCT o.id) FROM orders o JOIN visits v ON v.id = o.id";
    private const string DistinctIdsByKey = "SELECT count(o.id) FROM orders o JOIN visits v ON v.id = o.id";

    [Theory]
    [InlineData("ALTER TABLE orders ALTER customer TYPE numeric USING customer / 2.0")]
    [InlineData("ALTER TABLE orders RENAME total TO old; ALTER TABLE orders ADD total numeric DEFAULT 2")]
    [InlineData("ALTER TABLE orders DROP CONSTRAINT orders_pkey; INSERT INTO orders TABLE orders")]
    [InlineData("ALTER TABLE visits RENAME TO old; CREATE TABLE visits AS SELECT * FROM old WHERE id < 900")]
    [InlineData("CREATE TABLE more () INHERITS (orders); INSERT INTO more TABLE orders")]
    [InlineData("UPDATE visits SET customer = 1 WHERE id < 500; ANALYZE visits")]
    public void A_table_altered_between_two_runs_of_a_prepared_statement_is_asked_about_again(string change)
    {
        using var session = server.Create(Prepared);
        using var other = session.Another();
        session.Run("EXECUTE p; EXECUTE p");
        Assert.Equal(new Counts(Asked: 1, Rewritten: 1), session.Counts);
        other.Run(change);
        Assert.Equal(other.PlainRows(Shop.Report), session.Rows("EXECUTE p"));
        Assert.True(session.Counts is { Asked: 2, Remembered: 0, FallenBack: 0 }, $"{session.Counts}");
    }

    [Fact]
    public void New_statistics_alone_end_an_answer_and_changes_to_other_tables_do_not()
    {
        using var session = server.Create();
        session.Run($"{Shop.Report}; ALTER TABLE salaries ADD extra int; INSERT INTO salaries VALUES (1, 1); ANALYZE salaries; {Shop.Report}");
        Assert.Equal(1, session.Counts.Asked);
        session.Run($"ANALYZE visits; {Shop.Report}");
        Assert.Equal(2, session.Counts.Asked);
    }

    [Fact]
    public void The_same_text_over_other_tables_is_another_statement()
    {
        using var session = server.Create();
        session.Run($"{Shop.Report}; CREATE TEMP TABLE visits AS SELECT customer::numeric FROM visits WHERE id < 2000");
        session.AssertPlainRows(Shop.Report);
        Assert.True(session.Counts is { Asked: 2, Remembered: 0 }, $"{session.Counts}");
    }

    [Fact]
    public void Switching_off_takes_the_rewrite_from_a_prepared_statement()
    {
        using var session = server.Create(Prepared);
        Assert.True(session.IsRewritten("EXECUTE p"));
        session.Run("SET htw.mode = off");
        Assert.False(session.IsRewritten("EXECUTE p"));
    }

    [Fact]
    public void A_prepared_statement_keeps_the_meaning_that_its_literals_had()
    {
        const string Sql = $"{Shop.Count} WHERE v.day < '01/02/2024'";
        using var session = server.Create();
        using var other = session.Another();
        using var service = new MockService(session, MockService.Rewriting($"{Shop.GroupedCount} WHERE v.day < '01/02/2024'"));
        session.Run($"SET DateStyle = 'ISO, DMY'; PREPARE p AS {Sql}");
        other.Run("SET DateStyle = 'ISO, DMY'");
        session.Run($"SET DateStyle = 'ISO, MDY'; {Sql}");
        Assert.Equal(other.PlainRows(Sql), session.Rows("EXECUTE p"));
        Assert.Equal(1, session.Counts.Rewritten);
    }

    [Fact]
    public async Task A_key_that_is_dropped_while_the_statement_waits_for_its_lock_is_not_sent()
    {
        using var session = server.Create();
        using var other = session.Another();
        using var service = new MockService(session, MockService.Answering("{\"rewritten\": false}"));
        other.Run("SET htw.mode = off; BEGIN; ALTER TABLE orders DROP CONSTRAINT orders_pkey");
        var waiting = Task.Run(() => session.Run(DistinctIds));
        while (other.Value("SELECT count(*) FROM pg_locks WHERE NOT granted") == "0")
        {
            await Task.Delay(10);
        }

        other.Run("COMMIT");
        await waiting;
        Assert.Null(Assert.Single(service.Requests)["catalog"]!["tables"]![0]!["keys"]);
    }

    [Fact]
    public void A_key_that_is_newer_than_the_transactions_snapshot_is_not_relied_on()
    {
        using var session = server.Create($"""
            {Shop.Tables};
            ALTER TABLE orders DROP CONSTRAINT orders_pkey;
            INSERT INTO orders VALUES (1, -1)
            """);
        using var other = session.Another();
        using var service = new MockService(session, MockService.Rewriting(DistinctIdsByKey));
        session.Run("BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1");
        other.Run("DELETE FROM orders WHERE customer = -1; ALTER TABLE orders ADD UNIQUE (id)");
        session.AssertPlainRows(DistinctIds);
        session.Run("COMMIT; BEGIN ISOLATION LEVEL REPEATABLE READ");
        Assert.True(session.IsRewritten(DistinctIds));
    }

    [Fact]
    public void A_table_that_the_transaction_itself_made_is_no_obstacle()
    {
        using var session = server.Create("");
        session.Run($"BEGIN; {Shop.Tables}");
        Assert.True(session.IsRewritten(Shop.Report));
    }

    [Fact]
    public void The_oldest_answers_make_room_and_memory_stays_flat()
    {
        using var session = server.Create();
        using var service = new MockService(session, MockService.Rewriting(Shop.GroupedCount));
        long MemoryAfter(int first, int count)
        {
            for (var i = first; i < first + count; i++)
            {
                session.Run($"EXPLAIN {Shop.Count} WHERE o.id <> {i}");
            }

            return long.Parse(session.Value("SELECT sum(used_bytes) FROM pg_backend_memory_contexts"));
        }

        // In one transaction, whose end cannot hide a leak.
        session.Run("BEGIN");
        var full = MemoryAfter(1000, 300);
        Assert.InRange(MemoryAfter(2000, 500) - full, -10_000, 10_000);
        MemoryAfter(1000, 1);
        MemoryAfter(2499, 1);
        Assert.Equal(new Counts(Asked: 801, Remembered: 1, Rewritten: 802), session.Counts);
    }
}
