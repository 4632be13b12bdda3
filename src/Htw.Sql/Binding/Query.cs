using Htw.Sql.Catalogs;
using Htw.Sql.Syntax;

namespace Htw.Sql.Binding;

/// <summary>A SELECT whose names are resolved. Sets of tables are masks, which hold only up to <see cref="MostTablesInMask"/>.</summary>
internal sealed class Query(SqlText source, Node select)
{
    /// <summary>The last bit of a mask stands for the statement's own clauses.</summary>
    public const int MostTablesInMask = 63;

    public SqlText Source => source;

    public Node Select => select;

    public List<Table> Tables { get; } = [];

    public List<JoinClass> Classes { get; } = [];

    /// <summary>The conjuncts of WHERE and ON, but for the equalities that <see cref="Classes"/> stand for.</summary>
    public List<Conjunct> Conjuncts { get; } = [];

    /// <summary>Each different aggregate once.</summary>
    public List<Aggregate> Aggregates { get; } = [];

    public Dictionary<Node, Column> ColumnOf { get; } = [];

    public Dictionary<Node, Aggregate> AggregateOf { get; } = [];

    public Node[] Items { get; } = Array.FindAll(select.Children, child => child.Form == Form.Item);

    /// <summary>The keys of GROUP BY, and then of ORDER BY.</summary>
    public List<Key> GroupKeys { get; } = [];

    public List<Key> SortKeys { get; } = [];

    /// <summary>The first thing that the binder met for which the statement must stay as it is.</summary>
    public string? Doubt { get; set; }

    public bool IsDistinct => select.Child(Form.Distinct) is not null;

    public bool IsGrouped => Aggregates.Count > 0 || GroupKeys.Count > 0 || select.Child(Form.Having) is not null;

    public ulong AllTables => (1UL << Tables.Count) - 1;

    /// <summary>The column that an expression is, if it is no more than one.</summary>
    public Column? AsColumn(Node node) => node.Bare.Form == Form.Column ? ColumnOf.GetValueOrDefault(node.Bare) : null;

    /// <summary>A text that two expressions share if they differ only in spacing, case, brackets and qualifiers.</summary>
    public string Signature(Node node) => node.Bare switch
    {
        var bare when AsColumn(bare) is { } column => $"<{column.Table.Index} {column.Name.Length} {column.Name}>",
        { Form: Form.Type or Form.Keyword } leaf => $"<{leaf.Form} {source.Slice(leaf)}>",
        var other => $"<{other.Form} {other.Text.Length} {other.Text}{string.Concat(other.Children.Select(Signature))}>",
    };
}

/// <summary>One use of a table in FROM.</summary>
internal sealed class Table(int index, Node node, Node alias, CatalogTable? facts)
{
    public int Index => index;

    public ulong Mask => 1UL << index;

    public Node Node => node;

    /// <summary>The name by which the statement calls it.</summary>
    public Node Alias => alias;

    public CatalogTable? Facts => facts;

    /// <summary>The columns that the statement names.</summary>
    public List<Column> Columns { get; } = [];

    /// <summary>Whether the select list takes all of its columns.</summary>
    public bool IsStarred { get; set; }
}

/// <summary>A column of one use of a table.</summary>
internal sealed class Column(Table table, string name)
{
    public Table Table => table;

    public string Name => name;

    public CatalogColumn? Facts { get; } = table.Facts?.Find(name);

    public SqlType Type => Facts?.SqlType ?? SqlType.Unknown;

    public JoinClass? Class { get; set; }

    /// <summary>Whether the select list, GROUP BY, HAVING or ORDER BY names it outside an aggregate.</summary>
    public bool IsOutput { get; set; }

    /// <summary>Whether USING merged it into a column on its left, so that its name alone no longer finds it.</summary>
    public bool IsMerged { get; set; }

    /// <summary>Whether USING merged a column of another type into it, so that its name alone means a cast of it.</summary>
    public bool IsWidened { get; set; }

    public override string ToString() => $"{table.Alias.Text}.{name}";
}

/// <summary>Columns that equalities tie together: a vertex of the hypergraph.</summary>
internal sealed class JoinClass
{
    public List<Column> Members { get; } = [];

    public ulong Tables { get; set; }
}

/// <summary>An expression with the columns in it.</summary>
internal abstract class Formula(Node node, List<Column> columns)
{
    public Node Node => node;

    public List<Column> Columns => columns;

    public ulong Tables { get; } = columns.Aggregate(0UL, (mask, column) => mask | column.Table.Mask);
}

/// <summary>A condition that every row of the join must meet.</summary>
internal sealed class Conjunct(Node node, List<Column> columns) : Formula(node, columns);

/// <summary>A call of COUNT, SUM, AVG, MIN, MAX or one of the Boolean aggregates.</summary>
internal sealed class Aggregate(Node call, List<Column> columns) : Formula(call, columns)
{
    public string Function => Node.Text;

    public bool IsDistinct => Node.Child(Form.Distinct) is not null;

    /// <summary>Null for <c>count(*)</c>.</summary>
    public Node? Argument => Array.Find(Node.Children, child => child.Form is not (Form.Distinct or Form.Filter or Form.Star));

    public Node? Filter => Node.Child(Form.Filter);

    /// <summary>Whether a row that comes twice counts twice.</summary>
    public bool IsWeighted => !IsDistinct && Function is "count" or "sum" or "avg";

    public static bool IsCall(Node node) =>
        node is { Form: Form.Call, Text: "count" or "sum" or "avg" or "min" or "max" or "bool_and" or "bool_or" or "every" };
}

/// <summary>A key of GROUP BY or ORDER BY.</summary>
/// <param name="Written">As it stands there.</param>
/// <param name="Item">The position of the select list's item that it names or numbers, from 0.</param>
/// <param name="Expression">What it stands for.</param>
internal sealed record Key(Node Written, int? Item, Node Expression);
