using System.Globalization;
using Htw.Sql.Catalogs;
using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>
/// Turns a statement's tree into a <see cref="Query"/>: its tables, the classes of equal columns, and what else it asks.
/// </summary>
internal sealed class Binder
{
    private const string NeedsCatalog = "a join column whose table only a catalog can tell";

    /// <summary>PostgreSQL's own limit on a select list.</summary>
    private const int MostItems = 1664;

    private readonly Query query;
    private readonly Scope scope;
    private readonly Dictionary<string, Aggregate> aggregates = [];

    private Binder(SqlText source, Catalog? catalog)
    {
        query = new Query(source, Parsing.Parse(source));
        scope = new Scope(query, catalog);
    }

    /// <exception cref="InvalidInputException">A syntax error, or a name that is unknown or ambiguous.</exception>
    /// <exception cref="BeyondException">The statement is not one SELECT over inner joins.</exception>
    public static Query Bind(SqlText source, Catalog? catalog) => new Binder(source, catalog).Run();

    private Query Run()
    {
        var select = query.Select;
        var keyCounts = select.Children.Where(clause => clause.Form is Form.GroupBy or Form.OrderBy)
            .Select(clause => clause.Children.Length);
        if (keyCounts.Append(query.Items.Length).Max() > MostItems)
        {
            throw new BeyondException(select.Start, $"more than {MostItems} items or keys");
        }

        foreach (var joined in (select.Child(Form.From) ?? throw new BeyondException(select.Start, "no FROM")).Children)
        {
            BindJoins(joined);
        }

        BindConditions(select.Child(Form.Where), first: 0);
        Array.ForEach(query.Items, item => BindItem(item.Children[0]));
        foreach (var key in select.Child(Form.GroupBy)?.Children ?? [])
        {
            query.GroupKeys.Add(BindKey(key, columnsFirst: true));
        }

        Array.ForEach(select.Child(Form.Having)?.Children ?? [], BindOutput);
        foreach (var key in select.Child(Form.OrderBy)?.Children ?? [])
        {
            query.SortKeys.Add(BindKey(key.Children[0], columnsFirst: false));
        }

        query.Classes.RemoveAll(joined => joined.Members.Count == 0);
        return query;
    }

    private void BindJoins(Node source)
    {
        if (source.Form == Form.Table)
        {
            scope.Add(source);
            return;
        }

        var first = query.Tables.Count;
        BindJoins(source.Children[0]);
        foreach (var join in source.Children.AsSpan(1))
        {
            var middle = query.Tables.Count;
            BindJoins(join.Children[0]);
            BindConditions(join.Child(Form.On), first);
            foreach (var name in join.Child(Form.Using)?.Children ?? [])
            {
                Merge(name, scope.Find(name, first, middle), scope.Find(name, middle, query.Tables.Count));
            }
        }
    }

    private void Merge(Node name, Column? left, Column? right)
    {
        if (left is null || right is null)
        {
            throw new BeyondException(name.Start, NeedsCatalog);
        }

        if (!CanEquate(left, right))
        {
            query.Doubt ??= $"USING compares {left} and {right}, whose types or collations differ or are unusual.";
        }

        right.IsMerged = true;
        left.IsWidened |= right.IsWidened || left.Facts?.Type != right.Facts?.Type || !left.Type.EqualMeansSame;
        Equate(left, right);
    }

    private void BindConditions(Node? clause, int first)
    {
        var conjuncts = new List<Node>();
        clause?.Children[0].AddConjunctsTo(conjuncts);
        foreach (var conjunct in conjuncts)
        {
            var columns = ColumnsIn(conjunct, first);
            if (conjunct.Bare is { Form: Form.Operator, Text: "=", Children: [var a, var b] }
                && (a.Bare.Form, b.Bare.Form) is (Form.Column, Form.Column))
            {
                var left = query.AsColumn(a) ?? throw new BeyondException(a.Start, NeedsCatalog);
                var right = query.AsColumn(b) ?? throw new BeyondException(b.Start, NeedsCatalog);
                if (left != right && CanEquate(left, right))
                {
                    Equate(left, right);
                    continue;
                }
            }

            query.Conjuncts.Add(new Conjunct(conjunct, columns));
        }
    }

    /// <summary>Columns of unknown type make a vertex, as a statement with one is never rewritten.</summary>
    private static bool CanEquate(Column left, Column right) =>
        left.Type.Family == TypeFamily.Unknown || right.Type.Family == TypeFamily.Unknown
        || (left.Type.Equality is { } equality && equality == right.Type.Equality);

    private void Equate(Column left, Column right)
    {
        if (left.Class is null && right.Class is null)
        {
            query.Classes.Add(new JoinClass());
        }

        var kept = (left.Class?.Members.Count ?? 0) >= (right.Class?.Members.Count ?? 0) ? left.Class ?? query.Classes[^1] : right.Class!;
        foreach (var column in (ReadOnlySpan<Column>)[left, right])
        {
            var old = column.Class;
            if (old != kept)
            {
                foreach (var member in old?.Members ?? [column])
                {
                    kept.Members.Add(member);
                    kept.Tables |= member.Table.Mask;
                    member.Class = kept;
                }

                old?.Members.Clear();
            }
        }
    }

    private void BindItem(Node expression)
    {
        if (expression.Form != Form.Star)
        {
            BindOutput(expression);
        }
        else if (expression.Children is [.., var qualifier])
        {
            scope.TableNamed(qualifier).IsStarred = true;
        }
        else
        {
            query.Tables.ForEach(table => table.IsStarred = true);
        }
    }

    /// <summary>
    /// A number is a position in the select list. A bare name is an item's or a column's: GROUP BY tries the columns
    /// first.
    /// </summary>
    private Key BindKey(Node key, bool columnsFirst)
    {
        var hasStar = query.Tables.Exists(table => table.IsStarred);
        if (key.Bare.Form == Form.Number && int.TryParse(key.Bare.Text, CultureInfo.InvariantCulture, out var position) && !hasStar)
        {
            return position >= 1 && position <= query.Items.Length
                ? new Key(key, position - 1, query.Items[position - 1].Children[0])
                : throw query.Source.Fault(key.Start, $"the select list has no item {position}.");
        }

        if (key.Bare is { Form: Form.Column, Children: [var name] } && !(columnsFirst && scope.IsColumn(name.Text)))
        {
            if (Array.FindIndex(query.Items, item => ItemNames.Of(item) == name.Text) is >= 0 and var found)
            {
                return new Key(key, found, query.Items[found].Children[0]);
            }

            if (query.Tables.Exists(table => table.IsStarred && table.Facts?.Find(name.Text) is not null))
            {
                return new Key(key, null, key);
            }

            if (Array.Exists(query.Items, item => ItemNames.MayBeNamed(item, name.Text)))
            {
                throw new BeyondException(key.Start, "a key that may be the name which PostgreSQL gives an expression");
            }
        }

        BindOutput(key);
        return new Key(key, null, key);
    }

    private void BindOutput(Node node)
    {
        if (Aggregate.IsCall(node))
        {
            var aggregate = new Aggregate(node, ColumnsIn(node, first: 0));
            var signature = query.Signature(node);
            if (aggregates.TryAdd(signature, aggregate))
            {
                query.Aggregates.Add(aggregate);
            }

            query.AggregateOf[node] = aggregates[signature];
        }
        else if (node.Form == Form.Column)
        {
            BindColumn(node, first: 0)?.IsOutput = true;
        }
        else
        {
            Array.ForEach(node.Children, BindOutput);
        }
    }

    private List<Column> ColumnsIn(Node node, int first)
    {
        var columns = new List<Column>(2);
        Collect(node);
        return columns.Count > 1 ? [.. columns.Distinct()] : columns;

        void Collect(Node part)
        {
            if (part.Form == Form.Column && BindColumn(part, first) is { } column)
            {
                columns.Add(column);
            }

            foreach (var child in part.Children)
            {
                Collect(child);
            }
        }
    }

    private Column? BindColumn(Node reference, int first)
    {
        var column = scope.Resolve(reference, first);
        if (column is null)
        {
            query.Doubt ??= $"The catalog does not tell the table of the column {query.Source.Excerpt(reference)}.";
            return null;
        }

        if (column.IsWidened && reference.Children.Length == 1)
        {
            query.Doubt ??= $"{query.Source.Excerpt(reference)} stands for columns of USING that may differ in type or spelling.";
        }

        return query.ColumnOf[reference] = column;
    }
}
