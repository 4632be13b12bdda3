using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>Finds tables and columns by name, as PostgreSQL does. A join's ON sees only the tables from its first one on.</summary>
internal sealed class Scope(Query query, Catalog? catalog)
{
    /// <summary>The most tables in FROM.</summary>
    public const int MostTables = 1000;

    /// <summary>The most tables that are searched for all unqualified names together, which would else take quadratic time.</summary>
    private const int MostSearched = 5_000_000;

    private static readonly HashSet<string> SystemColumns = Words.Set("ctid oid tableoid xmin xmax cmin cmax");

    private readonly Dictionary<string, Table> byAlias = [];
    private readonly Dictionary<(int Table, string Name), Column> columns = [];
    private int searched;

    public void Add(Node node)
    {
        var parts = Array.FindAll(node.Children, child => child.Form == Form.Name);
        var alias = node.Child(Form.Alias)?.Children.FirstOrDefault() ?? parts[^1];
        var facts = catalog?.Find(parts.Length > 1 ? parts[^2].Text : null, parts[^1].Text);
        if (catalog is not null && facts is null)
        {
            var hint = catalog.Tables.FirstOrDefault(table => table.Name.Equals(parts[^1].Text, StringComparison.OrdinalIgnoreCase));
            var name = query.Source.Excerpt(parts[0].Start, parts[^1].End);
            var near = hint is null ? "" : $" It has \"{hint.Name}\"{(hint.Schema is null ? "" : $" in the schema \"{hint.Schema}\"")}.";
            throw query.Source.Fault(parts[0].Start, $"unknown table {name}: the catalog has none of that name.{near}");
        }

        if (query.Tables.Count == MostTables)
        {
            var (line, column) = query.Source.Place(node.Start);
            throw new InputLimitException(nameof(MostTables), $"FROM has more tables than the limit of {MostTables}.", line, column);
        }

        if (node.Child(Form.Alias)?.Children is [_, _, ..] names)
        {
            facts = facts is null ? null : facts.Renamed(Array.ConvertAll(names[1..], name => name.Text))
                ?? throw new BeyondException(names[1].Start, "two columns of one name");
        }

        query.Tables.Add(new Table(query.Tables.Count, node, alias, facts));
        if (!byAlias.TryAdd(alias.Text, query.Tables[^1]))
        {
            throw node.Child(Form.Alias) is null && (parts.Length > 1 || byAlias[alias.Text].Node.Children is [_, { Form: Form.Name }, ..])
                ? new BeyondException(node.Start, "two tables of one name")
                : query.Source.Fault(alias.Start, $"the table name {query.Source.Excerpt(alias)} is used twice: give each use an alias.");
        }
    }

    public Table TableNamed(Node qualifier, int first = 0) => byAlias.TryGetValue(qualifier.Text, out var table) && table.Index >= first
        ? table
        : throw query.Source.Fault(qualifier.Start, $"unknown table {query.Source.Excerpt(qualifier)}: FROM has none of that name here.");

    /// <summary>Null if only a catalog could tell the column's table.</summary>
    public Column? Resolve(Node reference, int first)
    {
        var name = reference.Children[^1];
        if (reference.Children.Length == 1)
        {
            return Find(name, first, query.Tables.Count);
        }

        var table = TableNamed(reference.Children[^2], first);
        return Has(table, name.Text) == false ? throw Unknown(name, $"the table {table.Facts!.Name} has") : Use(table, name.Text);
    }

    /// <summary>The one column of a name among a range of tables. Null if only a catalog could tell.</summary>
    public Column? Find(Node name, int first, int end)
    {
        if ((searched += end - first) > MostSearched)
        {
            throw new BeyondException(name.Start, "too many columns without a qualifier for so many tables");
        }

        Table? sure = null, possible = null;
        var possibleCount = 0;
        for (var index = first; index < end; index++)
        {
            var table = query.Tables[index];
            var has = Has(table, name.Text);
            if (has == false || columns.GetValueOrDefault((index, name.Text)) is { IsMerged: true })
            {
                continue;
            }

            if (has is null)
            {
                (possible, possibleCount) = (table, possibleCount + 1);
            }
            else
            {
                sure = sure is null ? table : throw query.Source.Fault(
                    name.Start,
                    $"the column {query.Source.Excerpt(name)} is ambiguous: {sure.Alias.Text} and {table.Alias.Text} both have it.");
            }
        }

        if (sure is null && possibleCount != 1)
        {
            return possibleCount == 0 ? throw Unknown(name, "the tables here have") : null;
        }

        return Use(sure ?? possible!, name.Text);
    }

    /// <summary>Whether any table is known to have a column of this name.</summary>
    public bool IsColumn(string name) => query.Tables.Exists(table => Has(table, name) == true);

    /// <summary>Where the catalog lists no columns, a table has those that the statement has named of it, and perhaps more.</summary>
    private bool? Has(Table table, string name) =>
        table.Facts is { Columns.Count: > 0 } facts ? facts.Find(name) is not null
            : columns.ContainsKey((table.Index, name)) ? true
            : null;

    private Column Use(Table table, string name)
    {
        if (!columns.TryGetValue((table.Index, name), out var column))
        {
            table.Columns.Add(columns[(table.Index, name)] = column = new Column(table, name));
        }

        return column;
    }

    private Exception Unknown(Node name, string owner) => SystemColumns.Contains(name.Text) || byAlias.ContainsKey(name.Text)
        ? new BeyondException(name.Start, "a system column or a whole row")
        : query.Source.Fault(name.Start, $"unknown column {query.Source.Excerpt(name)}: in the catalog, {owner} none of that name.");
}
