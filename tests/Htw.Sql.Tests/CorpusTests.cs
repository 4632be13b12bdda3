using Htw.Bench.Plans;

namespace Htw.Sql.Tests;

[Collection(nameof(Server))]
public class CorpusTests(Server server)
{
    private static SqlCorpus Corpus
    {
        get
        {
            var folder = Environment.GetEnvironmentVariable("HTW_CORPUS");
            Skip.If(string.IsNullOrEmpty(folder), "HTW_CORPUS is not set.");
            return new SqlCorpus(folder);
        }
    }

    [SkippableTheory]
    [InlineData("job", 113)]
    [InlineData("stats", 146)]
    public void Every_query_is_understood_and_its_rewrite_has_its_columns(string workload, int count)
    {
        var queries = Corpus.Queries(workload);
        using var database = server.Create(Corpus.Text(workload, "schema.sql"));
        var catalog = database.ReadCatalog().Inflated();
        Assert.Equal(count, queries.Length);
        Assert.All(queries, query =>
        {
            var plan = SqlPlanner.Plan(query.Sql, catalog);
            Assert.StartsWith("The join is estimated", plan.Reason);
            Assert.Equal(plan.Join!.Bags.SelectMany(bag => bag.Relations).Distinct().Count(), SqlReader.Read(query.Sql).EdgeCount);
            Assert.Equal(database.Answer(query.Sql), database.Answer(plan.Sql));
        });
    }

    [SkippableFact]
    public void LSQB_keeps_its_answers()
    {
        var corpus = Corpus;
        using var database = server.Create();
        corpus.LoadLsqb(database.Connection);
        var catalog = database.ReadCatalog();
        Assert.All(corpus.Queries("lsqb"), query =>
        {
            var (expected, hasOuterJoin) = (database.Answer(query.Sql), query.Sql.Contains("LEFT JOIN", StringComparison.Ordinal));
            var (honest, forced) = (SqlPlanner.Plan(query.Sql, catalog), SqlPlanner.Plan(query.Sql, catalog.Inflated()));
            Assert.Equal(hasOuterJoin, honest.Join is null);
            Assert.True(forced.Rewritten, forced.Reason);
            Assert.Equal(expected, database.Answer(honest.Sql));
            Assert.Equal(expected, database.Answer(forced.Sql));
        });
    }
}
