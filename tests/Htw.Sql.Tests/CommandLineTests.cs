using Htw.Cli.Tests;

namespace Htw.Sql.Tests;

[Collection(nameof(Server))]
public class CommandLineTests(Server server)
{
    private const string Setup = """
        CREATE SCHEMA hidden;
        CREATE TABLE customers AS SELECT i AS id, 'region ' || i % 3 AS region FROM generate_series(1, 50) AS i;
        CREATE TABLE orders AS SELECT i AS id, 1 + i % 50 AS customer_id, date '2024-01-01' AS day, (i % 9)::numeric(10,2) AS total
          FROM generate_series(1, 5000) AS i;
        CREATE TABLE visits AS SELECT 1 + i % 50 AS customer_id, date '2024-06-01' AS day, i % 60 AS seconds
          FROM generate_series(1, 5000) AS i;
        CREATE TABLE hidden.orders (id int, label text COLLATE "C");
        ALTER TABLE customers ADD PRIMARY KEY (id);
        CREATE UNIQUE INDEX ON orders (id) WHERE id > 5;
        ANALYZE customers, orders, visits
        """;

    [Fact]
    public async Task A_statement_planned_by_a_database_or_by_its_catalog_returns_the_same_rows()
    {
        using var database = server.Create(Setup);
        var direct = await HtwProcess.RunAsync($"plan examples/report.sql --database \"{database.ConnectionString}\" --format sql");
        var catalog = await HtwProcess.RunAsync($"catalog --database \"{database.ConnectionString}\"");
        var indirect = await HtwProcess.RunAsync("plan examples/report.sql --catalog - --format sql", catalog.Output);

        Assert.StartsWith("htw: rewritten.", direct.Errors);
        Assert.Equal(direct, indirect);
        var report = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "examples/report.sql"));
        Assert.Equal(database.Answer(report, isOrdered: true), database.Answer(direct.Output, isOrdered: true));

        var tables = Samples.Parse(catalog.Output).Tables;
        Assert.Equal(
            ["hidden.orders", "public.customers", "public.orders", "public.visits"],
            tables.Select(table => $"{table.Schema}.{table.Name}"));
        Assert.Equal([0, 1, 0, 0], tables.Select(table => table.Keys.Count));
        Assert.Equal((false, "C", 5000), (tables[0].IsVisible, tables[0].Columns[1].Collation, tables[2].Rows));
    }

    [Fact]
    public async Task Planning_never_runs_the_statement()
    {
        const string Sql = "SELECT nextval('calls') FROM t, t AS u\n";
        using var database = server.Create("CREATE SEQUENCE calls; CREATE TABLE t AS SELECT 1 AS a");
        var run = await HtwProcess.RunAsync($"plan - --database \"{database.ConnectionString}\" --format sql", Sql);
        Assert.Equal((0, Sql), (run.ExitCode, run.Output));
        Assert.Equal("is_called boolean\nf", database.Answer("SELECT is_called FROM calls"));
    }

    [Fact]
    public async Task A_database_that_cannot_be_read_is_bad_input()
    {
        using var database = server.Create();
        var run = await HtwProcess.RunAsync($"catalog --database \"{database.ConnectionString};Database=missing\"");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("\"missing\" does not exist", run.Errors);
    }
}
