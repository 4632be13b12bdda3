using Htw.Sql.Syntax;

namespace Htw.Sql.Model;

/// <summary>A statement whose names are resolved: the logical plan on which every pass works.</summary>
internal sealed class Statement(Node root, Catalog? catalog)
{
    public Node Root => root;

    public Catalog? Catalog => catalog;

    /// <summary>The outermost query.</summary>
    public Query Query => root.Query!;

    /// <summary>Every SELECT, with those of views. Each comes after those that it reads.</summary>
    public List<Select> Selects { get; } = [];

    /// <summary>The statement's text, and those of its views.</summary>
    public List<SqlSource> Sources { get; } = [root.Source];

    /// <summary>
    /// Whether a WITH query has the name of a table or of another WITH query. Text that is moved might then read the wrong one.
    /// </summary>
    public bool HidesNames { get; set; }
}
