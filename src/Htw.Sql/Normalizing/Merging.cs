using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Normalizing;

/// <summary>
/// Decides which subqueries, WITH queries and views are merged into the SELECT that reads them. As in PostgreSQL, those are
/// the plain joins. Their tables can then be grouped with the others.
/// </summary>
internal static class Merging
{
    /// <summary>A column's expression is written out at each use, so a chain of merges could double it again and again.</summary>
    private const int LargestExpression = 200;

    public static void Run(Statement statement)
    {
        foreach (var select in statement.Selects.Where(select => select is { Doubt: null, Obstacle: null, HasGroupingSets: false }))
        {
            select.From.ForEach(item => Visit(statement, item, isNullable: false));
        }
    }

    private static void Visit(Statement statement, FromItem item, bool isNullable)
    {
        if (item is JoinedPair pair)
        {
            Visit(statement, pair.Left, isNullable || pair.Kind == "right");
            Visit(statement, pair.Right, isNullable || pair.Kind == "left");
        }
        else if (item is Table { Query: Select inner } table && CanMove(statement, table) && IsPlainJoin(inner)
            && table.Columns.TrueForAll(column => CanStandFor(column, isNullable)))
        {
            (table.IsMerged, inner.MergedAs) = (true, table);
        }
    }

    private static bool CanMove(Statement statement, Table table) => table switch
    {
        { With: { } with } => with is { IsInlined: true, Uses: 1, HasHiddenUse: false, Query.IsCorrelated: false } && !statement.HidesNames,
        { Definition: not null } => !statement.HidesNames,
        _ => true,
    };

    /// <summary>An item that is not used is not written, so none may hold a parameter or have an effect.</summary>
    private static bool IsPlainJoin(Select select) =>
        select is { Doubt: null, Obstacle: null, HasAllColumns: true, IsGrouped: false }
            and { Tables.Count: > 0, Withs.Count: 0, WindowCalls.Count: 0 }
        && Array.TrueForAll(select.Node.Children, clause => clause.Form is Form.Item or Form.From or Form.Where)
        && select.Outputs.TrueForAll(output => output.Find(node => Functions.IsUnknown(node)
            || node is { Form: Form.Subquery or Form.Parameter } or { Form: Form.Operator, Text: "collate" }) is null);

    /// <summary>
    /// On a row that an outer join fills with NULLs, only a plain column is sure to be NULL. A constant would be taken for a
    /// position in GROUP BY, and a subquery cannot name a grouped expression. A written row compares otherwise than a stored one.
    /// </summary>
    private static bool CanStandFor(Column column, bool isNullable)
    {
        if (column.Definition is not { } definition || definition.Search(node => node.Meaning is Reference { IsOuter: true }) is not null)
        {
            return false;
        }

        var size = 0;
        return definition.AsColumn is not null
            || (!isNullable && !column.MustBeColumn && definition.Find(node => node.Form == Form.Row) is null
                && definition.Search(node => node.Column is not null) is not null
                && definition.Search(_ => ++size > LargestExpression) is null);
    }
}
