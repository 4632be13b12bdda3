using Htw.Sql.Costing;
using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Normalizing;
using Htw.Sql.Syntax;

namespace Htw.Sql.Planning;

/// <summary>What one SELECT asks of the queries that it reads, given what is asked of itself.</summary>
/// <param name="join">Its join.</param>
/// <param name="demand">What is asked of it, with its own reason to keep the order of the rows.</param>
/// <param name="plain">Its plain plan, if it has one.</param>
internal sealed class Demands(Join join, Demand demand, PlainPlan? plain)
{
    private readonly Select select = join.Select;

    private double Calls => join.IsSemiJoined ? 1 : demand.Calls;

    /// <summary>What a set operation asks of each of its arms.</summary>
    public static Demand OfArms(Compound compound, Demand demand)
    {
        var operators = compound.Node.All(Form.SetOperator);
        var dropsDuplicates = operators.Length > 0 && !Array.Exists(operators, union => union.HasWord("all"));
        var streams = compound.IsUnionAll;
        var wanted = Estimator.LimitOf(compound) ?? demand.Wanted;
        var key = compound.Node.Child(Form.OrderBy)?.Children[0].Children[0].Bare;
        return demand with
        {
            IgnoresDuplicates = dropsDuplicates || (streams && demand.IgnoresDuplicates && !compound.HasLimit),
            Wanted = streams ? wanted : null,
            SortedBy = key is null ? demand.SortedBy
                : int.TryParse(key.Text, out var number) ? number - 1
                : compound.Names.IndexOf(key.Text),
            Filters = compound.HasLimit ? [] : demand.Filters,
        };
    }

    public static Reason? OrderOf(Query subquery) =>
        subquery.Use == Use.Array ? new(Reason.OrderMatters, "ARRAY keeps the order of its rows, which a rewrite might change.") : null;

    /// <summary>The filters from outside that reach a SELECT's tables.</summary>
    public static List<Restriction> Restrictions(Select select, Demand demand)
    {
        var restrictions = new List<Restriction>();
        foreach (var (position, value, share) in select.HasLimit ? [] : demand.Filters)
        {
            if (select.Outputs.ElementAtOrDefault(position)?.AsColumn is { } column && column.Table.Join == select.Join)
            {
                restrictions.Add(new Restriction(column, value, share));
            }
        }

        return restrictions;
    }

    public Demand Of(Table table)
    {
        var own = join.Conjuncts.FindAll(
            conjunct => conjunct.Columns.Count > 0 && conjunct.Columns.TrueForAll(column => column.Table == table));
        var stop = select is { IsGrouped: false, IsDistinct: false } || join.Tables.Count == 1 ? EarlyStop.Of(select, demand) : null;
        var order = stop?.Order?.AsColumn is { } key ? key.WithEquals.Find(member => member.Table == table) : null;

        // PostgreSQL plans a subquery without knowing the order that is wanted, and groups it in ascending order.
        var isDescending = select.Node.Child(Form.OrderBy)?.Children[0].HasWord("desc") == true;
        order = isDescending && table.Query is Select { IsGrouped: true, SortKeys.Count: 0 } ? null : order;
        return new Demand
        {
            Calls = table.Query!.IsCorrelated ? demand.Calls * (select.Obstacle is null ? 1 : LargestTable()) : 1,
            IgnoresDuplicates = IgnoresDuplicates(),
            Wanted = stop is { Order: null } || order is not null ? stop?.Rows : null,
            SortedBy = order?.Position,
            Filters = plain is null ? [] : [.. Filters(table, own, plain.Estimates)],
            KeepsOrder = demand.KeepsOrder,
            Assumed = demand.Assumed,
            FailingFilter = own.Find(conjunct => conjunct.IsLate && !conjunct.Columns.Exists(IsComputedLast))?.Node
                ?? Node.ConjunctsOf(select.Node.Child(Form.Having)).Find(IsPushedAndFails) ?? demand.FailingFilter,
        };

        static bool IsComputedLast(Column column) =>
            column.Definition?.Find(node => node.Meaning is Aggregate || node.Form == Form.Window) is not null;
        static bool IsPushedAndFails(Node node) => node.Find(part => part.Meaning is Aggregate) is null && Failures.CanFail(node);
    }

    public Demand Of(Query subquery)
    {
        var isJoined = subquery is Select { Join.IsSemiJoined: true };
        var conjunct = join.Conjuncts.Find(other => other.Node.Find(node => node.Meaning == subquery) is not null);
        return new Demand
        {
            Calls = isJoined || subquery.IsCorrelated ? Calls * RowsTested(conjunct) : 1,
            IgnoresDuplicates = subquery.Use is Use.Exists or Use.Comparison,
            Wanted = subquery.Use == Use.Exists ? 1 : null,

            // A subquery that PostgreSQL joins can change the order of this SELECT's rows.
            KeepsOrder = OrderOf(subquery) ?? (conjunct is not null && subquery.Use != Use.Value ? demand.KeepsOrder : null),
            Assumed = conjunct is not null && subquery.Use != Use.Value ? demand.Assumed : [],
        };
    }

    private static IEnumerable<PushedFilter> Filters(Table table, List<Conjunct> own, JoinEstimate estimates)
    {
        foreach (var restriction in estimates.Restrictions.Where(restriction => restriction.Column.Table == table))
        {
            yield return new(restriction.Column.Position, restriction.Value, restriction.Share);
        }

        // PostgreSQL pushes no semi-join down.
        var pushed = own.Where(conjunct => conjunct.Columns.Count == 1 && SemiJoin.Of(conjunct.Node) is null);
        foreach (var conjuncts in pushed.GroupBy(conjunct => conjunct.Columns[0]))
        {
            var equality = conjuncts.FirstOrDefault(
                conjunct => conjunct.Node.Value is { Form: Form.Operator, Text: "=", Children: [_, { Form: not Form.Quantifier }] });
            yield return equality is not null
                ? new(conjuncts.Key.Position, Constants.Of(equality)?.Value, null)
                : new(conjuncts.Key.Position, null, estimates.Selectivity.Of(conjuncts));
        }
    }

    private bool IgnoresDuplicates() =>
        select.Doubt is null && join.Inexact is null
        && join.Conjuncts.Select(conjunct => conjunct.Node).Concat(select.OutputClauses).All(node => Functions.FirstUnknown(node) is null)
        && (select.IsGrouped ? join.Aggregates.TrueForAll(aggregate => !aggregate.IsWeighted)
            : select.WindowCalls.Count == 0 && (select.IsDistinct || (demand.IgnoresDuplicates && !select.HasLimit)));

    private double LargestTable() => plain?.Estimates.Tables.Max(table => table.Share.Middle * table.Rows) ?? 1;

    /// <summary>For how many rows a condition is tested, or else an item of the select list is computed.</summary>
    private double RowsTested(Conjunct? conjunct)
    {
        if (plain is null)
        {
            return 1;
        }

        var stop = EarlyStop.Share(plain, demand).Low;
        if (conjunct is null)
        {
            return Math.Max(1, Math.Min(plain.ResultRows.Low, Estimator.LimitOf(select) ?? demand.Wanted ?? double.MaxValue));
        }

        // PostgreSQL tests it on its own table's rows, or on those of the join if they are fewer.
        var kept = conjunct.Home == Join.Top ? 1 : plain.Estimates.Selectivity.Of([conjunct]).Low;
        var table = conjunct.Columns is [var first, ..] && ulong.IsPow2(conjunct.Home) ? plain.Estimates.Tables[first.Table.Index] : null;
        var passed = Math.Min(plain.Root.Rows.Low, table is null ? double.MaxValue : table.Share.Low * table.Rows);
        var rows = conjunct.Columns.Count == 0 ? 1 : passed / kept;
        return Math.Max(1, rows * stop);
    }
}
