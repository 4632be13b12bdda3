using System.Numerics;
using Htw.Sql.Binding;

namespace Htw.Sql.Costing;

/// <summary>The rows and the time of each <see cref="Step"/>.</summary>
internal sealed class CostModel
{
    private readonly Query query;
    private readonly Placement placement;
    private readonly ClassEstimate[] classes;
    private readonly List<(ulong Tables, Estimate Share)> conditions = [];
    private readonly List<ClassEstimate> crossing = [];
    private Estimate fullSkew;

    public CostModel(Query query, Placement placement)
    {
        (this.query, this.placement) = (query, placement);
        var early = query.Conjuncts.FindAll(conjunct => !placement.Waits(conjunct));
        var filters = early.ToLookup(conjunct => conjunct.Tables, conjunct => conjunct.Node);
        Tables = [.. query.Tables.Select(table => new TableEstimate(query, table, [.. filters[table.Mask]]))];
        classes = [.. query.Classes.Select(joined => new ClassEstimate(joined, Tables))];
        var selectivity = new Selectivity(query);
        conditions.AddRange(filters.Where(group => !BitOperations.IsPow2(group.Key)).Select(group => (group.Key, selectivity.Of(group))));
        WaitingShare = selectivity.Of(query.Conjuncts.Where(placement.Waits).Select(conjunct => conjunct.Node));
    }

    public TableEstimate[] Tables { get; }

    /// <summary>The share that the conditions keep which a rewrite tries last, and the plain statement first.</summary>
    public Estimate WaitingShare { get; }

    public Step Scan(Table table) => new()
    {
        Tables = table.Mask,
        Repeating = table.Mask,
        Rows = Estimate.Max(1, Tables[table.Index].Share * Tables[table.Index].Rows),
        Cost = Tables[table.Index].ScanCost,
    };

    /// <summary>
    /// Prepares <see cref="Join"/> for steps over these two sets of tables, and returns the share of their pairs that
    /// match.
    /// </summary>
    public Estimate Meet(ulong left, ulong right)
    {
        Estimate share = 1;
        crossing.Clear();
        foreach (var joined in classes)
        {
            if ((joined.Class.Tables & left) != 0 && (joined.Class.Tables & right) != 0)
            {
                crossing.Add(joined);
                share *= 1 / Math.Max(joined.DistinctIn(left), joined.DistinctIn(right));
            }
        }

        foreach (var (tables, kept) in conditions)
        {
            share *= (tables & ~(left | right)) == 0 && (tables & left) != 0 && (tables & right) != 0 ? kept : 1;
        }

        fullSkew = Skew(left, right);
        return share;
    }

    /// <summary>The rows of the join, with no group in it, of the sets that last met.</summary>
    public Estimate RowsOfJoin(Estimate left, Estimate right, Estimate share) => Estimate.Max(1, left * right * share * fullSkew);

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

    /// <summary>The cheaper of a hash join and a loop over an index.</summary>
    public (Estimate Rows, Estimate Cost) Join(Step left, Step right, Estimate share)
    {
        var pairs = left.Rows * right.Rows;
        var rows = Estimate.Min(pairs * share * Skew(left.Repeating, right.Repeating), pairs);

        // A group holds each heavy value once, but it does hold them, and so may match most rows of the other side.
        var matched = Math.Min(pairs.High * share.High * fullSkew.High, Math.Max(left.Rows.High, right.Rows.High));
        rows = Estimate.Max(rows, new Estimate(1, Math.Max(1, matched)));
        var matching = crossing.Count == 0
            ? pairs * Costs.Emit
            : (Estimate.Min(left.Rows, right.Rows) * Costs.Build) + (Estimate.Max(left.Rows, right.Rows) * Costs.Probe);
        var cost = left.Cost + right.Cost + matching;
        cost = ThroughIndex(right, left, ThroughIndex(left, right, cost));
        return (rows, cost + (rows * Costs.Emit));
    }

    /// <summary>At most how many groups these tables make, whose join has so many rows.</summary>
    public Estimate GroupCount(ulong tables, Estimate rows, out bool hasOneKey)
    {
        var keyCount = 0;
        Estimate ValuesOf(Column column, double distinct)
        {
            var table = Tables[column.Table.Index];
            return table.ValuesLeft(distinct, Estimate.Min(rows, table.Share * table.Rows));
        }

        Span<Estimate> perTable = stackalloc Estimate[Tables.Length];
        perTable.Fill(1);
        foreach (var joined in classes)
        {
            if (Placement.Crosses(joined.Class, tables) || IsPassedUp(joined.Class, tables))
            {
                var (fewest, least) = (joined.Class.Members[0], (Estimate)double.PositiveInfinity);
                foreach (var member in joined.Class.Members)
                {
                    if ((member.Table.Mask & tables) != 0 && ValuesOf(member, joined.DistinctOf(member)) is var values
                        && values.High < least.High)
                    {
                        (fewest, least) = (member, values);
                    }
                }

                keyCount++;
                perTable[fewest.Table.Index] *= least;
            }
        }

        foreach (var entry in placement.Shared)
        {
            if (entry.Column is { Class: null } column && Placement.Leaves(entry, tables))
            {
                keyCount++;
                perTable[column.Table.Index] *= ValuesOf(column, Selectivity.DistinctOf(column) ?? Tables[column.Table.Index].Rows);
            }
        }

        Estimate groups = 1;
        for (var index = 0; index < Tables.Length; index++)
        {
            groups *= Estimate.Max(1, Estimate.Min(perTable[index], Tables[index].Share * Tables[index].Rows));
        }

        hasOneKey = keyCount <= 1;
        return Estimate.Min(groups, rows);
    }

    public Step Group(Step input, Estimate most, bool hasOneKey)
    {
        var rows = Estimate.Min(input.Rows, most);
        var perRow = Costs.Hash + (input.HasGroup ? CostOfWeight : 0);
        var work = input.Cost - input.SerialCost + (input.Rows * perRow) + (rows * Costs.Group);
        var cost = input.SerialCost + (work * Costs.Serial) + Costs.Subquery;
        return new Step
        {
            Tables = input.Tables,
            Left = input,
            Repeating = hasOneKey ? 0 : input.Repeating,
            Rows = rows,
            Cost = cost,
            SerialCost = cost,
        };
    }

    /// <summary>What the outermost SELECT spends on each row of its join.</summary>
    public double CostOfLastRow => query.IsGrouped && query.GroupKeys.Count == 0 ? Costs.Add * query.Aggregates.Count : Costs.Hash;

    /// <summary>What any SELECT spends on top of that on a row that stands for several.</summary>
    public double CostOfWeight => Costs.Scale * query.Aggregates.Count(total => total is { IsWeighted: true, Function: not "count" });

    private bool IsPassedUp(JoinClass joined, ulong tables)
    {
        foreach (var entry in placement.Shared)
        {
            if (entry.Column.Class == joined && Placement.Leaves(entry, tables))
            {
                return true;
            }
        }

        return false;
    }

    private Estimate ThroughIndex(Step outer, Step inner, Estimate best)
    {
        if (inner.Left is not null)
        {
            return best;
        }

        var table = Tables[BitOperations.TrailingZeroCount(inner.Tables)];
        foreach (var joined in crossing)
        {
            if ((joined.Indexed & inner.Tables) != 0)
            {
                var perLookup = table.Rows / Math.Max(joined.DistinctIn(inner.Tables), joined.DistinctIn(outer.Tables));
                var fetched = joined.SkewBetween(outer.Repeating, inner.Repeating) * perLookup;
                best = Estimate.Min(best, outer.Cost + (outer.Rows * (Costs.Lookup + (fetched * table.FetchCost))));
            }
        }

        return best;
    }
}
