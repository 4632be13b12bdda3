using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Normalizing;

/// <summary>
/// Arranges a SELECT's joins as a tree of nests, by three identities of Galindo-Legaria and Rosenthal:
/// an inner join commutes with a left join on its other side; a left join is an inner one if a later condition rejects
/// its NULLs; and (A LEFT JOIN B) LEFT JOIN C is A LEFT JOIN (B LEFT JOIN C) if C's condition names only B and rejects B's NULLs.
/// </summary>
internal sealed class OuterJoins
{
    private readonly Join join;

    /// <summary>Where masks cannot hold the tables, every join is taken as an inner one.</summary>
    private bool isFlat;

    private OuterJoins(Join join) => this.join = join;

    /// <summary>Numbers the join's tables, and returns its outermost nest.</summary>
    public static Draft Arrange(Join join)
    {
        var arranger = new OuterJoins(join);
        arranger.Number(join.Select);
        arranger.isFlat = join.Tables.Count > Join.MostTables;
        join.Inexact = join.Select.Obstacle is { } obstacle ? Reason.Has(obstacle)
            : arranger.isFlat ? new(Reason.Unsupported, $"It joins more than {Join.MostTables} tables.")
            : null;
        var root = new Draft();
        arranger.Add(join.Select, root);
        arranger.Simplify(root);
        return root;
    }

    private void Number(Select select)
    {
        foreach (var table in select.Tables)
        {
            table.Join = join;
            if (table.IsMerged)
            {
                var inner = (Select)table.Query!;
                inner.Join = join;
                join.Merged.Add(inner);
                Number(inner);
            }
            else
            {
                table.Index = join.Tables.Count;
                join.Tables.Add(table);
            }
        }
    }

    private void Add(Select select, Draft nest)
    {
        select.From.ForEach(item => Add(item, nest));
        AddConditions(select.Node.Child(Form.Where), nest.Where);
    }

    private void Add(FromItem item, Draft nest)
    {
        if (item is Table { IsMerged: true, Query: Select inner })
        {
            Add(inner, nest);
        }
        else if (item is Table table)
        {
            nest.Tables.Add(table);
        }
        else
        {
            Add((JoinedPair)item, nest);
        }
    }

    private void Add(JoinedPair pair, Draft nest)
    {
        var child = pair.Kind is "left" or "right" && !isFlat ? new Draft() : null;
        var isSwapped = child is not null && pair.Kind == "right";
        Add(isSwapped ? pair.Right : pair.Left, nest);
        Add(isSwapped ? pair.Left : pair.Right, child ?? nest);
        var conditions = child?.On ?? nest.Where;
        AddConditions(pair.On, conditions);
        foreach (var shared in pair.Shared)
        {
            if (shared is { Left: { } left, Right: { } right })
            {
                conditions.Add(new DraftCondition(null, [Resolved(left), Resolved(right)], Resolved(left), Resolved(right)));
            }
        }

        if (child is not null)
        {
            nest.Children.Add(child);
        }

        static Column Resolved(Column column) => column.Table.IsMerged ? column.Definition!.AsColumn! : column;
    }

    private void AddConditions(Node? clause, List<DraftCondition> conditions)
    {
        foreach (var node in Node.ConjunctsOf(clause))
        {
            var isEquality = node.Value is { Form: Form.Operator, Text: "=" }
                and { Children: [{ Value.Form: Form.Column }, { Value.Form: Form.Column }] };
            var sides = isEquality ? node.Value.Children : [];
            join.Select.UnknownJoinColumn ??= Array.Find(sides, side => side.AsColumn is null);
            conditions.Add(new(node, node.ColumnsOf(join), sides.FirstOrDefault()?.AsColumn, sides.LastOrDefault()?.AsColumn));
        }
    }

    private void Simplify(Draft nest)
    {
        while (nest.Children.FindIndex(child => Rejects(nest.Where, child) || Rejects(nest.On, child)) is >= 0 and var index)
        {
            var child = nest.Children[index];
            nest.Tables.AddRange(child.Tables);
            nest.Where.AddRange([.. child.Where, .. child.On]);
            nest.Children.RemoveAt(index);
            nest.Children.InsertRange(index, child.Children);
        }

        foreach (var child in nest.Children.ToArray())
        {
            var outside = child.On.Aggregate(0UL, (tables, condition) => tables | condition.Tables) & ~child.All;
            if (nest.Children.Find(other => other != child && (outside & ~other.All) == 0 && Rejects(child.On, other)) is { } host)
            {
                nest.Children.Remove(child);
                host.Children.Add(child);
            }
        }

        nest.Children.ForEach(Simplify);
    }

    private bool Rejects(List<DraftCondition> conditions, Draft nest)
    {
        var (tables, nulls) = (nest.All, new Nulls(join, nest.All));
        return conditions.Exists(
            condition => (condition.Tables & tables) != 0 && (condition.Node is null || nulls.IsRejectedBy(condition.Node)));
    }

    /// <summary>A conjunct, or an equality of USING, which has no node.</summary>
    /// <param name="Node">The conjunct.</param>
    /// <param name="Columns">The join's columns in it.</param>
    /// <param name="Left">Where it is an equality of two columns, the first.</param>
    /// <param name="Right">And the second.</param>
    public sealed record DraftCondition(Node? Node, List<Column> Columns, Column? Left, Column? Right)
    {
        public ulong Tables { get; } = Columns.Aggregate(0UL, (mask, column) => mask | column.Table.Mask);
    }

    /// <summary>A nest whose conditions are not yet sorted into classes, links and others.</summary>
    public sealed class Draft
    {
        public List<Table> Tables { get; } = [];

        public List<Draft> Children { get; } = [];

        /// <summary>What its rows must meet, after its children are left-joined.</summary>
        public List<DraftCondition> Where { get; } = [];

        /// <summary>The condition under which it is left-joined to its parent.</summary>
        public List<DraftCondition> On { get; } = [];

        public ulong Own => Tables.Aggregate(0UL, (mask, table) => mask | table.Mask);

        public ulong All => Children.Aggregate(Own, (mask, child) => mask | child.All);
    }
}
