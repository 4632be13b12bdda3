using System.Text;
using Htw.Sql.Costing;
using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Writing;

/// <summary>Writes a rewritten SELECT: its own clauses as they were, over the new joins.</summary>
internal sealed class SelectWriter(Printer printer, Select select, Rewrite rewrite)
{
    private readonly Dictionary<Table, string> aliases = [];

    public string Write()
    {
        printer.Assumed.AddRange(rewrite.Assumed);
        return rewrite.Parts is [var only] ? WriteJoin(new JoinWriter(printer, AliasOf, only, only.Root)) : WriteMerge();
    }

    /// <summary>A table of a merged SELECT may meet another of its alias.</summary>
    private string AliasOf(Table table) => aliases.TryGetValue(table, out var alias) ? alias
        : aliases[table] = table.Select != select && printer.SharesAlias(table) ? printer.Aliases.Invent(table.Alias, "t") : table.Alias;

    private string WriteJoin(JoinWriter writer)
    {
        var items = select.Items.SelectMany(item => item.Children[0].Bare.Form == Form.Star ? Expand(writer, item) : [Item(writer, item)]);
        var sql = Opening(writer.Of).AppendJoin(", ", select.IgnoresStars ? items.DefaultIfEmpty("1") : items);
        writer.WriteFromAndWhere(sql);
        if (select.Node.Child(Form.GroupBy) is { } groups)
        {
            sql.Append(printer.NewLine).Append(writer.Of(groups));
        }

        return Closing(sql, writer.Of);
    }

    /// <summary>An item that took its name from what is now replaced is given that name.</summary>
    private static string Item(JoinWriter writer, Node item) =>
        item.Children is [var expression] && ItemNames.Namesake(expression) is { Form: Form.Column } or { Meaning: Aggregate }
            ? $"{writer.Of(item)} AS {Identifiers.Label(ItemNames.Of(item)!)}"
            : writer.Of(item);

    /// <summary>A <c>*</c> stays one for a table that is still there, so that it takes in columns which the catalog lacks.</summary>
    private IEnumerable<string> Expand(JoinWriter writer, Node item)
    {
        var star = item.Children[0].Bare;
        return select.IgnoresStars ? []
            : star.Meaning is Table { IsMerged: false } table ? [$"{writer.NameOf(table)}.*"]
            : select.Outputs.Where(output => output.Start == star.Start)
                .Select(output => $"{writer.Of(output)} AS {Identifiers.Label(output.Text)}");
    }

    /// <summary>
    /// Each part gives every group once, with its own aggregates and NULL for the others'. Grouping their union again
    /// merges them, and takes NULL keys as equal.
    /// </summary>
    private string WriteMerge()
    {
        var (alias, names) = (printer.Aliases.Invent("parts", "parts"), new Identifiers([]));
        var keyNames = rewrite.MergeKeys.Select(key => names.Invent(key.AsColumn?.Name ?? "key", "key")).ToArray();
        var valueNames = select.Join.Aggregates.ToDictionary(value => value, value => names.Invent(value.Function, "value"));
        var keys = rewrite.MergeKeys.Zip(keyNames).ToDictionary(pair => Fingerprint.Of(pair.First), pair => $"{alias}.{pair.Second}");
        var outer = printer.NewLine;
        printer.NewLine += "    ";
        var union = string.Join($"{printer.NewLine}UNION ALL", rewrite.Parts.Select(part => WritePart(part, keyNames, valueNames)));
        printer.NewLine = outer;

        var sql = Opening(Merged);
        sql.AppendJoin(", ", select.Outputs.Select((output, index) => $"{Merged(output)} AS {Identifiers.Label(select.Names[index]!)}"));
        sql.Append(outer).Append("FROM (").Append(union).Append(outer).Append("  ) AS ").Append(alias);
        sql.Append(keys.Count == 0 ? "" : $"{outer}GROUP BY {string.Join(", ", keys.Values)}");
        return Closing(sql, Merged);

        string Merged(Node node) => printer.Of(node, part => part switch
        {
            { Meaning: Aggregate aggregate } when aggregate.Join == select.Join =>
                $"{(aggregate.IsExtreme ? aggregate.Function : "max")}({alias}.{valueNames[aggregate]})",
            _ when part.IsExpression && part.ColumnsOf(select.Join).Count > 0 && keys.TryGetValue(Fingerprint.Of(part), out var key) => key,
            { Definition: { } definition, Column: var column } when column!.Table.Join == select.Join => $"({Merged(definition)})",
            _ => null,
        });
    }

    private string WritePart(RewritePart part, string[] keyNames, Dictionary<Aggregate, string> valueNames)
    {
        var writer = new JoinWriter(printer, AliasOf, part, part.Root);
        var keys = rewrite.MergeKeys.Select(key => writer.Of(key)).ToArray();

        // A NULL takes its type from the first part, unless that one has a NULL too.
        string Value(Aggregate aggregate) => part.Placement.Aggregates.Contains(aggregate) ? writer.Aggregates.Whole(aggregate)
            : part == rewrite.Parts[0] ? $"CAST(NULL AS {Types.OfDistinct(aggregate)!.Name})"
            : "NULL";
        var items = keys.Zip(keyNames, (key, name) => $"{key} AS {name}")
            .Concat(valueNames.Select(value => $"{Value(value.Key)} AS {value.Value}"));
        var sql = new StringBuilder(printer.NewLine).Append("SELECT ").AppendJoin(", ", items);
        writer.WriteFromAndWhere(sql);
        return sql.Append(keys.Length == 0 ? "" : $"{printer.NewLine}GROUP BY {string.Join(", ", keys)}").ToString();
    }

    private StringBuilder Opening(Func<Node, string> textOf) =>
        new(select.Node.Child(Form.Distinct) is { } distinct ? $"SELECT {textOf(distinct)} " : "SELECT ");

    /// <summary>A key of ORDER BY that names an item still does, as the items keep their names.</summary>
    private string Closing(StringBuilder sql, Func<Node, string> textOf)
    {
        foreach (var clause in select.Node.Children.Where(child => child.Form is Form.Having or Form.Windows or Form.OrderBy or Form.Limit))
        {
            sql.Append(printer.NewLine).Append(textOf(clause));
        }

        return sql.ToString();
    }
}
