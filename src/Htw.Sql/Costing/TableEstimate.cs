using Htw.Sql.Binding;
using Htw.Sql.Syntax;

namespace Htw.Sql.Costing;

/// <summary>One table under its own filters: how many rows are left to join, and what it costs to read them.</summary>
internal sealed class TableEstimate
{
    public TableEstimate(Query query, Table table, List<Node> filters)
    {
        var selectivity = new Selectivity(query);
        Rows = Math.Max(1, table.Facts!.Rows!.Value);
        FilterShare = selectivity.Of(filters);
        Share = FilterShare;
        Estimate reachedByIndex = 1;
        foreach (var column in table.Columns)
        {
            var own = filters.FindAll(filter => filter.Bare.Children is [var left, ..] && query.AsColumn(left) == column);
            Share *= column.Class is not null && own.Count == 0 ? 1 - (column.Facts?.NullFraction ?? 0) : 1;
            if (own.Count > 0 && table.Facts.IsIndexed(column.Name))
            {
                reachedByIndex = Estimate.Min(reachedByIndex, selectivity.Of(own));
            }
        }

        var testing = Costs.Filter * filters.Count;
        FetchCost = Costs.Fetch + testing;
        ScanCost = Estimate.Min(Rows * (Costs.Scan + testing), Costs.Lookup + (reachedByIndex * Rows * FetchCost));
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
