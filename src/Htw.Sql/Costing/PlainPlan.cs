using Htw.Sql.Normalizing;

namespace Htw.Sql.Costing;

/// <summary>A join as PostgreSQL is expected to run it without a rewrite.</summary>
internal sealed class PlainPlan
{
    public PlainPlan(JoinEstimate estimates)
    {
        Estimates = estimates;
        Model = new CostModel(estimates, new Placement(estimates.Join, estimates.Join.Aggregates, mayDrop: false));
        Root = new StepSearch(Model).Plain();
        ResultRows = Model.ResultRows(Root.Rows * estimates.LateShare);

        // PostgreSQL tries the late conditions first, but still has to read a table.
        var total = Model.Total(Root);
        var leastScan = estimates.Tables.Aggregate(total, (least, table) => Estimate.Min(least, table.ScanCost));
        Cost = Estimate.Max(total * estimates.LateShare, leastScan);
    }

    public JoinEstimate Estimates { get; }

    public CostModel Model { get; }

    public Step Root { get; }

    /// <summary>After GROUP BY and DISTINCT, but before HAVING and LIMIT.</summary>
    public Estimate ResultRows { get; }

    /// <summary>Of a run to its end.</summary>
    public Estimate Cost { get; }
}
