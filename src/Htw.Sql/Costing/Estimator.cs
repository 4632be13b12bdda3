using System.Globalization;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Costing;

/// <summary>What is expected of a statement's tables and queries. A subquery has the estimates of its plain plan.</summary>
/// <param name="branchesOf">The branches of a join's decomposition.</param>
internal sealed class Estimator(Func<Join, HashSet<ulong>> branchesOf)
{
    /// <summary>What PostgreSQL assumes too, of a function in FROM.</summary>
    private const double UnknownRows = 1000;

    /// <summary>A limit that is no plain number is taken to be a short page.</summary>
    private const double UnknownLimit = 10;

    private static readonly Estimate HavingShare = new(0.05, 1);

    private readonly Dictionary<Query, (Estimate Rows, Estimate Cost)> queries = [];
    private readonly Dictionary<Join, JoinEstimate> joins = [];
    private readonly Dictionary<Join, PlainPlan> plans = [];

    /// <summary>The statistics of the table's column from which a column takes its values unchanged, if there is one.</summary>
    public static CatalogColumn? SourceOf(Column column) =>
        column.Definition?.AsColumn is { } inner ? SourceOf(inner) : column.Table.Query is null ? column.Facts : null;

    /// <summary>Those statistics, if the column also repeats each value as often as it does there.</summary>
    public static CatalogColumn? FrequenciesOf(Column column) => column.Table.Query switch
    {
        null => column.Facts,
        Select { IsGrouped: false, IsDistinct: false } when column.Definition?.AsColumn is { } inner => FrequenciesOf(inner),
        _ => null,
    };

    /// <summary>Whether PostgreSQL can find rows by the column through an index.</summary>
    public static bool IsIndexed(Column column) => column.Table.Query switch
    {
        null => column.Table.Facts?.IsIndexed(column.CatalogName) == true,
        _ when column.Table.With is { IsInlined: false } => false,
        var query => IsIndexed(query, column.Position),
    };

    /// <summary>How many rows a query must produce for its LIMIT and OFFSET. Null if all.</summary>
    public static double? LimitOf(Query query)
    {
        var limits = query.Node.All(Form.Limit);
        static double Count(Node limit) =>
            double.TryParse(limit.Children[0].Bare.Text, CultureInfo.InvariantCulture, out var count) ? count : UnknownLimit;
        return Array.Exists(limits, limit => limit is { Text: "limit", Children.Length: > 0 })
            ? Math.Max(1, limits.Where(limit => limit.Children.Length > 0).Sum(Count))
            : null;
    }

    public HashSet<ulong> BranchesOf(Join join) => branchesOf(join);

    /// <summary>Of a join with no filter from outside.</summary>
    public JoinEstimate EstimatesOf(Join join) =>
        joins.TryGetValue(join, out var known) ? known : joins[join] = new JoinEstimate(this, join, []);

    /// <summary>The plan of such a join. Null for one of no tables or too many.</summary>
    public PlainPlan? PlanOf(Join join) => join.Tables.Count is 0 or > Join.MostTables ? null
        : plans.TryGetValue(join, out var plan) ? plan
        : plans[join] = new PlainPlan(EstimatesOf(join));

    /// <summary>The rows of one run of a query, and the time of that run without the queries that it reads.</summary>
    public (Estimate Rows, Estimate Cost) Of(Query query)
    {
        if (!queries.TryGetValue(query, out var estimate))
        {
            estimate = query switch
            {
                Select select when PlanOf(select.Join) is { } plan =>
                    (plan.ResultRows * (select.Node.Child(Form.Having) is null ? 1 : HavingShare), plan.Cost),
                Select select => (select.Tables.Count == 0 ? 1 : UnknownRows, 0),
                Compound { Arms.Count: > 0 } compound => compound.Arms.Select(Of).Aggregate((a, b) => (a.Rows + b.Rows, a.Cost + b.Cost)),
                _ => (query.Node.Form == Form.Values ? query.Node.Children.Length : UnknownRows, 0),
            };
            estimate.Rows = Estimate.Max(1, Estimate.Min(estimate.Rows, LimitOf(query) ?? double.MaxValue));
            queries[query] = estimate;
        }

        return estimate;
    }

    public Estimate RowsOf(Table table) => table.Query is { } query ? Of(query).Rows : Math.Max(1, table.Facts?.Rows ?? UnknownRows);

    /// <summary>How many different values a column has, if the catalog tells or its query does.</summary>
    public double? DistinctOf(Column column)
    {
        if (column.Table.Query is { } query)
        {
            return DistinctOf(query, column.Position);
        }

        var table = column.Table.Facts;
        var count = table?.IsKey(column.CatalogName) == true ? table.Rows * (1 - column.Facts?.NullFraction ?? 1) : column.Facts?.Distinct;
        return count is { } known ? Math.Max(1, Math.Min(known, table!.Rows ?? known)) : null;
    }

    public double? DistinctOf(Query query, int position)
    {
        var rows = Of(query).Rows.High;
        var count = query switch
        {
            Select select when position >= 0 && position < select.Outputs.Count => select.Outputs[position] switch
            {
                { AsColumn: { } inner } => DistinctOf(inner),

                // Small counts and sums repeat: n different ones add up to n²/2 at least.
                { Bare.Meaning: Aggregate } => 2 * Math.Sqrt(rows),
                var other => other.Find(node => node.Form is Form.Column or Form.Call) is null ? 1 : null,
            },
            Compound compound => compound.Arms.Max(arm => DistinctOf(arm, position)),
            _ => null,
        };
        return count is { } known ? Math.Min(known, rows) : null;
    }

    /// <summary>PostgreSQL merges a plain SELECT, and the arms of UNION ALL, into the join that reads them.</summary>
    private static bool IsIndexed(Query query, int position) => query switch
    {
        { HasLimit: true } => false,
        Select select => select is { IsGrouped: false, IsDistinct: false, WindowCalls.Count: 0 } && position >= 0
            && position < select.Outputs.Count && select.Outputs[position].AsColumn is { } column && IsIndexed(column),
        _ => query is Compound { Arms: [var first, ..], IsUnionAll: true } && IsIndexed(first, position),
    };
}
