using System.Globalization;
using Htw.Sql.Model;

namespace Htw.Sql.Costing;

/// <summary>Whether to rewrite a SELECT, how, and why.</summary>
/// <param name="Reason">Why.</param>
/// <param name="Rewrite">Null to leave it as it is.</param>
/// <param name="Plain">Its plain plan, if it was priced.</param>
/// <param name="Before">The time of that plan, for all of its calls.</param>
/// <param name="After">The same for the chosen one.</param>
internal sealed record Choice(
    Reason Reason, Rewrite? Rewrite = null, PlainPlan? Plain = null, Estimate Before = default, Estimate After = default)
{
    /// <summary>Where the best way loses too much in the low world, the search is repeated with less weight on the high one.</summary>
    private static readonly double[] HighWeights = [1, 0.1];

    /// <param name="plain">The SELECT's plain plan.</param>
    /// <param name="demand">What is asked of it.</param>
    /// <param name="measured">The time that its whole statement is known to take, or 0.</param>
    public static Choice ByCost(PlainPlan plain, Demand demand, double measured)
    {
        var expected = EarlyStop.Cost(plain, demand);
        var before = measured > expected.Low ? Math.Min(measured, expected.High) : expected;
        var runs = plain.Estimates.Join.IsSemiJoined ? 1 : demand.Calls;
        var size = $"The join is estimated at {Rows(plain.Root.Rows)}";
        foreach (var highWeight in before.High < Costs.LeastSaving ? [] : HighWeights)
        {
            var weights = new Estimate(1 / (before.Low + Costs.Slack), highWeight / expected.High);
            var search = new RewriteSearch(plain.Estimates, runs, steps => steps.Best(weights));
            var (best, after) = search.Candidates()
                .Select(rewrite => (rewrite, Cost: search.CostOf(rewrite) * runs))
                .MinBy(candidate => (candidate.Cost.Low * weights.Low) + (candidate.Cost.High * weights.High));
            if (!best.IsNew || expected.High < Math.Max(Costs.LeastGain * after.High, after.High + Costs.LeastSaving))
            {
                break;
            }

            if (after.Low <= (Costs.MostLoss * before.Low) + Costs.Slack)
            {
                return new(new(Reason.Rewritten, $"{size}. {Describe(best)}, which is expected to pay."), best, plain, before, after);
            }
        }

        Reason reason = before.Low * Costs.LeastGain < plain.Cost.Low * runs && plain.Cost.High * runs >= Costs.LeastSaving
            ? new(Reason.StopsEarly, $"{size}, but only its first rows are needed, and PostgreSQL can stop there. A rewrite could not.")
            : before.High < Costs.LeastSaving ? new(Reason.NoGain, $"{size}, and is quick as it is.")
            : new(Reason.NoGain, $"{size}. With its keys, filters and indexes, grouping early is not expected to save more than it costs.");
        return new(reason, null, plain, before, before);
    }

    /// <summary>A SELECT that must stay as it is. Its time still counts in the statement's.</summary>
    public static Choice InDoubt(Reason doubt, PlainPlan? plain, Demand demand) =>
        plain is not null && EarlyStop.Cost(plain, demand) is var cost ? new(doubt, null, plain, cost, cost) : new(doubt);

    /// <summary>Any valid rewrite, whatever it costs. The tests compare its rows with the plain statement's.</summary>
    public static Choice AtRandom(PlainPlan plain, Random random)
    {
        var search = new RewriteSearch(plain.Estimates, 1, steps => steps.Any(random));
        var candidates = search.Candidates().Where(rewrite => rewrite.IsNew).ToArray();
        if (candidates.Length == 0)
        {
            return new(new Reason(Reason.NoGain, "None of its tables was grouped."));
        }

        var forced = candidates[random.Next(candidates.Length)];
        return new(new(Reason.Rewritten, "The rewrite was forced."), forced, plain, plain.Cost, plain.Cost);
    }

    private static string Describe(Rewrite rewrite) => rewrite.Parts switch
    {
        [{ Root: { HasGroup: true } root }] => $"Grouping early leaves {Rows(root.Rows)} of it",
        [var only] => $"Without the left joins that change nothing it has {Rows(only.Root.Rows)}",
        var parts => $"Its aggregates get {parts.Count} joins of their own, with "
            + $"{Rows(Estimate.Sum(parts.Select(part => part.Root.Rows)))} in all",
    };

    private static string Rows(Estimate rows)
    {
        const double Trillion = 1e12;
        static string Round(double count) =>
            double.Parse(count.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                .ToString(count < Trillion ? "#,0" : "0.#e0", CultureInfo.InvariantCulture);
        var (low, high) = (Round(Math.Min(rows.Low, rows.High)), Round(Math.Max(rows.Low, rows.High)));
        return low != high ? $"{low} to {high} rows" : high == "1" ? "1 row" : $"{high} rows";
    }
}
