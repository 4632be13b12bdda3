using Htw.Sql.Costing;
using Htw.Sql.Model;
using Htw.Sql.Normalizing;
using Htw.Sql.Syntax;

namespace Htw.Sql.Planning;

/// <summary>Decides on each SELECT from the outermost inward, as each passes on what it asks of those that it reads.</summary>
/// <param name="statement">The statement, in normal form.</param>
/// <param name="estimator">Its estimates.</param>
/// <param name="options">Whether ties are allowed, and how long the statement is known to take.</param>
/// <param name="random">Set to rewrite at random whatever can be, for the tests.</param>
internal sealed class StatementPlanner(Statement statement, Estimator estimator, PlanOptions options, Random? random)
{
    private readonly Parameters parameters = new(statement);
    private readonly Dictionary<WithQuery, List<Demand>> demandsOnWith = [];

    /// <summary>The choice for each join that is run.</summary>
    public Dictionary<Join, Choice> Choices { get; } = [];

    /// <summary>The declared constraints by which the order of a rewritten SELECT's rows does not matter.</summary>
    public List<string> Assumed { get; } = [];

    public void Run() => Plan(statement.Query, Demand.Whole, null);

    /// <summary>A WITH query that is run once serves all of its readers.</summary>
    private static Demand Combined(WithQuery with, List<Demand> demands)
    {
        var combined = demands[0] with
        {
            IgnoresDuplicates = demands.TrueForAll(demand => demand.IgnoresDuplicates),
            KeepsOrder = demands.Select(demand => demand.KeepsOrder).FirstOrDefault(reason => reason is not null),
            Assumed = [.. demands.SelectMany(demand => demand.Assumed).Distinct()],
        };
        return with.IsInlined
            ? combined with
            {
                Filters = demands.MaxBy(demand => demand.Filters.Count)!.Filters,
                FailingFilter = demands.Select(demand => demand.FailingFilter).FirstOrDefault(node => node is not null),
            }
            : combined with
            {
                Wanted = demands.TrueForAll(demand => demand is { Wanted: not null, SortedBy: null })
                    ? demands.Max(demand => demand.Wanted)
                    : null,
                SortedBy = null,
                Filters = [],
                FailingFilter = null,
            };
    }

    /// <param name="query">The query.</param>
    /// <param name="demand">What is asked of it.</param>
    /// <param name="fixedBy">Why its text must stay as it is, whatever it holds.</param>
    private void Plan(Query query, Demand demand, Reason? fixedBy)
    {
        demand = WithOwnOrder(query, demand);
        if (query is Select select)
        {
            Plan(select, demand, fixedBy);
        }
        else
        {
            var compound = (Compound)query;
            compound.Arms.ForEach(arm => Plan(arm, Demands.OfArms(compound, demand), fixedBy));
            compound.Subqueries.ForEach(subquery => Plan(subquery, new Demand { KeepsOrder = Demands.OrderOf(subquery) }, fixedBy));
        }

        // A WITH query is read only by later ones and by the query that it serves.
        foreach (var with in Enumerable.Reverse(query.Withs).Where(with => with.Query is not Select { MergedAs: not null }))
        {
            if (demandsOnWith.TryGetValue(with, out var demands) && !with.HasHiddenUse && demands.Count == with.Uses)
            {
                Plan(with.Query!, Combined(with, demands), fixedBy);
            }
            else
            {
                var isUnused = with is { Uses: 0, HasHiddenUse: false };
                var why = isUnused ? "Nothing reads it." : "It is recursive, or read by SQL that is not understood.";
                var reason = new Reason(Reason.Unsupported, why);
                Plan(with.Query!, new Demand { KeepsOrder = reason }, reason);
            }
        }
    }

    private Demand WithOwnOrder(Query query, Demand demand)
    {
        // One row has no order, and the first rows of a total order have the same in any plan.
        var assumed = new List<string>();
        var own = RowOrder.Shows(query, options.AllowTies, assumed);
        var isSettled = query is Select select && (select.IsOneGroup
            || (demand.KeepsOrder is not null && (select.HasLimit || select.Use == Use.Array) && RowOrder.IsSorted(select, assumed)));
        var isUnsure = query.Doubt is not null && query is Compound { Arms.Count: 1 };
        return demand with
        {
            KeepsOrder = own ?? (isSettled ? null : demand.KeepsOrder) ?? (isUnsure ? query.Doubt : null),
            Assumed = assumed.Count == 0 ? demand.Assumed : [.. demand.Assumed.Union(assumed)],
        };
    }

    private void Plan(Select select, Demand demand, Reason? fixedBy)
    {
        var join = select.Join;
        var doubt = Doubts.First(statement, join, demand.IgnoresDuplicates) ?? fixedBy ?? parameters.DoubtOf(join) ?? demand.KeepsOrder
            ?? (demand.FailingFilter is { } filter ? Doubts.MightFail(filter) : null)
            ?? (select.IsCorrelated || select.IsSemiJoined || EarlyStop.Of(select, demand) is not null ? Doubts.OfPartialRun(join) : null);
        var plain = statement.Catalog is null ? null : PlainPlanOf(select, demand);
        var choice = Choices[join] = doubt is not null ? Choice.InDoubt(doubt, plain, demand)
            : random is not null ? Choice.AtRandom(plain!, random)
            : Choice.ByCost(plain!, demand, (options.MeasuredSeconds ?? 0) * Costs.Second);
        Assumed.AddRange(choice.Rewrite is null ? [] : demand.Assumed);

        var demands = new Demands(join, demand, plain);
        foreach (var table in join.Tables.Where(table => table.Query is not null))
        {
            if (table.With is { } with)
            {
                demandsOnWith.TryAdd(with, []);
                demandsOnWith[with].Add(demands.Of(table));
            }
            else
            {
                var keepsName = table.Definition is not null && (table.KeepsName || statement.HidesNames);
                var viewStays = keepsName ? new Reason(Reason.Unsupported, "The view's text cannot stand for its name here.") : null;
                Plan(table.Query!, demands.Of(table), fixedBy ?? viewStays);
            }
        }

        foreach (var subquery in join.Subqueries)
        {
            Plan(subquery, demands.Of(subquery), fixedBy ?? IsInKey(select, subquery));
        }
    }

    /// <summary>PostgreSQL matches a key with the select list by their texts, which two rewrites would make differ.</summary>
    private static Reason? IsInKey(Select select, Query subquery) =>
        (select.Node.Child(Form.GroupBy) is not null || select.IsDistinct)
        && select.GroupKeys.Concat(select.IsDistinct ? select.SortKeys : []).Concat(select.Node.Child(Form.Distinct)?.Children ?? [])
            .Any(key => key.Find(node => node.Form == Form.Subquery) is not null)
        && select.OutputClauses.Any(clause => clause.Find(node => node.Meaning == subquery) is not null)
            ? Reason.Has("a place in a SELECT that groups or sorts by a subquery")
            : null;

    private PlainPlan? PlainPlanOf(Select select, Demand demand) =>
        Demands.Restrictions(select, demand) is { Count: > 0 } restrictions && select.Join.Tables.Count <= Join.MostTables
            ? new PlainPlan(new JoinEstimate(estimator, select.Join, restrictions))
            : estimator.PlanOf(select.Join);
}
