using Htw.Sql.Model;
using Htw.Sql.Normalizing;
using Htw.Sql.Syntax;

namespace Htw.Sql.Costing;

/// <summary>A filter on a column that comes from outside its SELECT, and that PostgreSQL pushes into it.</summary>
/// <param name="Column">The column.</param>
/// <param name="Value">What it must equal, if that is known.</param>
/// <param name="Share">The share of the rows that it keeps. Null for an equality.</param>
internal sealed record Restriction(Column Column, Node? Value = null, Estimate? Share = null);

/// <summary>The sizes of a join's tables under their filters, and how they match. It holds for any plan of the join.</summary>
internal sealed class JoinEstimate
{
    private readonly Dictionary<JoinClass, ClassEstimate> byClass = [];

    public JoinEstimate(Estimator estimator, Join join, IReadOnlyList<Restriction> restrictions)
    {
        (Estimator, Join, Selectivity) = (estimator, join, new Selectivity(estimator, join));
        Restrictions = Spread(restrictions);
        var early = join.Conjuncts.FindAll(conjunct => conjunct.Home != Join.Top && !IsClassValue(conjunct));
        var (filters, limits) = (early.ToLookup(conjunct => conjunct.Home), Restrictions.ToLookup(limit => limit.Column.Table));
        Tables = [.. join.Tables.Select(table => new TableEstimate(this, table, [.. filters[table.Mask]], [.. limits[table]]))];
        foreach (var group in early.Where(conjunct => !ulong.IsPow2(conjunct.Home)).GroupBy(conjunct => (conjunct.Home, conjunct.IsOn)))
        {
            var isOnNulls = !group.Key.IsOn && group.All(conjunct => (conjunct.Tables & conjunct.Nest.Own) == 0);
            Conditions.Add((group.Key.Home, isOnNulls, Selectivity.Of(group)));
        }

        var last = join.Conjuncts.Where(conjunct => conjunct.Home == Join.Top && !(conjunct.IsCorrelated && join.IsSemiJoined));
        LateShare = Selectivity.Of(last);
        AntiJoined = join.Conjuncts.Aggregate(0UL, (tables, conjunct) => tables | AntiJoinedBy(conjunct));
        Classes = [.. LinkedClasses().Select(classes => Register(classes, new ClassEstimate(this, classes)))];
    }

    public Estimator Estimator { get; }

    public Join Join { get; }

    public Selectivity Selectivity { get; }

    /// <summary>Those from outside, and one for each column that must equal its class's value.</summary>
    public List<Restriction> Restrictions { get; }

    public TableEstimate[] Tables { get; }

    public ClassEstimate[] Classes { get; }

    /// <summary>The conditions between tables. Some are tested after an outer join, on columns that it may have made NULL.</summary>
    public List<(ulong Tables, bool IsOnNulls, Estimate Share)> Conditions { get; } = [];

    /// <summary>The share that the conditions keep which a rewrite tries last, and the plain statement first.</summary>
    public Estimate LateShare { get; }

    /// <summary>The tables of left joins after which only the rows without a match are kept.</summary>
    public ulong AntiJoined { get; }

    public ClassEstimate Of(JoinClass joined) => byClass[joined];

    private static bool IsClassValue(Conjunct conjunct) => Constants.Of(conjunct) is var (column, value) && column.Class?.Value == value;

    private static ulong AntiJoinedBy(Conjunct conjunct) =>
        conjunct is { IsOn: false, Node.Value: { Form: Form.Operator, Text: "is null", Children: [{ AsColumn: { } column }] } }
        && conjunct.Columns.Count == 1 && column.Table.Nest != conjunct.Nest
        && (column.Class?.DropsNulls == true || column.Facts?.NotNull == true)
            ? column.Table.Nest.All
            : 0;

    /// <summary>PostgreSQL carries an equality to the other members of a class, and to the right side of an outer join.</summary>
    private List<Restriction> Spread(IReadOnlyList<Restriction> given)
    {
        var values = Join.Classes.Where(joined => joined.Value is not null).ToDictionary(joined => joined, joined => joined.Value);
        var restrictions = new List<Restriction>();
        foreach (var restriction in given)
        {
            if (restriction is { Share: null, Column.Class: { } joined })
            {
                values.TryAdd(joined, restriction.Value);
            }
            else
            {
                restrictions.Add(restriction);
            }
        }

        foreach (var (left, right) in Join.Links.Where(link => values.ContainsKey(link.Left)))
        {
            values.TryAdd(right, values[left]);
        }

        restrictions.AddRange(values.SelectMany(entry => entry.Key.Members.Select(member => new Restriction(member, entry.Value))));
        return restrictions;
    }

    /// <summary>The classes that links tie together, whose heavy values therefore meet.</summary>
    private IEnumerable<List<JoinClass>> LinkedClasses()
    {
        var groups = Join.Classes.ToDictionary(joined => joined, joined => new List<JoinClass> { joined });
        foreach (var (left, right) in Join.Links.Where(link => groups[link.Left] != groups[link.Right]))
        {
            var (kept, added) = (groups[left], groups[right]);
            kept.AddRange(added);
            added.ForEach(joined => groups[joined] = kept);
        }

        return groups.Values.Distinct();
    }

    private ClassEstimate Register(List<JoinClass> classes, ClassEstimate estimate)
    {
        classes.ForEach(joined => byClass[joined] = estimate);
        return estimate;
    }
}
