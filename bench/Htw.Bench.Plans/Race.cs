using Htw.Cli.Advising;
using Htw.Sql;

namespace Htw.Bench.Plans;

/// <summary>Statements beside their rewrites, compared as <c>htw advise --check</c> does.</summary>
internal static class Race
{
    private const double AllowedFactor = 1.5;
    private const double AllowedMilliseconds = 20;

    /// <summary>Whether a rewrite is so much slower that it is no accident of timing.</summary>
    public static bool IsLoss(double plainMilliseconds, double plannedMilliseconds) =>
        plannedMilliseconds > (AllowedFactor * plainMilliseconds) + AllowedMilliseconds;

    /// <summary>Prints a table, and returns whether no rewrite gave other rows.</summary>
    public static bool Run(Session session, IReadOnlyList<(string Name, string Sql)> statements)
    {
        var catalog = session.ReadCatalog();
        using var database = new AdvisedDatabase(session.ConnectionString);
        var checker = new RewriteChecker(database, TimeSpan.FromMilliseconds(Session.CapMilliseconds), CancellationToken.None);
        var checks = new List<Check>();
        Console.WriteLine("| query | plain ms | planned ms | gain | estimated | outcome |\n| --- | ---: | ---: | ---: | ---: | --- |");
        foreach (var (name, sql) in statements)
        {
            var statement = SqlScript.Split(sql).Single();
            var plan = SqlPlanner.Plan(statement.Sql, catalog);
            if (!plan.Rewritten)
            {
                Console.WriteLine($"| {name} | {session.Time(sql, budgetMilliseconds: 1).Milliseconds:F0} | | | | {plan.ReasonCode} |");
                continue;
            }

            var (check, note) = checker.Compare(statement, plan.Sql);
            checks.Add(check ?? throw new InvalidOperationException($"{name}: {note}"));
            var times = $"{check.PlainSeconds * 1000:F0} | {check.RewrittenSeconds * 1000:F0}";
            Console.WriteLine($"| {name} | {times} | {Gain(check):F1} | {plan.EstimatedGain:F1} | {note ?? "same rows"} |");
        }

        var wrong = checks.Count(check => check.SameRows == false);
        var losses = checks.Count(check => IsLoss(check.PlainSeconds * 1000, check.RewrittenSeconds * 1000));
        Console.WriteLine($"\n{checks.Count} of {statements.Count} rewritten; {wrong} with other rows; {losses} lost");
        if (checks.Count > 0)
        {
            Console.WriteLine($"geometric mean gain of those rewritten: {Math.Exp(checks.Average(check => Math.Log(Gain(check)))):F1}");
        }

        return wrong == 0;
    }

    private static double Gain(Check check) => check.PlainSeconds / check.RewrittenSeconds;
}
