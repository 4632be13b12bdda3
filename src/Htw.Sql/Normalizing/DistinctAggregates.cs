using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Normalizing;

/// <summary>
/// DISTINCT aggregates cannot be added up from parts, but they do not care how often a row comes. So a subquery can compute
/// one whole, if each of the SELECT's groups meets only one row of that subquery. Otherwise each can have a join of its own.
/// </summary>
internal sealed class DistinctAggregates(Placement placement)
{
    private readonly Join join = placement.Join;

    private Dependencies ByEqualities => field ??= OfGroups();

    private Dependencies ByKeys => field ??= OfGroups().UseKeys(join.AllTables);

    /// <summary>
    /// What the joins of a SELECT must be grouped by, so that their results can be merged: its keys, and the columns that it
    /// names on the strength of a grouped primary key. Null if they cannot be merged.
    /// </summary>
    public static List<Node>? MergeKeys(Join join, List<string> assumed)
    {
        var select = join.Select;
        var seen = new HashSet<Query>();
        var inner = join.Subqueries.Concat(join.Tables.Select(table => table.Query).OfType<Query>());
        if (select.HasGroupingSets || select.Names.Contains(null) || select.Tables.Exists(table => table.IsStarred)
            || select.GroupKeys.Exists(key => key.ColumnsOf(join).Count == 0 || key.Find(node => node.Form == Form.Subquery) is not null)
            || join.Aggregates.Exists(aggregate => aggregate.IsDistinct && Types.OfDistinct(aggregate) is null)
            || !inner.All(query => RowOrder.IsRepeatable(query, seen)))
        {
            return null;
        }

        var keys = select.GroupKeys.DistinctBy(Fingerprint.Of).ToList();
        var fingerprints = keys.Select(Fingerprint.Of).ToHashSet();
        var loose = new List<Node>();
        foreach (var clause in select.OutputClauses)
        {
            FindLoose(clause, isInSubquery: false);
        }

        var found = loose.Count == 0 ? null : OfGroups(join).UseKeys(join.AllTables);
        if (!loose.TrueForAll(node => (found!.Rows & node.AsColumn!.Table.Mask) != 0 && Types.Of(node).Equality is not null
            && keys.Exists(key => key.AsColumn is { Facts.NotNull: true } column && column.Table == node.AsColumn!.Table)))
        {
            return null;
        }

        assumed.AddRange(found?.Assumed ?? []);
        return [.. keys, .. loose];

        void FindLoose(Node node, bool isInSubquery)
        {
            if (node.Definition is { } definition)
            {
                FindLoose(definition, isInSubquery);
            }
            else if (node.Column is { } column)
            {
                loose.AddRange(column.Table.Join == join && fingerprints.Add(Fingerprint.Of(node)) ? [node] : []);
            }
            else if ((node.Meaning as Aggregate)?.Join != join && (isInSubquery || !fingerprints.Contains(Fingerprint.Of(node))))
            {
                Array.ForEach(node.Children, child => FindLoose(child, isInSubquery || node.Form == Form.Subquery));
            }
        }
    }

    /// <summary>The DISTINCT aggregates that are computed once a set of tables is grouped.</summary>
    /// <param name="tables">The tables.</param>
    /// <param name="nest">The nest in which they are joined.</param>
    /// <param name="finished">Those that groups within the set have computed.</param>
    /// <param name="assumed">Gets the constraints on which that rests.</param>
    public ulong Finish(ulong tables, Nest nest, ulong finished, List<string>? assumed = null)
    {
        var all = finished;
        foreach (var aggregate in placement.Aggregates)
        {
            all |= Placement.IsWithin(aggregate, tables) ? aggregate.Bit : 0;
        }

        if (all == finished || placement.KeysOf(tables, all).All(key => ByEqualities.Fixes(key, nest)))
        {
            return all;
        }

        if (!placement.KeysOf(tables, all).All(key => ByKeys.Fixes(key, nest)))
        {
            return finished;
        }

        assumed?.AddRange(ByKeys.Assumed);
        return all;
    }

    /// <summary>Whether the aggregate's argument is a column that has no value twice in a join, so that DISTINCT can go.</summary>
    /// <param name="aggregate">The aggregate.</param>
    /// <param name="tables">The tables of the join.</param>
    /// <param name="groups">The groups among them, each with its nest and the DISTINCT aggregates that it has computed.</param>
    /// <param name="assumed">Gets the constraints on which that rests.</param>
    public bool HasUniqueArgument(
        Aggregate aggregate, ulong tables, IReadOnlyList<(ulong Tables, Nest Nest, ulong Finished)> groups, List<string>? assumed = null)
    {
        var direct = groups.Aggregate(tables, (rest, group) => rest & ~group.Tables);
        if (aggregate is not { Function: "count" or "sum" or "avg", Argument.AsColumn: { } column } || column.Table.Join != join
            || (column.Table.Mask & direct) == 0 || (aggregate.Function != "count" && !Types.Of(column).IsExact))
        {
            return false;
        }

        var found = new Dependencies(join, [column], tables, present: column.Table.Mask).UseKeys(direct);
        var isUnique = found.Rows == direct
            && groups.All(group => placement.KeysOf(group.Tables, group.Finished).All(key => found.Fixes(key, group.Nest)));
        assumed?.AddRange(isUnique ? found.Assumed : []);
        return isUnique;
    }

    private static Dependencies OfGroups(Join join) => new(
        join,
        join.Select.HasGroupingSets ? [] : join.ColumnsAmong(join.Select.GroupKeys),
        join.AllTables);

    private Dependencies OfGroups() => OfGroups(join);
}
