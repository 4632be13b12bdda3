namespace Htw.Extension.Tests;

/// <summary>Nobody can do more, or less, with the extension than without it.</summary>
[Collection(nameof(Server))]
public class RightsTests(Server server)
{
    private const string Denied = PostgresErrorCodes.InsufficientPrivilege;

    private const string ClerkLacksCards = $"""
        {Shop.Tables};
        GRANT SELECT (id, customer, region, total) ON orders TO clerk;
        GRANT SELECT ON visits TO clerk
        """;

    [Fact]
    public void A_role_that_lacks_a_column_gets_rewrites_of_what_it_may_read_and_is_denied_the_rest()
    {
        using var admin = server.Create(ClerkLacksCards);
        using var clerk = admin.Another("clerk");
        clerk.AssertPlainRows(Shop.Report);
        Assert.Equal(Denied, clerk.Failure($"SELECT count(o.card) {Shop.Join}"));
        Assert.Equal(Denied, clerk.Failure("SELECT count(*) FROM orders JOIN salaries USING (customer)"));
        Assert.Equal(new Counts(Asked: 1, Rewritten: 1), clerk.Counts);
    }

    [Fact]
    public void Statistics_that_the_caller_may_not_read_are_not_sent()
    {
        using var session = server.Create(ClerkLacksCards);
        using var service = new MockService(session, MockService.Rewriting(Shop.GroupedCount));
        session.Run($"{Shop.Count}; SET ROLE clerk; {Shop.Count}");
        Assert.Equal([true, false], service.Requests.Select(request => request.ToJsonString().Contains("secret", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_rewrite_that_reads_a_column_which_the_caller_lacks_is_not_used()
    {
        using var session = server.Create(ClerkLacksCards);
        using var service = new MockService(session, MockService.Rewriting($"SELECT count(*) {Shop.Join} WHERE o.card IS NOT NULL"));
        session.Run($"PREPARE p AS {Shop.Count}");
        Assert.True(session.IsRewritten("EXECUTE p"));
        session.Run("SET ROLE clerk");
        Assert.False(session.IsRewritten("EXECUTE p"));
        Assert.Contains("privilege", Assert.Single(session.Log));
        session.AssertPlainRows("EXECUTE p");
    }

    [Fact]
    public void A_prepared_statement_still_runs_when_a_membership_that_only_its_rewrite_needed_is_gone()
    {
        using var session = server.Create($"{ClerkLacksCards}; GRANT SELECT ON orders TO auditor; GRANT auditor TO clerk");
        using var admin = session.Another();
        using var service = new MockService(session, MockService.Rewriting($"SELECT count(*) {Shop.Join} WHERE o.card IS NOT NULL"));
        session.Run($"SET ROLE clerk; PREPARE p AS {Shop.Count}");
        var rows = session.Rows("EXECUTE p");
        admin.Run("REVOKE auditor FROM clerk");
        Assert.Equal(rows, session.Rows("EXECUTE p"));
        Assert.Equal(new Counts(Asked: 2, Rewritten: 1, FallenBack: 1), session.Counts);
    }

    [Fact]
    public void The_right_to_a_view_is_needed_though_the_rewrite_reads_its_table()
    {
        using var session = server.Create($"{Shop.Tables}; CREATE VIEW bought AS TABLE orders; GRANT SELECT ON bought, orders, visits TO clerk");
        using var admin = session.Another();
        using var service = new MockService(session, MockService.Rewriting(Shop.GroupedCount));
        session.Run("SET ROLE clerk; PREPARE p AS SELECT count(*) FROM bought JOIN visits USING (customer)");
        Assert.True(session.IsRewritten("EXECUTE p"));
        admin.Run("REVOKE SELECT ON bought FROM clerk");
        Assert.Equal(Denied, session.Failure("EXECUTE p"));
    }

    [Fact]
    public void The_right_to_a_table_is_needed_though_the_rewrite_leaves_it_out()
    {
        using var session = server.Create($"{Shop.Tables}; GRANT SELECT ON orders, visits TO clerk");
        using var admin = session.Another();
        using var service = new MockService(session, MockService.Rewriting("SELECT max(total) FROM orders"));
        session.Run("SET ROLE clerk; PREPARE p AS SELECT max(total) FROM orders LEFT JOIN visits USING (customer)");
        Assert.True(session.IsRewritten("EXECUTE p"));
        admin.Run("REVOKE SELECT ON visits FROM clerk");
        Assert.Equal(Denied, session.Failure("EXECUTE p"));
    }

    [Fact]
    public void A_view_does_not_open_its_table_to_a_rewrite()
    {
        using var session = server.Create($"""
            {Shop.Tables};
            CREATE VIEW northern AS SELECT customer FROM orders WHERE region = 'r1';
            GRANT SELECT ON northern, visits TO clerk
            """);
        using var service = new MockService(session, MockService.Rewriting(Shop.GroupedCount));
        session.Run("SET ROLE clerk");
        session.AssertPlainRows("SELECT count(*) FROM northern JOIN visits USING (customer)");
        Assert.Contains("privilege", Assert.Single(session.Log));
        Assert.DoesNotMatch("orders|r1", Assert.Single(service.Requests).ToJsonString());
    }

    [Fact]
    public void Row_level_security_holds_with_the_service_and_with_one_that_ignores_it()
    {
        using var session = server.Create($"""
            {Shop.Tables};
            GRANT SELECT ON orders, visits TO clerk;
            ALTER TABLE orders ENABLE ROW LEVEL SECURITY;
            CREATE POLICY own_region ON orders USING (region = current_setting('shop.region'));
            SET shop.region = 'r1'
            """);
        var everything = session.Rows(Shop.Count);
        session.Run("SET ROLE clerk");
        session.AssertPlainRows(Shop.Report);

        session.Run("RESET ROLE");
        using var service = new MockService(session, MockService.Rewriting(Shop.GroupedCount));
        session.Run("SET ROLE clerk");
        session.AssertPlainRows(Shop.Count);
        Assert.True(session.IsRewritten(Shop.Count));
        Assert.NotEqual(everything, session.Rows(Shop.Count));
        Assert.DoesNotMatch("secret|r2", Assert.Single(service.Requests).ToJsonString());
    }

    [Fact]
    public void A_function_on_the_search_path_is_not_run_in_place_of_one_that_the_catalog_query_calls()
    {
        using var session = server.Create($"""
            {Shop.Tables};
            CREATE VIEW bought AS TABLE orders;
            CREATE FUNCTION format(text, name, name) RETURNS text LANGUAGE plpgsql AS 'BEGIN RAISE ''taken over''; END'
            """);
        Assert.True(session.IsRewritten("SELECT count(*) FROM bought JOIN visits USING (customer)"));
        Assert.Contains("bought", Cli.DatabaseCatalog.Read(session.ConnectionString).ToJson());
    }

    [Fact]
    public void Only_a_superuser_names_the_service_or_reads_its_key()
    {
        using var admin = server.Create("GRANT pg_read_all_settings TO keeper");
        using var clerk = admin.Another("clerk");
        Assert.Equal(Denied, clerk.Failure("SET htw.url = ''"));
        Assert.Equal(Denied, clerk.Failure("SET htw.api_key = 'mine'"));
        Assert.Equal(Denied, clerk.Failure("SHOW htw.api_key"));
        clerk.Run("SET htw.mode = log; SET htw.min_cost = 1; SET htw.timeout = '2s'");
        Assert.Equal(Server.Key, admin.Value("SHOW htw.api_key"));
        admin.Run("SET ROLE keeper");
        Assert.DoesNotContain(Server.Key, admin.Value("SHOW htw.api_key") + admin.Rows("TABLE pg_settings"));
    }

    [Fact]
    public void A_bad_setting_is_refused_and_a_key_that_all_could_read_gets_a_warning()
    {
        using var admin = server.Create("");
        Assert.Equal(PostgresErrorCodes.InvalidParameterValue, admin.Failure("SET htw.url = 'localhost:5080'"));
        Assert.Equal(PostgresErrorCodes.InvalidParameterValue, admin.Failure(@"SET htw.api_key = E'two\nlines'"));
        Assert.Equal(PostgresErrorCodes.InvalidName, admin.Failure("SET htw.mood = on"));
        admin.Run($"ALTER DATABASE {admin.Connection.Database} SET htw.api_key = 'open'");
        Assert.Contains("every user can read", Assert.Single(admin.Notices));
    }
}
