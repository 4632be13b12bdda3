using Htw.Sql.Catalogs;
using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Normalizing;

/// <summary>The reasons to leave a SELECT as it is, whatever it costs: each is a way in which a rewrite might answer otherwise.</summary>
internal static class Doubts
{
    /// <summary>Each is written with the others in its guard.</summary>
    private const int MostLateConditions = 20;

    /// <param name="statement">The statement.</param>
    /// <param name="join">One of its joins.</param>
    /// <param name="ignoresDuplicates">Whether what reads the SELECT's rows does not count them.</param>
    public static Reason? First(Statement statement, Join join, bool ignoresDuplicates) =>
        Size(join) ?? Catalog(statement, join) ?? join.Select.Doubt ?? join.Inexact ?? Stars(join.Select) ?? UnknownFunctions(join)
        ?? NothingToSave(join.Select, ignoresDuplicates) ?? Tables(join) ?? Aggregates(join) ?? LateConditions(join);

    /// <summary>Why a SELECT must not be evaluated on more rows than PostgreSQL might have needed of it, or null.</summary>
    public static Reason? OfPartialRun(Join join) =>
        (join.Conjuncts.Find(conjunct => conjunct.IsLate)?.Node ?? join.Select.OutputClauses.FirstOrDefault(Failures.CanFail)) is { } node
            ? MightFail(node)
            : null;

    public static Reason MightFail(Node node) =>
        new(Reason.MayFail, $"{node.Excerpt} might fail on rows that the plain statement would not have tried.");

    private static Reason? Size(Join join) => join.Tables.Count switch
    {
        0 => new(Reason.OneTable, "It has no FROM, so there is no join to rewrite."),
        1 when join.Select.Doubt is null => new(Reason.OneTable, "It reads one table, so there is no join to rewrite."),
        1 => join.Select.Doubt with { Code = Reason.OneTable },
        _ => null,
    };

    private static Reason? Catalog(Statement statement, Join join)
    {
        if (statement.Catalog is null)
        {
            return new(Reason.NoCatalog, "No catalog was given, so the types of its columns and the gain of a rewrite are unknown.");
        }

        foreach (var table in join.Tables.Where(table => table is { Query: null, With: null } && table.Node.Child(Form.Unread) is null))
        {
            var missing = table.Facts switch
            {
                null => $"table {table.Alias}",
                { IsOpaque: true } => null,
                { Rows: null } => $"row count for {table.Facts.Name}",
                _ when table.Columns.Find(column => Types.Of(column).Family == TypeFamily.Unknown) is { } column => $"type for {column}",
                _ => null,
            };
            if (missing is not null)
            {
                return new(Reason.NoCatalog, $"The catalog has no {missing}.");
            }
        }

        return null;
    }

    private static Reason? Stars(Select select) =>
        select.HasAllColumns || select.IgnoresStars ? null : Reason.Has("a * over columns that are not known");

    /// <summary>A call around an aggregate can be none itself, and is made once for each group in any plan.</summary>
    private static Reason? UnknownFunctions(Join join)
    {
        bool IsInDoubt(Node node) => Functions.IsUnknown(node) && node.Find(part => (part.Meaning as Aggregate)?.Join == join) is null;
        var parts = join.Conjuncts.Select(conjunct => conjunct.Node).Concat(join.Select.OutputClauses);
        return parts.Select(part => part.Search(IsInDoubt)).FirstOrDefault(node => node is not null) is { } unknown
            ? new(
                Reason.MayVary,
                $"The {(unknown.Form == Form.Call ? "function" : "operator")} {unknown.Text} is unknown, "
                + "and may be volatile or an aggregate.")
            : null;
    }

    private static Reason? NothingToSave(Select select, bool ignoresDuplicates) =>
        select.IsGrouped || (select.WindowCalls.Count == 0 && (select.IsDistinct || (ignoresDuplicates && !select.HasLimit)))
            ? null
            : new(Reason.EveryRow, "It returns every row of the join, so there is nothing to add up or drop early.");

    private static Reason? Tables(Join join) => join.Tables.Find(Failures.MayFail) switch
    {
        null => null,
        { With.HasHiddenUse: true } table => new(Reason.Unsupported, $"It reads {table.Alias}, which is recursive or nested too deeply."),
        var table => new(
            Reason.MayFail,
            $"Reading {table.Alias} runs code that might fail or vary on rows which the join would not have read."),
    };

    private static Reason? Aggregates(Join join)
    {
        foreach (var aggregate in join.Aggregates)
        {
            var (node, arguments) = (aggregate.Node, aggregate.Node.Arguments);
            var isPlain = (arguments is [{ Form: not Form.Star }] || (arguments is [{ Children: [] }] && aggregate.Function == "count"))
                && node.Child(Form.OrderBy) is null && (aggregate.IsExtreme || aggregate.Function is "count" or "sum" or "avg");
            if (!(isPlain || (aggregate.IsDistinct && Functions.IsAggregateName(aggregate.Function)))
                || node.Find(part => part.Meaning is null && Functions.IsAggregate(part)) is not null)
            {
                return new(Reason.Unsupported, $"{node.Excerpt} cannot be put together from the results for parts of its rows.");
            }

            if (aggregate is { IsWeighted: true, Function: not "count" } && !Types.Of(aggregate.Argument!).IsExact)
            {
                return new(Reason.InexactSum, $"{node.Excerpt} is no sure sum of integers or numerics, so its digits may vary.");
            }
        }

        return null;
    }

    /// <summary>
    /// A condition that can fail is made to wait behind the join's equalities. That is not possible where they do not reach every
    /// table, nor deep within outer joins, nor in HAVING, from which PostgreSQL moves it into the subqueries. A subquery that
    /// waited would be run for each row.
    /// </summary>
    private static Reason? LateConditions(Join join)
    {
        var reached = join.Root.Own & (~join.Root.Own + 1);
        for (var before = 0UL; before != reached;)
        {
            before = reached;
            join.Classes.ForEach(joined => reached |= (joined.Tables & reached) != 0 ? joined.Tables : 0);
        }

        bool CanWait(Conjunct conjunct) =>
            (conjunct.IsOn ? MustTryEveryMatch(join, conjunct.Nest) : conjunct.Nest == join.Root && reached == join.Root.Own)
            && conjunct.Node.Find(node => node is { Form: Form.Subquery, Query: { IsCorrelated: true } or { Use: not Use.Value } }) is null;
        var late = join.Conjuncts.FindAll(conjunct => conjunct.IsLate);
        var condition = (late.Find(conjunct => !CanWait(conjunct)) ?? late.ElementAtOrDefault(MostLateConditions))?.Node
            ?? Node.ConjunctsOf(join.Select.Node.Child(Form.Having))
                .Find(node => node.Find(part => (part.Meaning as Aggregate)?.Join == join) is null && Failures.CanFail(node));
        return condition is null ? null : MightFail(condition);
    }

    /// <summary>
    /// Whether any plan must try a left join's ON for all the pairs that its equalities match: its left side is one table,
    /// whose rows only its own filters drop, and its right side is used.
    /// </summary>
    private static bool MustTryEveryMatch(Join join, Nest nest) =>
        nest.Parent == join.Root && nest.Links.Count > 0 && nest.Needs == join.Root.Own && ulong.IsPow2(join.Root.Own)
        && join.Conjuncts.Where(conjunct => conjunct.Nest == join.Root)
            .All(conjunct => conjunct.Home == join.Root.Own && SemiJoin.Of(conjunct.Node) is null)
        && join.Aggregates.Exists(aggregate => (aggregate.Tables & nest.Own) != 0);
}
