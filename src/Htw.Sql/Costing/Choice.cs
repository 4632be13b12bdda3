using System.Globalization;
using Htw.Sql.Binding;

namespace Htw.Sql.Costing;

/// <summary>Whether to rewrite a query, how, and why.</summary>
/// <param name="Rewrite">The steps to write. Null to leave the statement as it is.</param>
/// <param name="Reason">A sentence for the user.</param>
internal sealed record Choice(Step? Rewrite, string Reason)
{
    /// <summary>Where the best way loses too much in the low world, the search is repeated with less weight on the high one.</summary>
    private static readonly double[] HighWeights = [1, 0.1];

    public static Choice Of(Query query, Placement placement, CostModel model, HashSet<ulong> branches)
    {
        var search = new StepSearch(query, placement, model, branches);
        Estimate Total(Step step) => step.Cost + (step.Rows * model.CostOfLastRow);
        var plain = search.Plain();
        var before = Estimate.Max(Total(plain) * model.WaitingShare, model.Tables.Aggregate((Estimate)Total(plain), Least));
        var size = $"The join is estimated at {Rows(plain.Rows)}";
        if (before.High < Costs.LeastSaving)
        {
            return new(null, $"{size}, and is quick as it is.");
        }

        foreach (var highWeight in HighWeights)
        {
            var best = search.Best(new Estimate(1 / (before.Low + Costs.Slack), highWeight / before.High));
            var after = Total(best);
            if (!best.HasGroup || before.High < Math.Max(Costs.LeastGain * after.High, after.High + Costs.LeastSaving))
            {
                break;
            }

            if (after.Low <= (Costs.MostLoss * before.Low) + Costs.Slack)
            {
                return new(best, $"{size}. Grouping early leaves {Rows(best.Rows)} of it, which is expected to pay.");
            }
        }

        return new(null, $"{size}. With its keys, filters and indexes, grouping early is not expected to save more than it costs.");

        static Estimate Least(Estimate cost, TableEstimate table) => Estimate.Min(cost, table.ScanCost);
    }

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
