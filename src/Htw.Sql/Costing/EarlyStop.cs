using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Costing;

/// <summary>
/// A plain join gives its first rows at once, and a rewrite only after its groups are made. So where few rows are wanted,
/// the plain SELECT costs only a part of a whole run.
/// </summary>
internal static class EarlyStop
{
    /// <summary>
    /// PostgreSQL chooses between a loop and a hash table as if each call of the loop ran to its end. Where that price over
    /// the hash table's is below the first of these it takes the loop, and above the second the hash table.
    /// </summary>
    private const double SureLoop = 0.3, SureHash = 1.5;

    /// <summary>After how many of its rows a SELECT may be stopped, and the expression in whose order they must come.</summary>
    public static (double Rows, Node? Order)? Of(Select select, Demand demand)
    {
        var wanted = Estimator.LimitOf(select) is { } limit ? Math.Min(limit, demand.Wanted ?? limit) : demand.Wanted;
        var order = select.SortKeys.FirstOrDefault()
            ?? (demand.SortedBy is { } position && !select.HasLimit ? select.Outputs.ElementAtOrDefault(position) : null);
        var needsAllRows = select.IsOneGroup || select.HasGroupingSets
            || order?.Search(node => node.Meaning is Aggregate || node.Form == Form.Window) is not null;
        return wanted is { } rows && !needsAllRows ? (rows, order) : null;
    }

    /// <summary>The share of a run that the plain SELECT needs.</summary>
    public static Estimate Share(PlainPlan plan, Demand demand)
    {
        var select = plan.Estimates.Join.Select;
        if (select.Join.IsSemiJoined || Of(select, demand) is not var (wanted, order))
        {
            return 1;
        }

        // Groups are finished one by one only if the rows come in their order.
        var keys = order is not null ? [order] : select.IsGrouped ? select.GroupKeys : select.IsDistinct ? select.Outputs : null;
        static bool HasIndex(Node key) => key.AsColumn is { } column && column.WithEquals.Exists(Estimator.IsIndexed);
        var streams = keys is null || keys.Exists(HasIndex);
        return streams ? Estimate.Min(1, wanted * Costs.Streaming / plan.ResultRows) : 1;
    }

    /// <summary>The time of the plain SELECT for all of its calls.</summary>
    public static Estimate Cost(PlainPlan plan, Demand demand)
    {
        var join = plan.Estimates.Join;
        var isRunWhole = join.Select is { Use: Use.Comparison } and ({ IsGrouped: true } or { IsDistinct: true } or { HasLimit: true });
        if (!join.IsSemiJoined || isRunWhole)
        {
            // An index's order may well begin with rows that have next to no matches.
            var share = Share(plan, demand);
            var cost = plan.Cost * share;
            var leastCost = share.Low < 1 ? Of(join.Select, demand)!.Value.Rows * join.Tables.Count * Costs.Lookup : cost.Low;
            return cost with { Low = Math.Min(cost.Low, leastCost) } * (join.IsSemiJoined ? 1 : demand.Calls);
        }

        // A semi-join can be hashed whole, or be looked up for each outer row as far as its first match.
        Restriction[] lookedUp = join.Select.Use == Use.Exists
            ? [.. Selectivity.Correlations(join).Select(pair => new Restriction(pair.Inner))]
            : [.. join.ColumnsAmong(join.Select.Outputs).Select(column => new Restriction(column))];
        var one = lookedUp.Length == 0 ? plan : new PlainPlan(new JoinEstimate(plan.Estimates.Estimator, join, lookedUp));
        var loop = ((one.Cost / one.Root.Rows) + (join.Tables.Count * Costs.Lookup)) * demand.Calls;
        var (least, ratio) = (Estimate.Min(loop, plan.Cost), lookedUp.Length == 0 ? 0 : one.Cost.Low * demand.Calls / plan.Cost.Low);
        return ratio < SureLoop ? least : ratio > SureHash ? plan.Cost : new(least.Low, plan.Cost.High);
    }
}
