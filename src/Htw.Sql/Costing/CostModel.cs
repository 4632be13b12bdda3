using System.Numerics;
using Htw.Sql.Model;
using Htw.Sql.Normalizing;

namespace Htw.Sql.Costing;

/// <summary>The rows and the time of each <see cref="Step"/>.</summary>
/// <param name="estimates">The join's tables and conditions.</param>
/// <param name="placement">What is computed of it.</param>
/// <param name="calls">How often the SELECT is run.</param>
internal sealed class CostModel(JoinEstimate estimates, Placement placement, double calls = 1)
{
    /// <summary>A left join that matches fewer of its rows than this does not shape the joins after it.</summary>
    private const double RareMatch = 0.5;

    private readonly TableEstimate[] tables = estimates.Tables;
    private readonly List<ClassEstimate> crossing = [];
    private readonly ulong distinctAggregates = placement.Aggregates.Aggregate(0UL, (bits, aggregate) => bits | aggregate.Bit);
    private readonly int lateDistinctAggregates = placement.Aggregates.Count(aggregate => aggregate is { IsDistinct: true, Bit: 0 });

    // What is known of the two sets of tables that last met.
    private Estimate share;
    private Estimate shareAfter;
    private Estimate fullSkew;
    private bool isOuter;

    public JoinEstimate Estimates => estimates;

    public Placement Placement => placement;

    public DistinctAggregates Distincts { get; } = new(placement);

    /// <summary>What the outermost SELECT spends on each row of its join.</summary>
    public double CostOfLastRow { get; } = placement.Join.Select switch
    {
        { IsOneGroup: true } => Costs.Add * placement.Aggregates.Count,
        { IsGrouped: false, IsDistinct: false, Use: Use.Rows } => Costs.Emit,
        _ => Costs.Hash + (Costs.Add * Math.Max(0, placement.Aggregates.Count - 1)),
    };

    /// <summary>What any SELECT spends on top of that on a row that stands for several.</summary>
    public double CostOfWeight { get; } =
        Costs.Scale * placement.Aggregates.Count(total => total is { IsWeighted: true, Function: not "count" });

    public Step Scan(Table table) => new()
    {
        Tables = table.Mask,
        Nest = table.Nest,
        Repeating = table.Mask,
        Rows = Estimate.Max(1, tables[table.Index].Share * tables[table.Index].Rows),
        Cost = tables[table.Index].ScanCost,
    };

    /// <summary>Prepares the joins of steps over two sets of tables.</summary>
    /// <param name="left">One set.</param>
    /// <param name="absent">Its tables that are NULL in most of its rows.</param>
    /// <param name="right">The other.</param>
    /// <param name="isLeftJoin">Whether the other is left-joined.</param>
    public void Meet(ulong left, ulong absent, ulong right, bool isLeftJoin)
    {
        (share, shareAfter, isOuter) = (1, 1, isLeftJoin);
        crossing.Clear();
        foreach (var joined in estimates.Classes)
        {
            if ((joined.Tables & left) != 0 && (joined.Tables & right) != 0)
            {
                var present = (joined.Tables & left & ~absent) != 0 ? left & ~absent : left;
                crossing.Add(joined);
                share *= 1 / Math.Max(joined.DistinctIn(present), joined.DistinctIn(right));
            }
        }

        foreach (var (home, isOnNulls, kept) in estimates.Conditions)
        {
            if ((home & ~(left | right)) == 0 && (home & left) != 0 && (home & right) != 0)
            {
                (share, shareAfter) = isOnNulls ? (share, shareAfter * kept) : (share * kept, shareAfter);
            }
        }

        fullSkew = Skew(left & ~absent, right);
    }

    /// <summary>The rows of the join, with no group in it, of the sets that last met; and whether most of them lack a right side.</summary>
    public (Estimate Rows, bool IsRare) RowsOfJoin(Estimate left, Estimate right, ulong rightTables)
    {
        var matches = left * right * share * fullSkew;
        return (Result(left, matches, rightTables), IsRare(left, matches, rightTables));
    }

    /// <summary>The cheaper of a hash join and a loop over an index.</summary>
    public (Estimate Rows, Estimate Cost, ulong Repeating) Join(Step left, Step right)
    {
        var pairs = left.Rows * right.Rows;
        var matches = Estimate.Min(pairs * share * Skew(left.Repeating, right.Repeating), pairs);

        // A group holds each heavy value once, but it does hold them, and so may match most rows of the other side.
        var matched = Math.Min(pairs.High * share.High * fullSkew.High, Math.Max(left.Rows.High, right.Rows.High));
        matches = Estimate.Max(matches, new Estimate(0, matched));
        var matching = crossing.Count == 0
            ? pairs * Costs.Emit
            : (Estimate.Min(left.Rows, right.Rows) * Costs.Build) + (Estimate.Max(left.Rows, right.Rows) * Costs.Probe);
        var cost = ThroughIndex(left, right, matches, left.Cost + right.Cost + matching);
        cost = isOuter ? cost : ThroughIndex(right, left, matches, cost);
        var rows = Result(left.Rows, matches, right.Tables);
        var repeating = left.Repeating | (IsRare(left.Rows, matches, right.Tables) ? 0 : right.Repeating);
        return (rows, cost + (rows / shareAfter * Costs.Emit), repeating);
    }

    /// <summary>The step grouped, or null if it cannot be.</summary>
    /// <param name="input">The step.</param>
    /// <param name="plainRows">The rows of its tables' join with no group in it.</param>
    public Step? Group(Step input, Estimate plainRows)
    {
        var finished = distinctAggregates == 0 ? 0 : Distincts.Finish(input.Tables, input.Nest, input.Finished);
        if (!placement.CanGroup(input.Tables, finished))
        {
            return null;
        }

        var keys = new GroupCount(estimates, plainRows);
        foreach (var joined in placement.Classes)
        {
            if (placement.Crosses(joined, input.Tables))
            {
                keys.Add(joined, input.Tables);
            }
        }

        foreach (var need in placement.Shared)
        {
            if (need.Leaves(input.Tables, finished))
            {
                keys.Add(need.Column, input.Tables);
            }
        }

        var rows = Estimate.Min(input.Rows, keys.Groups());
        var sorts = finished == input.Finished ? 0 : Sorts(input, finished & ~input.Finished);
        var perRow = Costs.Hash + (input.HasGroup ? CostOfWeight : 0) + (sorts * Costs.Distinct);
        var work = input.Cost - input.SerialCost + (input.Rows * perRow) + (rows * (Costs.Group + (sorts * Costs.DistinctGroup)));
        var cost = input.SerialCost + (work * Costs.Serial) + (Costs.Subquery / calls) + Costs.Restart;
        return new Step
        {
            Tables = input.Tables,
            Nest = input.Nest,
            Left = input,
            Repeating = keys.Count <= 1 ? 0 : input.Repeating,
            Finished = finished,
            Rows = rows,
            Cost = cost,
            SerialCost = cost,
        };
    }

    /// <summary>What the DISTINCT aggregates that are still to be computed will spend on a row.</summary>
    public double CostOfDistincts(ulong finished) =>
        Costs.Distinct * (BitOperations.PopCount(distinctAggregates & ~finished) + lateDistinctAggregates);

    /// <summary>The time of a SELECT whose join is this step.</summary>
    public Estimate Total(Step root)
    {
        var sorts = Sorts(root, distinctAggregates & ~root.Finished) + lateDistinctAggregates;
        var setUp = sorts == 0 ? 0 : ResultRows(root.Rows) * (sorts * Costs.DistinctGroup);
        return root.Cost + setUp + (root.Rows * (CostOfLastRow + (sorts * Costs.Distinct)));
    }

    /// <summary>How many rows the SELECT makes of so many rows of its join.</summary>
    public Estimate ResultRows(Estimate rows)
    {
        var select = placement.Join.Select;
        if (select is { IsGrouped: false, IsDistinct: false })
        {
            return Estimate.Max(1, rows);
        }

        var keys = new GroupCount(estimates, rows);
        var expressions = select.IsGrouped ? select.GroupKeys : select.Outputs;
        foreach (var column in expressions.SelectMany(key => key.ColumnsOf(placement.Join)).Distinct())
        {
            keys.Add(column, placement.Join.AllTables);
        }

        return Estimate.Max(1, keys.Groups());
    }

    /// <summary>How many of these DISTINCT aggregates must sort the rows of a step.</summary>
    private int Sorts(Step step, ulong aggregates)
    {
        if (aggregates == 0)
        {
            return 0;
        }

        var groups = step.Inputs.Where(input => input.IsGroup).Select(input => (input.Tables, input.Nest, input.Finished)).ToArray();
        return placement.Aggregates.Count(
            aggregate => (aggregate.Bit & aggregates) != 0 && !Distincts.HasUniqueArgument(aggregate, step.Tables, groups));
    }

    private Estimate Result(Estimate left, Estimate matches, ulong right) =>
        Estimate.Max(1, (!isOuter ? matches : (right & estimates.AntiJoined) != 0 ? left : Estimate.Max(left, matches)) * shareAfter);

    private bool IsRare(Estimate left, Estimate matches, ulong right) =>
        isOuter && (matches.High < RareMatch * left.High || (right & estimates.AntiJoined) != 0);

    /// <summary>How many times more pairs match, as the heavy values of these tables coincide.</summary>
    private Estimate Skew(ulong left, ulong right)
    {
        Estimate skew = 1;
        foreach (var joined in crossing)
        {
            skew *= joined.SkewBetween(left, right);
        }

        return skew;
    }

    private Estimate ThroughIndex(Step outer, Step inner, Estimate matches, Estimate best)
    {
        if (inner.HasGroup || (inner.Left is not null && !isOuter))
        {
            return best;
        }

        foreach (var joined in crossing)
        {
            if ((joined.Indexed & inner.Tables) is not 0 and var indexed)
            {
                var table = tables[BitOperations.TrailingZeroCount(indexed)];
                var perLookup = table.Rows / Math.Max(joined.StoredIn(inner.Tables), joined.DistinctIn(outer.Tables));
                var fetched = joined.SkewBetween(outer.Repeating, inner.Repeating) * perLookup;

                // PostgreSQL can follow a chain of left joins from table to table, and so reaches only the rows that match.
                var further = matches * ((BitOperations.PopCount(inner.Tables) - 1) * (Costs.Lookup + Costs.Fetch));
                best = Estimate.Min(best, outer.Cost + further + (outer.Rows * (Costs.Lookup + (fetched * table.FetchCost))));
            }
        }

        return best;
    }
}
