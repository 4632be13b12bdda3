using Htw.Sql.Syntax;

namespace Htw.Sql.Model;

/// <summary>One SELECT, or block, with its names resolved.</summary>
/// <param name="node">Its clauses.</param>
/// <param name="place">What stands for it in the statement's own text: itself, or the name of the view that holds it.</param>
internal sealed class Select(Node node, Node place) : Query(node)
{
    public Node Place => place;

    public List<FromItem> From { get; } = [];

    /// <summary>The tables of FROM, in their order.</summary>
    public List<Table> Tables { get; } = [];

    public Node[] Items { get; } = node.All(Form.Item);

    /// <summary>The expression of each column. A <c>*</c> has one for each column that it stands for.</summary>
    public List<Node> Outputs { get; } = [];

    /// <summary>The expressions that the keys of GROUP BY stand for. A key may be an item's name or number.</summary>
    public List<Node> GroupKeys { get; } = [];

    /// <summary>The same for ORDER BY.</summary>
    public List<Node> SortKeys { get; } = [];

    public List<Node> AggregateCalls { get; } = [];

    public List<Node> WindowCalls { get; } = [];

    public bool HasGroupingSets { get; set; }

    /// <summary>Whether it stands under EXISTS, NOT EXISTS or IN, as one of the conditions that AND joins in WHERE.</summary>
    public bool IsSemiJoined { get; set; }

    /// <summary>A construct of its FROM that is understood but not rewritten, as a noun.</summary>
    public string? Obstacle { get; set; }

    /// <summary>A column in a join's condition whose table is not known. Without it, the join has no hypergraph.</summary>
    public Node? UnknownJoinColumn { get; set; }

    /// <summary>The table whose place its own tables take, where it is merged into the SELECT that reads it.</summary>
    public Table? MergedAs { get; set; }

    /// <summary>Its tables and conditions in normal form. A merged SELECT shares that of the one which reads it.</summary>
    public Join Join { get; set; } = null!;

    /// <summary>Whether it has DISTINCT, with or without ON.</summary>
    public bool IsDistinct => Node.Child(Form.Distinct) is not null;

    public bool IsDistinctOn => Node.Child(Form.Distinct) is { Children.Length: > 0 };

    public bool IsGrouped => AggregateCalls.Count > 0 || Node.Child(Form.GroupBy) is not null || Node.Child(Form.Having) is not null;

    /// <summary>Whether it aggregates all of its rows into one.</summary>
    public bool IsOneGroup => IsGrouped && Node.Child(Form.GroupBy) is null;

    /// <summary>Whether a <c>*</c> in the select list stands for nothing that is looked at.</summary>
    public bool IgnoresStars =>
        Use == Use.Exists && !Array.Exists(Node.Children, clause => clause.Form is Form.GroupBy or Form.OrderBy or Form.Distinct);

    /// <summary>The clauses that are evaluated on the rows of the finished join, or on their groups.</summary>
    public IEnumerable<Node> OutputClauses =>
        Outputs.Concat(Node.Children.Where(clause => clause.Form is Form.Distinct or Form.GroupBy or Form.Having or Form.Windows
            or Form.OrderBy));
}
