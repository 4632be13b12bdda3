using Htw.Sql.Expressions;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>Binds the tables and joins of one SELECT.</summary>
internal sealed class FromBinder(Binder binder, Select select, NameScope outer)
{
    /// <summary>The most tables in one FROM.</summary>
    public const int MostTables = 1000;

    /// <summary>A query that reads a longer chain of queries is taken as an unknown table, so that no pass recurses deeper.</summary>
    private const int LongestChain = 100;

    private readonly Dictionary<string, int> positions = [];
    private bool isUnsure;

    /// <summary>The scope of the SELECT's other clauses.</summary>
    public NameScope Bind()
    {
        foreach (var joined in select.Node.Child(Form.From)?.Children ?? [])
        {
            select.From.Add(BindItem(joined));
        }

        return ScopeOf(select.From, first: 0);
    }

    /// <summary>
    /// A catalog need not list the system's tables, and one that was written by hand or by an older Htw has no sequences.
    /// </summary>
    private static bool MayBeUnlisted(string? schema, string name) => schema is "pg_catalog" or "information_schema" or "pg_toast"
        || (schema is null && name.StartsWith("pg_", StringComparison.Ordinal))
        || name.EndsWith("_seq", StringComparison.Ordinal);

    /// <summary>The names of a table's columns, of which a list gives the first.</summary>
    private static IReadOnlyList<string?>? Renamed(IReadOnlyList<string?>? names, Node[] list) =>
        list.Length == 0 ? names : [.. list.Select(name => name.Text), .. (names ?? []).Skip(list.Length)];

    private NameScope ScopeOf(IReadOnlyList<FromItem> items, int first, bool isLateral = false) => new(outer)
    {
        Owner = select,
        Items = items,
        TableNamed = alias => positions.TryGetValue(alias, out var position) && position >= first ? select.Tables[position] : null,
        IsUnsure = () => isUnsure || isLateral,
    };

    private FromItem BindItem(Node node)
    {
        if (node.Form != Form.Joined)
        {
            return BindTable(node, isLateral: false);
        }

        var first = select.Tables.Count;
        var item = BindItem(node.Children[0]);
        foreach (var join in node.Children.AsSpan(1))
        {
            var pair = new JoinedPair(item, BindItem(join.Children[0]), join);
            var scope = ScopeOf([pair], first);
            select.Obstacle ??= pair.Kind == "full" ? "a FULL JOIN" : null;
            if (pair.On is { } on)
            {
                binder.BindExpression(on, scope, select);
            }

            foreach (var name in join.Child(Form.Natural) is null ? join.Child(Form.Using)?.Children ?? [] : CommonNames(pair, join, scope))
            {
                BindShared(pair, name, scope);
            }

            item = pair;
        }

        return item;
    }

    private Node[] CommonNames(JoinedPair pair, Node join, NameScope scope)
    {
        List<(string? Name, Column? Column)> left = [], right = [];
        var isWhole = ColumnLookup.List(pair.Left, left) & ColumnLookup.List(pair.Right, right);
        if (!isWhole || left.Concat(right).Any(entry => entry.Name is null))
        {
            isUnsure = true;
            select.UnknownJoinColumn ??= join;
            scope.Doubt(Reason.Has("a NATURAL JOIN of tables whose columns are not known"));
        }

        var names = left.Select(entry => entry.Name).Intersect(right.Select(entry => entry.Name)).OfType<string>();
        return [.. names.Select(name => new Node(Form.Name, name, join))];
    }

    private void BindShared(JoinedPair pair, Node name, NameScope scope)
    {
        if (name.Form == Form.Unread)
        {
            isUnsure = true;
            Binder.NoteUnread(name, scope);
            return;
        }

        var (left, isLeftExact) = ColumnLookup.Find(binder, name, pair.Left, scope);
        var (right, isRightExact) = ColumnLookup.Find(binder, name, pair.Right, scope);
        if (left is null || right is null)
        {
            select.UnknownJoinColumn ??= name;
            scope.Doubt(Reason.Has($"a USING whose columns {name.Text} cannot be told"));
            pair.Shared.Add(new SharedColumn(name.Text, left, right, null, IsExact: false));
            return;
        }

        left.MustBeColumn = right.MustBeColumn = true;
        if (!isLeftExact || !isRightExact)
        {
            select.Obstacle ??= $"a USING of the column {name.Text}, which an earlier one may have cast";
        }

        var type = Types.Of(left);
        var isExact = pair.Kind != "full" && isLeftExact && isRightExact && type.EqualMeansSame && type == Types.Of(right)
            && (left.Facts?.Type == right.Facts?.Type || type.Name is "int2" or "int4" or "int8");
        pair.Shared.Add(new SharedColumn(name.Text, left, right, pair.Kind == "right" ? right : left, isExact));
    }

    private Table BindTable(Node node, bool isLateral)
    {
        if (node.Form == Form.Lateral)
        {
            select.Obstacle ??= "LATERAL";
            return node.Children[0].Form == Form.Table ? BindTable(node.Children[0], isLateral: true)
                : throw node.Fault("LATERAL must stand before a subquery or a function.");
        }

        if (select.Tables.Count == MostTables)
        {
            var (line, column) = node.Source.Place(node.Start);
            throw new InputLimitException(nameof(MostTables), $"FROM has more tables than the limit of {MostTables}.", line, column);
        }

        var parts = node.All(Form.Name);
        var aliases = node.Child(Form.Alias)?.Children ?? [];
        var alias = aliases.FirstOrDefault() ?? parts.LastOrDefault();
        var scope = isLateral ? ScopeOf([.. select.Tables], first: 0, isLateral) : new NameScope(outer) { Owner = select };
        var table = Describe(node, scope, alias?.Text ?? "subquery", parts, aliases is [_, .. var list] ? list : []);
        node.Meaning = table;
        select.Tables.Add(table);
        select.Depth = Math.Max(select.Depth, (table.Query?.Depth ?? -1) + 1);
        select.IsCorrelated |= table.With?.Query?.IsCorrelated == true;
        if (alias is null)
        {
            select.Obstacle ??= "a subquery without an alias";
        }
        else if (!positions.TryAdd(alias.Text, select.Tables.Count - 1))
        {
            // Two tables of one name may be told apart by their schemas.
            var other = select.Tables[positions[alias.Text]].Node;
            if (aliases.Length > 0 || other.Child(Form.Alias) is not null || parts.Length + other.All(Form.Name).Length <= 2)
            {
                throw alias.Fault($"the table name {alias.Excerpt} is used twice: give each use an alias.");
            }

            (isUnsure, select.UnknownJoinColumn) = (true, select.UnknownJoinColumn ?? alias);
            scope.Doubt(Reason.Has("two tables of one name"));
        }

        return table;
    }

    private Table Describe(Node node, NameScope scope, string alias, Node[] parts, Node[] list)
    {
        if (node.Child(Form.Unread) is { } unread)
        {
            isUnsure |= parts.Length == 0;
            Binder.NoteUnread(new Node(Form.Unread, unread.Text, node), scope);
            return new Table(select, node, alias, binder.NextTableId()) { Names = Renamed(null, list), IsOpen = true };
        }

        var with = parts is [var only] ? scope.FindWith(only.Text) : null;
        if (parts.Length > 0 && with is null)
        {
            return DescribeRelation(node, alias, parts, list);
        }

        var query = with is null ? binder.BindQuery(node.Children[0], scope) : with.Query;
        var names = query is { HasAllColumns: true } ? query.Names : null;
        var renamed = Renamed(Renamed(names, with?.Node.Child(Form.Alias)?.Children ?? []), list);
        with?.Uses += 1;
        with?.HasHiddenUse |= !(query?.Depth < LongestChain);
        return new Table(select, node, alias, binder.NextTableId())
        {
            Query = with is null || query?.Depth < LongestChain ? query : null,
            With = with,
            Names = renamed,
            IsOpen = names is null || renamed!.Contains(null),
        };
    }

    private Table DescribeRelation(Node node, string alias, Node[] parts, Node[] list)
    {
        var (schema, name) = (parts.Length > 1 ? parts[^2].Text : null, parts[^1].Text);
        var catalog = binder.Statement.Catalog;
        var facts = catalog?.Find(schema, name);
        if (catalog is not null && facts is null && !MayBeUnlisted(schema, name))
        {
            var hint = catalog.Tables.FirstOrDefault(table => table.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            var near = hint is null ? "" : $" It has \"{hint.Name}\"{(hint.Schema is null ? "" : $" in the schema \"{hint.Schema}\"")}.";
            var written = node.Source.Excerpt(parts[0].Start, parts[^1].End);
            throw parts[0].Fault($"unknown table {written}: the catalog has none of that name.{near}");
        }

        if (schema is null)
        {
            binder.NoteTableName(name);
        }

        var definition = facts is null ? null : binder.BindView(facts, node);
        return new Table(select, node, alias, binder.NextTableId())
        {
            Facts = facts,
            Definition = definition,
            Query = definition?.Query,
            Names = list.Length == 0 || facts is null ? null : Renamed([.. facts.Columns.Select(column => column.Name)], list),
            IsOpen = facts is not { Columns.Count: > 0 },
        };
    }
}
