using Htw.Sql.Model;

namespace Htw.Sql.Costing;

/// <summary>At most how many groups some keys make of a join's rows. The keys of one table make no more than it has rows.</summary>
internal sealed class GroupCount(JoinEstimate join, Estimate rows)
{
    private readonly List<JoinClass> classes = [];
    private readonly List<(int Table, Estimate Values)> keys = [];

    /// <summary>The number of keys, with equal columns as one.</summary>
    public int Count => keys.Count;

    /// <summary>A column has no more values than any column that it equals among these tables.</summary>
    public void Add(Column column, ulong tables)
    {
        if (column.Class is { } joined)
        {
            Add(joined, tables);
            return;
        }

        keys.Add((column.Table.Index, ValuesOf(column, join.Estimator.DistinctOf(column) ?? join.Tables[column.Table.Index].Rows)));
    }

    public void Add(JoinClass joined, ulong tables)
    {
        if (classes.Contains(joined))
        {
            return;
        }

        var (table, least) = (0, (Estimate)double.PositiveInfinity);
        foreach (var member in joined.Members)
        {
            if ((member.Table.Mask & tables) != 0
                && ValuesOf(member, join.Of(joined).DistinctOf(member)) is var values && values.High < least.High)
            {
                (table, least) = (member.Table.Index, values);
            }
        }

        classes.Add(joined);
        keys.Add((table, least));
    }

    public Estimate Groups()
    {
        Estimate groups = 1;
        var done = 0UL;
        foreach (var (index, _) in keys)
        {
            if ((done & (1UL << index)) == 0)
            {
                Estimate product = 1;
                foreach (var (other, values) in keys)
                {
                    product *= other == index ? values : 1;
                }

                groups *= Estimate.Max(1, Estimate.Min(product, join.Tables[index].Share * join.Tables[index].Rows));
                done |= 1UL << index;
            }
        }

        return Estimate.Min(groups, rows);
    }

    private Estimate ValuesOf(Column column, double distinct)
    {
        var table = join.Tables[column.Table.Index];
        return table.ValuesLeft(distinct, Estimate.Min(rows, table.Share * table.Rows));
    }
}
