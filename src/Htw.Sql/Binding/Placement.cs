using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>
/// Where the parts of a query may be worked out. Any set of tables can be joined and grouped on its own, as long as
/// it passes up the columns that something outside it needs, and equal values of those cannot be told apart.
/// </summary>
internal sealed class Placement
{
    /// <summary>Stands in a mask for the outermost SELECT, which no set of tables includes.</summary>
    private const ulong Top = 1UL << Query.MostTablesInMask;

    private readonly Query query;
    private readonly Dictionary<Formula, ulong> homes = [];
    private readonly Dictionary<Column, ulong> reach = [];
    private readonly ulong pinned;

    public Placement(Query query)
    {
        this.query = query;

        // What can fail waits for the rows of the whole join, which are the only ones on which it is sure to be tried.
        foreach (var conjunct in query.Conjuncts)
        {
            Place(conjunct, waits: Expressions.CanFail(query, conjunct.Node));
        }

        foreach (var aggregate in query.Aggregates)
        {
            Place(aggregate, waits: aggregate.IsDistinct || Expressions.CanFail(query, aggregate.Node));
        }

        var grouped = query.GroupKeys.Select(key => query.AsColumn(key.Expression)).ToHashSet();
        foreach (var table in query.Tables)
        {
            // GROUP BY u.id lets the select list name u.name, but only while u is a table there.
            var leansOnKey = table.Columns.Exists(grouped.Contains)
                && table.Columns.Exists(column => column.IsOutput && !grouped.Contains(column));
            pinned |= table.IsStarred || leansOnKey ? table.Mask : 0;
            foreach (var column in table.Columns)
            {
                var needs = reach.GetValueOrDefault(column) | (column.IsOutput ? Top : 0);
                if (needs != 0 && needs != table.Mask)
                {
                    Shared.Add((column, needs));
                }
            }
        }
    }

    /// <summary>The columns whose values are needed beyond their table, each with the tables that must be there by then.</summary>
    public List<(Column Column, ulong Reach)> Shared { get; } = [];

    /// <summary>Whether a condition or an aggregate is worked out among these tables, if they are grouped on their own.</summary>
    public bool IsWithin(Formula formula, ulong tables) => (homes[formula] & ~tables) == 0;

    /// <summary>Whether it waits for the outermost SELECT.</summary>
    public bool Waits(Formula formula) => !IsWithin(formula, query.AllTables);

    /// <summary>The columns whose own values these tables pass up.</summary>
    public IEnumerable<Column> ColumnsOutOf(ulong tables) => Shared.Where(entry => Leaves(entry, tables)).Select(entry => entry.Column);

    /// <summary>The classes that join these tables to others.</summary>
    public IEnumerable<JoinClass> ClassesOutOf(ulong tables) => query.Classes.Where(joined => Crosses(joined, tables));

    public static bool Crosses(JoinClass joined, ulong tables) => (joined.Tables & tables) != 0 && (joined.Tables & ~tables) != 0;

    public static bool Leaves((Column Column, ulong Reach) entry, ulong tables) =>
        (entry.Column.Table.Mask & tables) != 0 && (entry.Reach & ~tables) != 0;

    public bool CanGroup(ulong tables)
    {
        foreach (var entry in Shared)
        {
            if (Leaves(entry, tables) && !entry.Column.Type.EqualMeansSame)
            {
                return false;
            }
        }

        return (tables & pinned) == 0 && tables != query.AllTables;
    }

    private void Place(Formula formula, bool waits)
    {
        var isCollated = formula is Aggregate && formula.Node.Find(node => node is { Form: Form.Operator, Text: "collate" }) is not null;
        var home = homes[formula] = waits || isCollated || formula.Tables == 0 ? Top : formula.Tables;
        foreach (var column in formula.Columns)
        {
            reach[column] = reach.GetValueOrDefault(column) | home;
        }
    }
}
