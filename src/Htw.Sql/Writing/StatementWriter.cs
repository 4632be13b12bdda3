using System.Text;
using Htw.Sql.Binding;
using Htw.Sql.Costing;
using Htw.Sql.Syntax;

namespace Htw.Sql.Writing;

/// <summary>
/// Writes a query with each group of a <see cref="Step"/> as a subquery in FROM. Every table is read once, so a row of
/// a subquery stands for exactly its weight in rows of its tables' join. Nothing here rests on a key or an estimate.
/// </summary>
internal sealed class StatementWriter(Query query, Placement placement)
{
    private const string Indent = "    ";

    private readonly Names aliases = new(query.Tables.Select(table => table.Alias.Text));
    private int groupCount;

    public string Write(Step root)
    {
        var block = BlockOf(root, "\n");
        var sql = new StringBuilder(query.IsDistinct ? "SELECT DISTINCT " : "SELECT ");
        sql.AppendJoin(", ", query.Items.Select(item => Item(block, item)));
        block.WriteFromAndWhere(sql, "\n");
        if (query.GroupKeys.Count > 0)
        {
            sql.Append("\nGROUP BY ")
                .AppendJoin(", ", query.GroupKeys.Select(key => key.Item is { } item ? $"{item + 1}" : block.Of(key.Written)));
        }

        // A key of ORDER BY that names an item still does, as the items keep their names.
        foreach (var clause in query.Select.Children.Where(child => child.Form is Form.Having or Form.OrderBy or Form.Limit))
        {
            sql.Append('\n').Append(block.Of(clause));
        }

        return sql.ToString();
    }

    /// <summary>An item that took its name from what is now replaced is given that name.</summary>
    private static string Item(Block block, Node item) =>
        item.Children is [var expression]
            && ItemNames.Namesake(expression) is { } namesake
            && (namesake.Form == Form.Column || Aggregate.IsCall(namesake))
            ? $"{block.Of(item)} AS {Names.Label(namesake.Text)}"
            : block.Of(item);

    private Block BlockOf(Step join, string indent) =>
        new(query, placement, join.Tables, [.. join.Groups.Select(group => Group(group, indent + Indent))]);

    private Subquery Group(Step group, string indent)
    {
        var tables = group.Tables;
        var block = BlockOf(group.Left!, indent);
        var subquery = new Subquery(tables, aliases.Invent($"bag{++groupCount}", "bag"));
        var (names, items, keys) = (new Names([]), new List<string>(), new List<string>());
        string? Expose(string? expression, string wish)
        {
            if (expression is null)
            {
                return null;
            }

            var name = names.Invent(wish, "value");
            items.Add($"{expression} AS {name}");
            return $"{subquery.Alias}.{name}";
        }

        foreach (var column in placement.ColumnsOutOf(tables))
        {
            keys.Add(block.Of(column));
            subquery.Columns[column] = Expose(keys[^1], column.Name)!;
        }

        foreach (var joined in placement.ClassesOutOf(tables))
        {
            if (joined.Members.Find(subquery.Columns.ContainsKey) is { } member)
            {
                subquery.Classes[joined] = subquery.Columns[member];
                continue;
            }

            keys.Add(block.Of(joined)[0]);
            subquery.Classes[joined] = Expose(keys[^1], joined.Members.Find(column => (column.Table.Mask & tables) != 0)!.Name)!;
        }

        if (query.Aggregates.Exists(aggregate => aggregate.IsWeighted && !placement.IsWithin(aggregate, tables)))
        {
            subquery.Weight = Expose(block.Weight(), "n");
        }

        foreach (var aggregate in query.Aggregates.Where(aggregate => placement.IsWithin(aggregate, tables)))
        {
            var (value, count) = block.PartialOf(aggregate);
            subquery.Partials[aggregate] = new(
                Expose(value, aggregate.Function == "avg" ? "sum" : aggregate.Function),
                Expose(count, "count"));
        }

        var sql = new StringBuilder("(").Append(indent).Append("SELECT ").AppendJoin(", ", items);
        block.WriteFromAndWhere(sql, indent);

        // Without a key there is one group, which must be missing if there is no row.
        sql.Append(indent)
            .Append(keys.Count > 0 ? $"GROUP BY {string.Join(", ", keys)}" : items.Count > 0 ? "HAVING count(*) > 0" : "LIMIT 1");
        subquery.Source = sql.Append(indent.AsSpan(0, indent.Length - (Indent.Length / 2)))
            .Append(") AS ")
            .Append(subquery.Alias)
            .ToString();
        return subquery;
    }
}
