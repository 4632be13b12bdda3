using Htw.Cli;
using Htw.Sql;

namespace Htw.Extension.Tests;

/// <summary>extension/catalog.sql lists only what holds, because a rewrite's rows rest on it.</summary>
[Collection(nameof(Server))]
public class CatalogTests(Server server)
{
    private const string Table = "CREATE TABLE t (a int NOT NULL, b text, c varchar(9));";

    [Fact]
    public void The_extension_sends_what_the_command_line_writes()
    {
        using var session = server.Create($"""
            {Shop.Tables};
            DROP TABLE salaries;
            CREATE VIEW bought AS SELECT customer FROM orders WHERE total > 1.5;
            CREATE VIEW seen AS SELECT customer FROM visits;
            SET DateStyle = German
            """);
        using var service = new MockService(session, MockService.Answering("{\"rewritten\": false}"));
        session.Run("SELECT count(*) FROM bought JOIN seen USING (customer)");
        var sent = Catalog.Parse(System.Text.Encoding.UTF8.GetBytes(Assert.Single(service.Requests)["catalog"]!.ToJsonString()));
        Assert.Equal(DatabaseCatalog.Read(session.ConnectionString, ["bought", "seen"]).ToJson(), sent.ToJson());
        Assert.Contains("2024-01-", sent.ToJson());
    }

    [Theory]
    [InlineData("ALTER TABLE t ADD UNIQUE (c, b), ADD PRIMARY KEY (a)", "a; c b")]
    [InlineData("CREATE UNIQUE INDEX ON t (a DESC) INCLUDE (b)", "a")]
    [InlineData("CREATE DOMAIN id AS int; CREATE TYPE mood AS ENUM (); ALTER TABLE t ADD d id, ADD e mood, ADD UNIQUE (d, e)", "d e")]
    [InlineData("DROP TABLE t; CREATE TABLE t (a int PRIMARY KEY) PARTITION BY LIST (a); CREATE TABLE u PARTITION OF t DEFAULT", "a")]
    [InlineData("DROP TABLE t; CREATE TABLE t (a int) PARTITION BY LIST (a); CREATE TABLE u PARTITION OF t DEFAULT; CREATE UNIQUE INDEX ON ONLY t (a)", "")]
    [InlineData("CREATE INDEX ON t (a)", "")]
    [InlineData("ALTER TABLE t ADD PRIMARY KEY (a) DEFERRABLE", "")]
    [InlineData("ALTER TABLE t ADD EXCLUDE (a WITH =)", "")]
    [InlineData("CREATE UNIQUE INDEX ON t (a) WHERE a > 0", "")]
    [InlineData("CREATE UNIQUE INDEX ON t (a, lower(b))", "")]
    [InlineData("CREATE UNIQUE INDEX ON t (lower(b))", "")]
    [InlineData("CREATE UNIQUE INDEX ON t (b COLLATE \"POSIX\")", "")]
    [InlineData("CREATE UNIQUE INDEX ON t (b text_pattern_ops)", "")]
    [InlineData("ALTER TABLE t ADD PRIMARY KEY (a); CREATE TABLE u () INHERITS (t)", "")]
    public void A_key_is_listed_only_if_it_always_holds_over_all_rows(string change, string keys)
    {
        using var session = server.Create(Table + change);
        Assert.Equal(keys, KeysOf(Read(session)));
    }

    [Fact]
    public void A_unique_index_whose_build_failed_is_no_key()
    {
        using var session = server.Create(Table + "INSERT INTO t VALUES (1), (1)");
        Assert.Equal(PostgresErrorCodes.UniqueViolation, session.Failure("CREATE UNIQUE INDEX CONCURRENTLY ON t (a)"));
        Assert.Equal("", KeysOf(Read(session)));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("CREATE TABLE u () INHERITS (t)", true)]
    [InlineData("ALTER TABLE t ALTER a DROP NOT NULL, ADD CHECK (a IS NOT NULL) NOT VALID", false)]
    [InlineData("CREATE FOREIGN DATA WRAPPER w; CREATE SERVER s FOREIGN DATA WRAPPER w; CREATE FOREIGN TABLE u () INHERITS (t) SERVER s", false)]
    public void Not_null_is_listed_only_if_it_is_enforced(string change, bool isNotNull)
    {
        using var session = server.Create(Table + change);
        Assert.Equal(isNotNull, IsNotNull(Read(session)));
    }

    [Fact]
    public void A_child_may_lack_its_parents_not_null()
    {
        using var session = server.Create("CREATE TABLE t (a int); CREATE TABLE u () INHERITS (t)");
        session.Run(IsAtLeast18(session) ? "ALTER TABLE t ADD NOT NULL a NO INHERIT" : "ALTER TABLE ONLY t ALTER a SET NOT NULL");
        Assert.False(IsNotNull(Read(session)));
    }

    [SkippableFact]
    public void Not_null_not_valid_counts_only_once_it_is_validated()
    {
        using var session = server.Create("CREATE TABLE t (a int); INSERT INTO t VALUES (NULL)");
        Skip.IfNot(IsAtLeast18(session), "This needs PostgreSQL 18.");
        session.Run("ALTER TABLE t ADD CONSTRAINT filled NOT NULL a NOT VALID");
        Assert.False(IsNotNull(Read(session)));
        session.Run("DELETE FROM t; ALTER TABLE t VALIDATE CONSTRAINT filled");
        Assert.True(IsNotNull(Read(session)));
    }

    [SkippableFact]
    public void A_virtual_column_makes_its_table_opaque()
    {
        using var session = server.Create("");
        Skip.IfNot(IsAtLeast18(session), "This needs PostgreSQL 18.");
        session.Run("CREATE TABLE t (a int, b int GENERATED ALWAYS AS (1 / a) VIRTUAL); CREATE VIEW v AS TABLE t");
        Assert.True(IsSet(Read(session), "opaque") && IsSet(Read(session, "v"), "opaque"));
    }

    [Theory]
    [InlineData("CREATE VIEW v AS SELECT a FROM t", false, true)]
    [InlineData("CREATE VIEW v AS SELECT 1 / a FROM t", true, true)]
    [InlineData("CREATE VIEW v AS SELECT a FROM t LIMIT 1", true, true)]
    [InlineData("CREATE VIEW w AS TABLE t; CREATE VIEW v AS TABLE w", true, true)]
    [InlineData("CREATE VIEW v AS SELECT a FROM t FOR UPDATE", true, false)]
    [InlineData("CREATE VIEW v WITH (security_barrier) AS SELECT a FROM t", false, false)]
    [InlineData("CREATE VIEW v AS SELECT a FROM t; ALTER TABLE t ENABLE ROW LEVEL SECURITY", true, false)]
    [InlineData("CREATE VIEW v AS SELECT a FROM t; ALTER VIEW v OWNER TO clerk", false, false)]
    [InlineData("CREATE MATERIALIZED VIEW v AS SELECT 1 / a FROM t", false, false)]
    [InlineData("CREATE SEQUENCE v", true, false)]
    public void A_relation_is_opaque_if_it_computes_and_has_a_definition_if_that_can_stand_for_it(string setup, bool isOpaque, bool isDefined)
    {
        using var session = server.Create(Table + setup);
        var relation = Read(session, "v");
        Assert.Equal((isOpaque, isDefined), (IsSet(relation, "opaque"), relation["definition"] is not null));
    }

    [Theory]
    [InlineData("v", "CREATE VIEW v AS SELECT a FROM t", "v")]
    [InlineData("v, t", "CREATE VIEW v AS SELECT a FROM t", "t v")]
    [InlineData("v, w, t", "CREATE VIEW w AS TABLE t; CREATE VIEW v AS TABLE w", "t v w")]
    [InlineData("v, t", "CREATE SCHEMA other; CREATE FUNCTION other.f(int) RETURNS int LANGUAGE sql AS 'SELECT 1'; CREATE VIEW v AS SELECT other.f(a) FROM t", "v")]
    public void A_view_brings_its_tables_only_if_the_caller_could_run_its_definition(string granted, string setup, string listed)
    {
        using var admin = server.Create($"{Table} {setup}; GRANT SELECT ON {granted} TO clerk");
        using var clerk = admin.Another("clerk");
        var tables = ReadAll(clerk, "v");
        Assert.Equal(listed, string.Join(' ', tables.Select(table => table!["name"])));
        Assert.Equal(listed != "v", Read(clerk, "v")["definition"] is not null);
    }

    [Fact]
    public void Names_and_definitions_follow_the_callers_search_path()
    {
        using var admin = server.Create($"{Table} CREATE VIEW v AS SELECT a FROM t; CREATE SCHEMA other; CREATE TABLE other.t (z int)");
        admin.Run($"ALTER DATABASE {admin.Connection.Database} SET search_path = other, public");
        Assert.Equal([true, false], ReadAll(admin, "t").Select(table => (bool?)table!["visible"] ?? true));
        Assert.Contains("FROM public.t", (string)Read(admin, "v")["definition"]!);
    }

    [Fact]
    public void A_function_of_the_row_is_a_computed_field()
    {
        const string Body = "RETURNS int LANGUAGE plpgsql AS 'BEGIN RETURN 1; END'";
        using var session = server.Create($"""
            CREATE TABLE parent (a int); CREATE TABLE t () INHERITS (parent); CREATE TABLE u (a int); CREATE SCHEMA other;
            CREATE FUNCTION own(t) {Body}; CREATE FUNCTION inherited(parent) {Body}; CREATE FUNCTION generic(anyelement) {Body};
            CREATE FUNCTION defaulted(t, int = 0) {Body}; CREATE FUNCTION listed(VARIADIC t[]) {Body};
            CREATE FUNCTION of_two(t, int) {Body}; CREATE FUNCTION of_other(u) {Body}; CREATE FUNCTION other.unseen(t) {Body}
            """);
        session.Run("SELECT t.defaulted, t.generic, t.inherited, t.listed, t.own FROM t");
        Assert.Equal("defaulted generic inherited listed own", string.Join(' ', Read(session)["computedFields"]!.AsArray()));
    }

    [Fact]
    public void A_parent_has_the_rows_and_statistics_of_its_whole_family()
    {
        using var session = server.Create($"""
            {Table} CREATE TABLE u () INHERITS (t);
            INSERT INTO t SELECT 1 FROM generate_series(1, 10); INSERT INTO u SELECT 2 FROM generate_series(1, 90); ANALYZE t, u
            """);
        var table = Read(session);
        Assert.Equal((100, 2), ((double)table["rows"]!, (double)table["columns"]![0]!["distinct"]!));
    }

    private static JsonArray ReadAll(Session session, string name) =>
        JsonNode.Parse(DatabaseCatalog.Read(session.ConnectionString, [name]).ToJson())!["tables"]!.AsArray();

    private static JsonNode Read(Session session, string name = "t") => ReadAll(session, name).Single(table => (string)table!["name"]! == name)!;

    private static string KeysOf(JsonNode table) => string.Join("; ", (table["keys"]?.AsArray() ?? []).Select(key => string.Join(' ', key!.AsArray())));

    private static bool IsSet(JsonNode node, string flag) => (bool?)node[flag] ?? false;

    private static bool IsNotNull(JsonNode table) => IsSet(table["columns"]![0]!, "notNull");

    private static bool IsAtLeast18(Session session) => session.Connection.PostgreSqlVersion.Major >= 18;
}
