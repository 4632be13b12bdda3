using Htw.Sql.Catalogs;
using Htw.Sql.Syntax;

namespace Htw.Sql.Model;

/// <summary>A <see cref="Table"/> or a <see cref="JoinedPair"/>.</summary>
internal abstract class FromItem;

/// <summary>Two items of FROM with JOIN between them.</summary>
internal sealed class JoinedPair(FromItem left, FromItem right, Node node) : FromItem
{
    public FromItem Left => left;

    public FromItem Right => right;

    /// <summary>"left", "right", "full", or empty for an inner join.</summary>
    public string Kind => node.Text;

    public Node? On => node.Child(Form.On);

    /// <summary>The columns of USING or NATURAL.</summary>
    public List<SharedColumn> Shared { get; } = [];
}

/// <summary>A name that USING makes one column of.</summary>
/// <param name="Name">The name.</param>
/// <param name="Left">Its column on the left side, if that is known.</param>
/// <param name="Right">The same on the right side.</param>
/// <param name="Result">The one of the two that the name alone stands for, if it stands for one.</param>
/// <param name="IsExact">False where it may be a cast of that column, or the other's equal value in another spelling.</param>
internal sealed record SharedColumn(string Name, Column? Left, Column? Right, Column? Result, bool IsExact);

/// <summary>One entry of FROM: a table, a view, a WITH query or a subquery.</summary>
internal sealed class Table(Select select, Node node, string alias, int id) : FromItem
{
    public Select Select => select;

    public Node Node => node;

    /// <summary>The name by which the statement calls it.</summary>
    public string Alias => alias;

    /// <summary>Its number among all the tables of the statement.</summary>
    public int Id => id;

    public CatalogTable? Facts { get; init; }

    /// <summary>What gives its rows: the subquery, the WITH query, or the view's definition.</summary>
    public Query? Query { get; init; }

    public WithQuery? With { get; init; }

    /// <summary>The root of the view's definition, if it is a view whose definition is read.</summary>
    public Node? Definition { get; init; }

    /// <summary>Its columns' names, where they are not simply those of <see cref="Facts"/>. Null for one that is not sure.</summary>
    public IReadOnlyList<string?>? Names { get; init; }

    /// <summary>Whether it may have columns beyond those that are known.</summary>
    public bool IsOpen { get; init; }

    /// <summary>The columns that the statement names, in the order of their first use.</summary>
    public List<Column> Columns { get; } = [];

    /// <summary>Whether the select list takes all of its columns.</summary>
    public bool IsStarred { get; set; }

    /// <summary>Whether a column names it with its schema, or takes its whole row, so that no subquery can stand for it.</summary>
    public bool KeepsName { get; set; }

    /// <summary>Whether the tables of its query stand in its place in the join, and their expressions for its columns.</summary>
    public bool IsMerged { get; set; }

    /// <summary>The join that it is in; from here on, the normal form sets them.</summary>
    public Join? Join { get; set; }

    public Nest Nest { get; set; } = null!;

    /// <summary>Its position in the join.</summary>
    public int Index { get; set; }

    public ulong Mask => 1UL << Index;

    public int ColumnCount => Names?.Count ?? Facts?.Columns.Count ?? 0;

    public string? NameAt(int position) => Names is null ? Facts!.Columns[position].Name : Names[position];

    /// <summary>The column of a name and a position, which is -1 if it is not known.</summary>
    public Column Use(string name, int position)
    {
        foreach (var column in Columns)
        {
            if (column.Position == position && column.Name == name)
            {
                return column;
            }
        }

        Columns.Add(new Column(this, name, position));
        return Columns[^1];
    }
}

/// <summary>A column of one entry of FROM.</summary>
internal sealed class Column(Table table, string name, int position)
{
    public Table Table => table;

    public string Name => name;

    public int Position => position;

    public CatalogColumn? Facts { get; } = position >= 0 && position < table.Facts?.Columns.Count ? table.Facts.Columns[position] : null;

    /// <summary>Its name before an alias gave it another.</summary>
    public string CatalogName => Facts?.Name ?? name;

    /// <summary>The expression that computes it, where its table is a SELECT.</summary>
    public Node? Definition =>
        table.Query is Select { HasAllColumns: true } select && position >= 0 && position < select.Outputs.Count
            ? select.Outputs[position]
            : null;

    /// <summary>Its type, once that is worked out.</summary>
    public SqlType? KnownType { get; set; }

    /// <summary>A bound on its absolute value, once that is worked out.</summary>
    public double? KnownLargest { get; set; }

    /// <summary>Whether USING or a subquery names it, where an expression could not take its place.</summary>
    public bool MustBeColumn { get; set; }

    public JoinClass? Class { get; set; }

    /// <summary>Itself, and the columns that it equals.</summary>
    public List<Column> WithEquals => Class?.Members ?? [this];

    public override string ToString() => $"{table.Alias}.{name}";
}
