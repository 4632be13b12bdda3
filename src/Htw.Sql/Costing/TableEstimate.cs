using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Costing;

/// <summary>One table under its own filters: how many rows are left to join, and what it costs to read them.</summary>
internal sealed class TableEstimate
{
    public TableEstimate(JoinEstimate join, Table table, List<Conjunct> filters, List<Restriction> restrictions)
    {
        var (selectivity, rows) = (join.Selectivity, join.Estimator.RowsOf(table));
        Rows = Math.Max(rows.Low, rows.High);
        FilterShare = restrictions.Aggregate(selectivity.Of(filters), (share, restriction) => share * selectivity.Of(restriction));
        FilterShare *= rows / Rows;
        Share = FilterShare;
        Estimate reachedByIndex = 1;
        foreach (var column in table.Columns)
        {
            var own = filters.FindAll(filter => selectivity.SubjectOf(filter.Node) == column);
            var limits = restrictions.FindAll(restriction => restriction.Column == column);
            if (own.Count + limits.Count == 0)
            {
                Share *= column.Class?.DropsNulls == true ? 1 - (Estimator.FrequenciesOf(column)?.NullFraction ?? 0) : 1;
            }
            else if (Estimator.IsIndexed(column))
            {
                var share = limits.Aggregate(selectivity.Of(own), (product, limit) => product * selectivity.Of(limit));
                reachedByIndex = Estimate.Min(reachedByIndex, share);
            }
        }

        // A subquery is hashed once, or looked up for each row that an index leads to.
        var subqueries = filters.Count(filter => SemiJoin.Of(filter.Node) is not null
            || filter.Node.Find(node => node is { Form: Form.Subquery, Query.IsCorrelated: true }) is not null);
        var testing = Costs.Filter * (filters.Count + restrictions.Count);
        FetchCost = Costs.Fetch + testing + (subqueries * Costs.Lookup);
        ScanCost = Estimate.Min(
            Rows * (Costs.Scan + testing + (subqueries * (Costs.Build + Costs.Probe))),
            Costs.Lookup + (reachedByIndex * Rows * FetchCost));
    }

    /// <summary>Before the filters.</summary>
    public double Rows { get; }

    public Estimate FilterShare { get; }

    /// <summary>The share of the rows that pass the filters and have no NULL in a join column.</summary>
    public Estimate Share { get; }

    public Estimate ScanCost { get; }

    /// <summary>Of one row that an index leads to.</summary>
    public double FetchCost { get; }

    /// <summary>How many of a column's values are left when only some of the rows are (Yao).</summary>
    public Estimate ValuesLeft(double distinct, Estimate rowsLeft)
    {
        double Left(double rows) => distinct * (1 - Math.Pow(1 - Math.Min(1, rows / Rows), Rows / distinct));
        return Estimate.Max(1, new Estimate(Left(rowsLeft.Low), Left(rowsLeft.High)));
    }
}
