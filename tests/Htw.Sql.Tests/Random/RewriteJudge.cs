using System.Text.Json.Nodes;
using Htw.Sql.Tests.Support;
using Npgsql;

namespace Htw.Sql.Tests.RandomSql;

/// <summary>Runs random statements as they are, as planned and under forced rewrites, and compares the answers.</summary>
internal sealed class RewriteJudge
{
    // A seed stands for one set of rows, one catalog, and this many statements.
    private const int StatementsPerSeed = 100;

    private const int ForcedRewrites = 2;

    // A shorter statement gets other rewrites from the same seeds, so it takes more of them to find the fault again.
    private const int ForcedRewritesWhenShrinking = 8;

    private static readonly string[] JoinMethods = ["enable_hashjoin", "enable_mergejoin", "enable_nestloop"];

    private readonly Database database;
    private readonly Catalog truth;

    /// <param name="database">An empty database.</param>
    public RewriteJudge(Database database)
    {
        this.database = database;
        database.Run(RandomTables.Schema + RandomTables.Rows(new Random(0)));

        // Ordering ten tables would take PostgreSQL far longer than joining them.
        database.Run("SET join_collapse_limit = 3; SET from_collapse_limit = 3; SET geqo_threshold = 7; SET geqo_effort = 1");
        truth = database.ReadCatalog();
    }

    /// <summary>The statements that PostgreSQL answered. It refuses some, and fails on others.</summary>
    public int Judged { get; private set; }

    public int WithRows { get; private set; }

    public int Planned { get; private set; }

    public int Forced { get; private set; }

    public string Summary => $"{Judged} statements, {WithRows} with rows; {Planned} rewritten as planned, and {Forced} when forced";

    /// <summary>Describes each statement of this seed that is rewritten wrongly, cut down to what shows the fault.</summary>
    public IEnumerable<string> Faults(int seed) => Faults(seed, random =>
    {
        var statements = new RandomStatements(random, mayBeUnsettled: seed % 4 == 3);
        return Enumerable.Range(0, StatementsPerSeed).Select(_ => statements.Next());
    });

    /// <summary>The same for other statements, on the rows of this seed.</summary>
    public IEnumerable<string> Faults(int seed, Func<Random, IEnumerable<Query>> statements)
    {
        var random = new Random(seed);
        database.Run(RandomTables.Rows(random));
        var catalog = Misleading(random);
        foreach (var (number, query) in statements(random).Index())
        {
            if (Answer(query.Sql, query.IsOrdered, "1s") is not { IsError: false } expected)
            {
                continue;
            }

            var trial = Try(query.Sql, query.IsOrdered, expected, catalog, ForcedRewrites * number, ForcedRewrites);
            Judged++;
            WithRows += expected.Text.Split('\n') is [_, var first, ..] && first.Any(c => c is >= '1' and <= '9') ? 1 : 0;
            Planned += trial.IsPlanned ? 1 : 0;
            Forced += trial.IsForced ? 1 : 0;
            if (trial.Fault is not null)
            {
                yield return $"Seed {seed}, statement {number}:\n{Shrunk(query.Sql, catalog, ForcedRewrites * number) ?? trial.Fault}";
            }
        }
    }

    private string? Shrunk(string sql, Catalog catalog, int firstSeed)
    {
        string? Fault(string cut) => Answer(cut, isOrdered: false, "100ms") is { IsError: false } expected
            ? Try(cut, isOrdered: false, expected, catalog, firstSeed, ForcedRewritesWhenShrinking).Fault
            : null;
        return Fault(sql) is null ? null : Fault(Shrinker.Shrink(sql, cut => Fault(cut) is not null));
    }

    private (bool IsPlanned, bool IsForced, string? Fault) Try(
        string sql, bool isOrdered, Outcome expected, Catalog catalog, int firstSeed, int seeds)
    {
        List<SqlPlan> plans;
        try
        {
            var forced = Enumerable.Range(firstSeed, seeds)
                .Select(seed => SqlPlanner.PlanForced(sql, seed % 2 == 0 ? truth : catalog, seed));
            plans = [SqlPlanner.Plan(sql, catalog), .. forced];
        }
        catch (Exception fault)
        {
            return (false, false, $"{sql}\nThe planner throws {fault}");
        }

        var faults = plans.Where(plan => plan.Sql != sql).DistinctBy(plan => plan.Sql)
            .Select(plan => (plan.Sql, Actual: plan.Rewritten ? Answer(plan.Sql, isOrdered, "20s") : new("Said to be unchanged.", true)))
            .Where(rewrite => rewrite.Actual != expected && !(rewrite.Actual.IsError && CanFailToo(sql, rewrite.Actual)))
            .Select(rewrite => $"{sql}\n{expected.Text}\n\n{rewrite.Sql}\n{rewrite.Actual.Text}");
        return (plans[0].Rewritten, plans.Skip(1).Any(plan => plan.Rewritten), faults.FirstOrDefault());
    }

    /// <summary>Whether PostgreSQL raises this error for the plain statement too, when it must join in another way.</summary>
    private bool CanFailToo(string sql, Outcome error) => Array.Exists(JoinMethods, kept =>
    {
        database.Run(string.Concat(JoinMethods.Select(method => $"SET {method} = {method == kept};")));
        var outcome = Answer(sql, isOrdered: false, "1s");
        database.Run(string.Concat(JoinMethods.Select(method => $"RESET {method};")));
        return outcome == error;
    });

    private Outcome Answer(string sql, bool isOrdered, string timeLimit)
    {
        try
        {
            database.Run($"SET statement_timeout = '{timeLimit}'");
            return new(database.Answer(sql, isOrdered, sql.Contains("$1", StringComparison.Ordinal) ? [Database.Untyped("1")] : []), false);
        }
        catch (PostgresException fault)
        {
            return new(fault.Message, IsError: true);
        }
    }

    /// <summary>The true names and types, with counts by which rewriting seems to pay. Keys are true, or left out.</summary>
    private Catalog Misleading(Random random)
    {
        var json = JsonNode.Parse(truth.Inflated(random).ToJson())!;
        foreach (var (table, real) in json["tables"]!.AsArray().Zip(JsonNode.Parse(truth.ToJson())!["tables"]!.AsArray()))
        {
            table!["keys"] = random.Next(3) == 0 ? null : real!["keys"]?.DeepClone();
        }

        return Samples.Parse(json.ToJsonString());
    }

    private sealed record Outcome(string Text, bool IsError);
}
