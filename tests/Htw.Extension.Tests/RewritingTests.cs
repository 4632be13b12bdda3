using NpgsqlTypes;

namespace Htw.Extension.Tests;

/// <summary>With the real service: what is rewritten, and what a user sees of it.</summary>
[Collection(nameof(Server))]
public class RewritingTests(Server server)
{
    [Fact]
    public void It_is_off_until_it_is_switched_on_for_a_session_a_role_or_a_database()
    {
        using var admin = server.Create($"{Shop.Tables}; GRANT SELECT ON orders, visits TO clerk");
        var database = admin.Connection.Database;
        bool IsOnFor(string user)
        {
            using var session = new Session(server, database, user);
            return session.IsRewritten(Shop.Report);
        }

        Assert.True(admin.IsRewritten(Shop.Report));
        Assert.False(IsOnFor("clerk"));
        admin.Run($"ALTER ROLE clerk IN DATABASE {database} SET htw.mode = on");
        Assert.Equal((true, false), (IsOnFor("clerk"), IsOnFor("postgres")));
        admin.Run($"ALTER DATABASE {database} SET htw.mode = on");
        Assert.True(IsOnFor("postgres"));
    }

    [Fact]
    public void A_report_gives_the_same_rows_and_its_answer_is_remembered()
    {
        using var session = server.Create();
        session.AssertPlainRows(Shop.Report);
        session.AssertPlainRows(Shop.Report);
        Assert.Equal(new Counts(Asked: 1, Remembered: 1, Rewritten: 2), session.Counts);
        Assert.Empty(session.Log);
        Assert.Empty(session.Notices);
    }

    [Fact]
    public void Columns_keep_their_type_modifiers_and_origins()
    {
        using var session = server.Create();
        string Describe()
        {
            using var command = new NpgsqlCommand(Shop.Report, session.Connection);
            using var reader = command.ExecuteReader();
            return string.Join(", ", reader.GetColumnSchema().Select(column => (column.DataTypeName, column.TableOID, column.ColumnAttributeNumber)));
        }

        var rewritten = Describe();
        session.Run("SET htw.mode = off");
        Assert.Equal(Describe(), rewritten);
        Assert.Equal(1, session.Counts.Rewritten);
    }

    [Fact]
    public void Explain_shows_the_rewrite_and_its_reason_in_every_format()
    {
        using var session = server.Create();
        Assert.Matches(@"^Custom Scan \(Htw rewrite\).*\n  Reason: \w", session.Value($"EXPLAIN ANALYZE {Shop.Report}"));
        var plan = JsonNode.Parse(session.Value($"EXPLAIN (VERBOSE, FORMAT JSON) {Shop.Report}"))![0]!["Plan"]!;
        Assert.NotEmpty((string)plan["Reason"]!);
        Assert.Equal(session.PlainRows(Shop.Report), session.PlainRows((string)plan["Rewritten SQL"]!));
    }

    [Fact]
    public void Explain_says_why_a_statement_is_left_alone()
    {
        using var session = server.Create();
        Assert.False(session.IsRewritten($"SELECT o.id, v.id {Shop.Join}"));
        session.Run("SET htw.min_cost = 1e9");
        Assert.False(session.IsRewritten(Shop.Report));
        Assert.Collection(
            session.Notices,
            notice => Assert.StartsWith("htw: not rewritten: ", notice),
            notice => Assert.Contains("htw.min_cost", notice));
    }

    [Fact]
    public void Log_mode_reports_and_changes_nothing()
    {
        using var session = server.Create();
        var plain = session.PlainRows($"EXPLAIN {Shop.Report}", isOrdered: true);
        session.Run("SET htw.mode = log");
        Assert.Equal(plain, session.Rows($"EXPLAIN {Shop.Report}", isOrdered: true));
        Assert.StartsWith("htw: would rewrite: ", Assert.Single(session.Notices));
        session.Run(Shop.Report);
        Assert.Contains("would rewrite", Assert.Single(session.Log));
        Assert.Equal(0, session.Counts.Rewritten);
    }

    [Fact]
    public void Cheap_statements_and_those_without_a_join_do_not_reach_the_service()
    {
        using var session = server.Create();
        session.Run("SELECT count(*) FROM (SELECT customer FROM orders GROUP BY 1) t");
        session.Run("SELECT set_config('htw.min_cost', boot_val, false) FROM pg_settings WHERE name = 'htw.min_cost'");
        session.Run($"{Shop.Count} WHERE o.id = 7");
        Assert.Equal(new Counts(), session.Counts);
    }

    [Theory]
    [InlineData($"SELECT o.id {Shop.Join} WHERE v.id = 1 FOR UPDATE")]
    [InlineData($"{Shop.Count} WHERE random() < 2")]
    [InlineData("SELECT count(*) FROM orders o TABLESAMPLE SYSTEM (50) JOIN visits v ON v.customer = o.customer")]
    [InlineData($"WITH gone AS (DELETE FROM salaries RETURNING 1) {Shop.Count}")]
    [InlineData($"CREATE TABLE copied AS {Shop.Count}")]
    [InlineData($"BEGIN; DECLARE pairs SCROLL CURSOR FOR {Shop.Count}; FETCH LAST FROM pairs; COMMIT")]
    [InlineData($"DO $$ BEGIN PERFORM count(*) {Shop.Join}; END $$")]
    [InlineData($"CREATE FUNCTION pairs() RETURNS bigint LANGUAGE sql AS '{Shop.Count}'; SELECT pairs()")]
    [InlineData($"CREATE AGGREGATE public.sum(date) (sfunc = date_larger, stype = date); SELECT sum(v.day) {Shop.Join}")]
    [InlineData($"CREATE OPERATOR + (leftarg = date, rightarg = date, function = date_mi); SELECT sum(v.day + v.day) {Shop.Join}")]
    public void What_is_not_a_clients_plain_select_is_left_alone(string script)
    {
        using var session = server.Create();
        session.Run(script);
        Assert.Equal(new Counts(), session.Counts);
    }

    [Fact]
    public async Task Psql_gets_rewrites_of_simple_prepared_and_batched_statements()
    {
        using var session = server.Create();
        string[] commands =
        [
            $"/* é; */ SELECT 'first'; -- then\n{Shop.Count}; SELECT 'last'",
            $"SELECT 1; PREPARE \"as\" (timestamp with time zone, int) AS {Shop.Count} WHERE o.total > $2; SELECT 2",
            "EXECUTE \"as\" (now(), 1)",
            "EXECUTE \"as\" (now(), 5)",
            $"{Shop.Report} ORDER BY 1",
        ];
        var plain = await server.PsqlAsync(session.Connection.Database, commands);
        var counts = "SELECT asked, rewritten, fallen_back FROM htw_stats WHERE pid = pg_backend_pid()";
        Assert.Equal($"{plain}\n3|4|0", await server.PsqlAsync(session.Connection.Database, ["SET htw.mode = on", .. commands, counts]));
    }

    [Theory]
    [InlineData($"SELECT 1; explain analyse verbose {Shop.Count}; SELECT 2")]
    [InlineData($"EXPLAIN ({Shop.Count})")]
    [InlineData($"EXPLAIN (COSTS off /* ) */) (({Shop.Count}))")]
    [InlineData($"PREPARE p AS {Shop.Count}; EXECUTE p; EXPLAIN EXECUTE p")]
    public async Task Explain_is_read_in_all_its_spellings(string command)
    {
        using var session = server.Create();
        using var service = new MockService(session, MockService.Rewriting(Shop.GroupedCount));
        var settings = $"SET htw.mode = on; SET htw.url = '{service.Url}'";
        Assert.Contains("Htw rewrite", await server.PsqlAsync(session.Connection.Database, settings, command));
        Assert.Equal(Shop.Count, ((string)Assert.Single(service.Requests)["sql"]!).Trim('(', ')'));
    }

    [Theory]
    [InlineData("force_custom_plan")]
    [InlineData("force_generic_plan")]
    public void Npgsql_gets_rewrites_of_a_prepared_command_with_parameters(string planCacheMode)
    {
        using var session = server.Create();
        var limits = new[] { 0m, 3m, 9m };
        var expected = limits.Select(limit => session.PlainRows($"{Shop.Count} WHERE o.total > {limit} AND v.day < '2024-02-01'").Split('\n')[1]).ToList();
        session.Run($"SET plan_cache_mode = {planCacheMode}");
        using var command = new NpgsqlCommand($"{Shop.Count} WHERE o.total > @limit AND v.day < @day", session.Connection);
        var parameter = command.Parameters.Add("limit", NpgsqlDbType.Numeric);
        command.Parameters.AddWithValue("day", new DateOnly(2024, 2, 1));
        command.Prepare();
        foreach (var (limit, count) in limits.Zip(expected))
        {
            parameter.Value = limit;
            Assert.Equal(count, $"{command.ExecuteScalar()}");
        }

        Assert.True(session.Counts is { Asked: 1, Rewritten: > 0, FallenBack: 0 }, $"{session.Counts}");
    }

    [Fact]
    public void A_rewrite_runs_in_parallel_and_over_partitions_and_views()
    {
        using var session = server.Create($"""
            {Shop.Tables};
            CREATE TABLE parted (LIKE visits) PARTITION BY HASH (id);
            CREATE TABLE part0 PARTITION OF parted FOR VALUES WITH (modulus 2, remainder 0);
            CREATE TABLE part1 PARTITION OF parted FOR VALUES WITH (modulus 2, remainder 1);
            INSERT INTO parted TABLE visits;
            ANALYZE parted;
            CREATE VIEW bought AS SELECT customer, total FROM orders;
            SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0
            """);
        const string Sql = "SELECT count(*), sum(b.total) FROM bought b JOIN parted p ON p.customer = b.customer";
        session.AssertPlainRows(Sql);
        Assert.Matches("(?s)Htw rewrite.*Gather", session.Value($"EXPLAIN (ANALYZE, VERBOSE) {Sql}"));
    }

    [Fact]
    public void Text_survives_a_database_that_is_not_in_utf8()
    {
        using var admin = server.Create("");
        admin.Run("CREATE DATABASE latin ENCODING LATIN1 TEMPLATE template0");
        using var session = server.Create($"{Shop.Tables}; UPDATE orders SET region = 'é\"\\' WHERE id < 900; ANALYZE orders", "latin");
        const string Sql = $"SELECT count(*) AS \"größe\" {Shop.Join} WHERE o.region = 'é\"\\'";
        session.AssertPlainRows(Sql);
        Assert.True(session.IsRewritten(Sql));
    }

    [Fact]
    public void Pg_stat_statements_counts_a_run_under_the_clients_statement_and_lists_nothing_else()
    {
        using var session = server.Create($"{Shop.Tables}; CREATE EXTENSION pg_stat_statements; SELECT pg_stat_statements_reset()");
        session.AssertPlainRows(Shop.Count);
        Assert.Equal($"2 | {Shop.Count}", session.Value("SELECT calls, query FROM pg_stat_statements WHERE query ~ 'visits|pg_class'"));
    }

    [Fact]
    public void A_backends_counts_are_seen_by_its_own_role_and_by_monitors()
    {
        using var admin = server.Create();
        using var monitor = admin.Another();
        using var clerk = admin.Another("clerk");
        admin.Run(Shop.Report);
        var sql = $"SELECT sum(rewritten) FROM htw_stats WHERE pid = {admin.Connection.ProcessID}";
        Assert.Equal(("1", "NULL"), (monitor.Value(sql), clerk.Value(sql)));
    }
}
