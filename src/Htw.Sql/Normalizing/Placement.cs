using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Normalizing;

/// <summary>
/// Where the parts of a join may be worked out, for some of its aggregates. A set of tables can be joined and grouped on
/// its own, as long as it passes up the columns that something outside it needs, and equal values of those cannot be told apart.
/// </summary>
internal sealed class Placement
{
    private readonly Dictionary<JoinClass, ulong> reach = [];
    private readonly ulong pinned;

    /// <param name="join">The join.</param>
    /// <param name="aggregates">The aggregates to compute.</param>
    /// <param name="mayDrop">Whether to leave out the left joins that change nothing.</param>
    public Placement(Join join, List<Aggregate> aggregates, bool mayDrop = true)
    {
        (Join, Aggregates, Tables) = (join, aggregates, join.AllTables);
        if (mayDrop && !aggregates.Exists(aggregate => aggregate.IsWeighted))
        {
            for (var index = join.Nests.Count - 1; index > 0; index--)
            {
                Tables &= IsNeeded(join.Nests[index]) ? ulong.MaxValue : ~join.Nests[index].All;
            }
        }

        Conjuncts = join.Conjuncts.FindAll(conjunct => Keeps(conjunct.Nest));
        Classes = join.Classes.FindAll(joined => Keeps(joined.Nest));
        Classes.ForEach(joined => reach[joined] = joined.Tables);
        foreach (var nest in join.Nests.Where(Keeps))
        {
            foreach (var (left, right) in nest.Links)
            {
                reach[left] |= nest.Own;
                reach[right] |= nest.Needs;
            }
        }

        FindShared();
        var grouped = join.Select.GroupKeys.Select(key => key.AsColumn).ToHashSet();
        var cast = join.Select.GroupKeys.Select(key => WithoutCasts(key).AsColumn).ToHashSet();
        foreach (var table in join.Select.Tables.Where(table => !table.IsMerged))
        {
            // GROUP BY u.id lets the select list name u.name, but only while u is a table there.
            var leansOnKey = table.Query is null && table.Columns.Exists(cast.Contains)
                && table.Columns.Exists(column => join.Outputs.Contains(column) && !grouped.Contains(column));
            pinned |= leansOnKey || (table.IsStarred && !join.Select.IgnoresStars) ? table.Mask : 0;
        }
    }

    public Join Join { get; }

    public List<Aggregate> Aggregates { get; }

    /// <summary>The tables that are read. Where rows are not counted, a left join whose columns nothing names is left out.</summary>
    public ulong Tables { get; }

    public List<Conjunct> Conjuncts { get; }

    public List<JoinClass> Classes { get; }

    /// <summary>The columns whose own values are needed beyond their table.</summary>
    public List<Need> Shared { get; } = [];

    /// <summary>Whether a condition or an aggregate is worked out among these tables, if they are grouped on their own.</summary>
    public static bool IsWithin(Formula formula, ulong tables) => (formula.Home & ~tables) == 0;

    public bool Keeps(Nest nest) => (nest.Own & Tables) != 0;

    /// <summary>Whether the class joins these tables to others.</summary>
    public bool Crosses(JoinClass joined, ulong tables) => (joined.Tables & tables) != 0 && (reach[joined] & ~tables) != 0;

    /// <summary>The columns that a group of these tables is grouped by, with one for each class that crosses.</summary>
    /// <param name="tables">The tables.</param>
    /// <param name="finished">The DISTINCT aggregates that the group or one within it computes.</param>
    public IEnumerable<Column> KeysOf(ulong tables, ulong finished) => Shared.Where(need => need.Leaves(tables, finished))
        .Select(need => need.Column)
        .Concat(Classes.Where(joined => Crosses(joined, tables)).Select(joined => joined.MemberIn(tables)!));

    public bool CanGroup(ulong tables, ulong finished)
    {
        foreach (var need in Shared)
        {
            if (need.Leaves(tables, finished) && !Types.Of(need.Column).EqualMeansSame)
            {
                return false;
            }
        }

        return (tables & pinned) == 0 && tables != Tables;
    }

    /// <summary>PostgreSQL drops a cast to the column's own type.</summary>
    private static Node WithoutCasts(Node key) => key.Bare.Form == Form.Cast ? WithoutCasts(key.Bare.Children[0]) : key;

    private bool IsNeeded(Nest nest)
    {
        var named = Join.Outputs.Aggregate(0UL, (mask, column) => mask | column.Table.Mask);
        Aggregates.ForEach(aggregate => named |= aggregate.Tables);
        Join.Nests.ForEach(other => named |= (other.Own & Tables & ~nest.All) != 0 ? other.Needs : 0);
        static bool HasParameter(Node node) => node.Search(part => part.Form == Form.Parameter) is not null;
        foreach (var conjunct in Join.Conjuncts.Where(conjunct => Keeps(conjunct.Nest)))
        {
            // PostgreSQL refuses a statement in which a parameter is missing.
            var isInside = (conjunct.Nest.Own & nest.All) != 0;
            named |= !isInside ? conjunct.Tables : HasParameter(conjunct.Node) ? nest.All : 0;
        }

        bool IsShown(Table table) => table.IsStarred && table.Select == Join.Select && !Join.Select.IgnoresStars;
        return (named & nest.All) != 0
            || Join.Tables.Exists(table => (table.Mask & nest.All) != 0 && (HasParameter(table.Node) || IsShown(table)));
    }

    private void FindShared()
    {
        var needs = new Dictionary<Column, Need>();
        void Add(Column column, ulong tables, ulong awaitedBy)
        {
            var old = needs.GetValueOrDefault(column);
            needs[column] = new Need(column, old.Reach | tables, old.AwaitedBy | awaitedBy);
        }

        Join.Outputs.ForEach(column => Add(column, Join.Top, 0));
        Conjuncts.ForEach(conjunct => conjunct.Columns.ForEach(column => Add(column, conjunct.Home, 0)));
        Aggregates.ForEach(aggregate => aggregate.Columns.ForEach(
            column => Add(column, aggregate.Bit != 0 ? 0 : aggregate.IsDistinct ? Join.Top : aggregate.Home, aggregate.Bit)));
        Shared.AddRange(needs.Values.Where(need => need.AwaitedBy != 0 || need.Reach != need.Column.Table.Mask));
    }

    /// <summary>A column's value is needed until some tables are joined, and some DISTINCT aggregates are computed.</summary>
    public readonly record struct Need(Column Column, ulong Reach, ulong AwaitedBy)
    {
        /// <summary>Whether a group of these tables must pass it up.</summary>
        public bool Leaves(ulong tables, ulong finished) =>
            (Column.Table.Mask & tables) != 0 && ((Reach & ~tables) != 0 || (AwaitedBy & ~finished) != 0);
    }
}
