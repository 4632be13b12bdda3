using System.Globalization;
using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>Binds the clauses of one SELECT.</summary>
internal sealed class SelectBinder(Binder binder, Select select, NameScope outer)
{
    /// <summary>PostgreSQL's own limit on a select list.</summary>
    private const int MostItems = 1664;

    private NameScope scope = null!;

    public Query Bind()
    {
        var node = select.Node;
        if (Array.Exists(node.Children, clause => clause.Children.Length > MostItems && clause.Form != Form.From)
            || select.Items.Length > MostItems)
        {
            throw new UnsupportedException(node.Start, $"more than {MostItems} items or keys");
        }

        scope = new FromBinder(binder, select, outer).Bind();
        BindWhere(node.Child(Form.Where));
        Array.ForEach(select.Items, BindItem);
        Array.ForEach(node.Child(Form.GroupBy)?.Children ?? [], BindGroupKey);
        foreach (var clause in node.Children.Where(clause => clause.Form is Form.Having or Form.Windows))
        {
            BindOutput(clause);
        }

        // A limit cannot see the SELECT's own tables. A name in it may be a variable of the caller's.
        foreach (var limit in node.All(Form.Limit))
        {
            binder.BindExpression(limit, new NameScope(outer) { Owner = select, IsUnsure = () => true }, select);
        }

        foreach (var key in node.Child(Form.OrderBy)?.Children ?? [])
        {
            select.SortKeys.Add(BindKey(key.Children[0], isGroupKey: false));
            Array.ForEach(key.Children[1..], BindOutput);
        }

        Array.ForEach(node.Child(Form.Distinct)?.Children ?? [], key => BindKey(key, isGroupKey: false));
        binder.Statement.Selects.Add(select);
        return select;
    }

    private void BindWhere(Node? where)
    {
        foreach (var conjunct in Node.ConjunctsOf(where))
        {
            binder.BindExpression(conjunct, scope, select);

            // PostgreSQL runs a correlated IN for each row.
            if (SemiJoin.Of(conjunct) is { Query: Select inner } semiJoin)
            {
                inner.IsSemiJoined = semiJoin.Operand is null ? !inner.IsGrouped && !inner.HasLimit && inner.Withs.Count == 0
                    : !inner.IsCorrelated;
            }
        }
    }

    private void BindItem(Node item)
    {
        var expression = item.Children[0];
        if (expression.Bare.Form == Form.Star)
        {
            BindStar(expression.Bare);
            return;
        }

        BindOutput(expression);
        select.Outputs.Add(expression);
        select.Names.Add(ItemNames.Of(item));

        // (x).* stands for as many columns as x has fields.
        var bare = expression.Bare;
        select.HasAllColumns &= bare.Child(Form.Unread) is null || bare.Source.LexemesOf(bare)[^1].Key != "*";
    }

    private void BindStar(Node star)
    {
        var table = star.Children is [.., var qualifier] ? scope.TableNamed!(qualifier.Text) : null;
        if (table is null && star.Children.Length > 0)
        {
            ColumnLookup.NoteWholeRow(star.Children[^1], scope);
            select.HasAllColumns = false;
            return;
        }

        var columns = new List<(string? Name, Column? Column)>();
        foreach (var item in table is null ? select.From : [table])
        {
            select.HasAllColumns &= ColumnLookup.List(item, columns);
        }

        table?.KeepsName |= star.Children.Length > 1;
        (table is null ? select.Tables : [table]).ForEach(starred => starred.IsStarred = true);
        star.Meaning = table;
        foreach (var (name, column) in columns)
        {
            select.Names.Add(name);
            select.Outputs.Add(new Node(Form.Column, name ?? "", star) { Meaning = column is null ? null : new Reference(column, false) });
        }

        if (select.Outputs.Count > MostItems)
        {
            throw new UnsupportedException(star.Start, $"more than {MostItems} columns");
        }

        if (columns.Exists(entry => entry.Column is null))
        {
            select.Doubt ??= Reason.Has("a * over columns whose names or types are not sure");
        }
    }

    /// <summary>In GROUP BY, a list in brackets stands for its members.</summary>
    private void BindGroupKey(Node key)
    {
        if (key.Bare is { Form: Form.GroupingSets } or { Form: Form.Row, Text: "" })
        {
            select.HasGroupingSets |= key.Bare.Form == Form.GroupingSets;
            Array.ForEach(key.Bare.Children, BindGroupKey);
        }
        else
        {
            select.GroupKeys.Add(BindKey(key, isGroupKey: true));
        }
    }

    /// <summary>
    /// The expression that a key stands for. A number is a position in the select list. A bare name is an item's or a
    /// column's: GROUP BY tries the columns first.
    /// </summary>
    private Node BindKey(Node key, bool isGroupKey)
    {
        var position = -1;
        if (key.Bare.Form == Form.Number && select.HasAllColumns
            && int.TryParse(key.Bare.Text, CultureInfo.InvariantCulture, out var number))
        {
            var isItem = number >= 1 && number <= select.Outputs.Count;
            position = isItem ? number - 1 : throw key.Fault($"the select list has no item {number}.");
        }
        else if (key.Bare is { Form: Form.Column, Children: [var name] } && !(isGroupKey && IsColumn(name.Text)))
        {
            position = select.Names.IndexOf(name.Text);
            if (position < 0 && select.Names.Contains(null))
            {
                scope.Doubt(Reason.Has($"a key {key.Excerpt} that may be the name which PostgreSQL gives an expression"));
                binder.BindExpression(key, new NameScope(scope) { Owner = select, IsUnsure = () => true }, select);
                return key;
            }
        }

        if (position < 0)
        {
            BindOutput(key);
            return key;
        }

        key.Bare.Meaning = new ItemReference(position, isGroupKey);
        return select.Outputs[position];
    }

    private bool IsColumn(string name) => select.Tables.Exists(table => table.Columns.Exists(column => column.Name == name)
        || (table.Names?.Contains(name) ?? table.Facts?.PositionOf(name) >= 0));

    /// <summary>Binds an expression that may hold aggregates and window functions.</summary>
    private void BindOutput(Node expression)
    {
        binder.BindExpression(expression, scope, select);
        FindCalls(expression);
    }

    private void FindCalls(Node node)
    {
        if (Functions.IsAggregate(node))
        {
            select.AggregateCalls.Add(node);
        }
        else if (node.Form != Form.Subquery)
        {
            if (node.Form == Form.Call && node.Child(Form.Window) is not null)
            {
                select.WindowCalls.Add(node);
            }

            Array.ForEach(node.Children, FindCalls);
        }
    }
}
