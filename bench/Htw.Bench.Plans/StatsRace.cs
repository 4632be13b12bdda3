using Htw.Sql;

namespace Htw.Bench.Plans;

/// <summary>Each STATS query beside its rewrite. Where the plain one runs out of time, <see cref="TreeCount"/> checks the count.</summary>
internal static class StatsRace
{
    private const double BudgetMilliseconds = 100;

    public static void Run(SqlCorpus corpus, string connection, string[] numbers)
    {
        using var session = new Session(connection);
        var catalog = session.ReadCatalog();
        var races = new List<(double Plain, double Planned, bool Rewritten)>();
        Console.WriteLine("| query | count | plain ms | planned ms | rewritten |\n| ---: | ---: | ---: | ---: | --- |");
        foreach (var (name, sql) in corpus.Queries("stats").Where(query => numbers.Length == 0 || numbers.Contains(query.Name)))
        {
            var plan = SqlPlanner.Plan(sql, catalog);
            var plain = session.Time(sql, BudgetMilliseconds);
            var planned = plan.Rewritten ? session.Time(plan.Sql, BudgetMilliseconds) : plain;
            if (planned.Count is { } count && count != (plain.Count ?? TreeCount.Of(sql, session.Connection)))
            {
                throw new InvalidOperationException($"The rewrite of query {name} counts {count}, which is wrong.");
            }

            races.Add((plain.Milliseconds, planned.Milliseconds, plan.Rewritten));
            Console.WriteLine($"| {name} | {planned.Count} | {plain.Milliseconds:F1} | {planned.Milliseconds:F1} | {plan.Rewritten} |");
        }

        var (before, after) = (races.Sum(race => race.Plain), races.Sum(race => race.Planned));
        var capped = races.Count(race => race.Plain == Session.CapMilliseconds);
        var lost = races.Count(race => Race.IsLoss(race.Plain, race.Planned));
        Console.WriteLine($"""

            {races.Count(race => race.Rewritten)} of {races.Count} rewritten; {capped} plain ones capped
            total: {before:N0} ms to {after:N0} ms, {before / after:F1} times
            geometric mean gain: {Math.Exp(races.Average(race => Math.Log(race.Plain / race.Planned))):F2}
            least gain: {races.Min(race => race.Plain / race.Planned):F2}
            lost: {lost}
            """);
    }
}
