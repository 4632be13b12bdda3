using Htw.Sql.Tests.RandomSql;
using Xunit.Abstractions;

namespace Htw.Sql.Tests;

[Collection(nameof(Server))]
public class RandomQueryTests(Server server, ITestOutputHelper output)
{
    private const int MostFaultsShown = 3;

    /// <summary><c>HTW_SQL_STATEMENTS=30000</c> makes the long run.</summary>
    private static int Statements => int.TryParse(Environment.GetEnvironmentVariable("HTW_SQL_STATEMENTS"), out var count) ? count : 1000;

    [Fact]
    public void The_chosen_rewrite_and_any_other_return_the_same_rows_names_and_types()
    {
        using var database = server.Create();
        var judge = new RewriteJudge(database);

        var seeds = Enumerable.Range(0, Statements).TakeWhile(_ => judge.Judged < Statements);
        var faults = seeds.SelectMany(judge.Faults).Take(MostFaultsShown).ToList();

        output.WriteLine(judge.Summary);
        Assert.True(faults.Count == 0, string.Join("\n\n", faults));
        Assert.True(judge.WithRows > Statements / 3 && judge.Planned > Statements / 4 && judge.Forced > Statements / 2, judge.Summary);
    }

    [Fact]
    public void Expressions_that_differ_in_one_keyword_stay_apart() => AssertRight(ExpressionSweep.NearPairStatements, leastJudged: 300);

    [Fact]
    public void No_expression_fails_on_a_row_that_the_join_drops() =>
        AssertRight(_ => ExpressionSweep.FailingStatements(), leastJudged: 280);

    private void AssertRight(Func<Random, IEnumerable<Query>> statements, int leastJudged)
    {
        using var database = server.Create();
        var judge = new RewriteJudge(database);

        var faults = Enumerable.Range(1, 2).SelectMany(seed => judge.Faults(seed, statements)).Take(MostFaultsShown).ToList();

        output.WriteLine(judge.Summary);
        Assert.True(faults.Count == 0, string.Join("\n\n", faults));
        Assert.True(judge.Judged >= leastJudged && judge.Forced > leastJudged / 2, judge.Summary);
    }
}
