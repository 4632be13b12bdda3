using Htw.Sql;

namespace Htw.Bench.Plans;

/// <summary>JOB's queries from text to rewritten text. JOB comes without data, so its catalog gets seeded counts.</summary>
internal static class RewriteLatency
{
    private const double RowsOfLookupTable = 20;

    public static void Run(SqlCorpus corpus, Session session)
    {
        session.Scalar(corpus.Text("job", "schema.sql") + corpus.Text("job", "fkindexes.sql"));
        var random = new Random(1);
        var tables = session.ReadCatalog().Tables;
        var keyed = new Catalog(tables.Select(table => Counted(table, random)));
        var repeating = new Catalog(tables.Select(Repeating));
        var queries = Array.ConvertAll(corpus.Queries("job"), query => query.Sql);
        Console.WriteLine(Latency.Header("rewritten"));
        Latency.Time("JOB's keys and indexes", queries, sql => SqlPlanner.Plan(sql, keyed).Rewritten);
        Latency.Time("no keys, few values", queries, sql => SqlPlanner.Plan(sql, repeating).Rewritten);
    }

    /// <summary>Every join is many to many, so that nearly every query is written out anew.</summary>
    private static CatalogTable Repeating(CatalogTable table) => new()
    {
        Name = table.Name,
        Rows = 1_000_000,
        Indexes = [],
        Columns = [.. table.Columns.Select(column => new CatalogColumn { Name = column.Name, Type = column.Type, Distinct = 100 })],
    };

    /// <summary>A table of types has a few rows; the others 100,000 to 30 million, with 2 to 100 rows for a value.</summary>
    private static CatalogTable Counted(CatalogTable table, Random random)
    {
        var rows = table.Name.EndsWith("_type", StringComparison.Ordinal)
            ? RowsOfLookupTable
            : Math.Round(Math.Pow(10, 5 + (2.5 * random.NextDouble())));
        CatalogColumn WithCount(CatalogColumn column) => new()
        {
            Name = column.Name,
            Type = column.Type,
            Distinct = column.Name.EndsWith("type_id", StringComparison.Ordinal) ? RowsOfLookupTable
                : column.Name == "id" ? rows
                : Math.Ceiling(rows / random.Next(2, 100)),
        };
        CatalogColumn[] columns = [.. table.Columns.Select(WithCount)];
        return new CatalogTable { Name = table.Name, Rows = rows, Keys = table.Keys, Indexes = table.Indexes, Columns = columns };
    }
}
