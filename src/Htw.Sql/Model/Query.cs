using Htw.Sql.Syntax;

namespace Htw.Sql.Model;

/// <summary>What the SQL around a query does with its rows.</summary>
internal enum Use
{
    /// <summary>Reads them as a table, or returns them.</summary>
    Rows,

    /// <summary>Asks whether there is one.</summary>
    Exists,

    /// <summary>Compares a value with them, by IN, ANY or ALL.</summary>
    Comparison,

    /// <summary>Takes the only one as a value.</summary>
    Value,

    /// <summary>Makes an array of them.</summary>
    Array,
}

/// <summary>Something that gives rows: a <see cref="Select"/> or a <see cref="Compound"/>.</summary>
internal abstract class Query(Node node)
{
    public Node Node => node;

    public Use Use { get; set; }

    /// <summary>The name of each column. Null where it is not sure.</summary>
    public List<string?> Names { get; } = [];

    /// <summary>False where a <c>*</c> stands for columns that are not known.</summary>
    public bool HasAllColumns { get; set; } = true;

    /// <summary>The WITH queries that are defined for it.</summary>
    public List<WithQuery> Withs { get; } = [];

    /// <summary>The queries within its expressions.</summary>
    public List<Query> Subqueries { get; } = [];

    /// <summary>Whether it names a column of a SELECT around it.</summary>
    public bool IsCorrelated { get; set; }

    /// <summary>The length of the longest chain of queries that it reads as tables or arms.</summary>
    public int Depth { get; set; }

    /// <summary>Set where some name in it, or in a query within it, cannot be resolved for sure.</summary>
    public Reason? Doubt { get; set; }

    /// <summary>Whether running it can raise an error or call an unknown function. Null until that is worked out.</summary>
    public bool? MayFail { get; set; }

    /// <summary>Whether LIMIT or OFFSET drops rows. A LIMIT 1 under EXISTS drops nothing that matters.</summary>
    public bool HasLimit => Array.Exists(node.Children, clause => clause is { Form: Form.Limit, Children: [var count, ..] }
        && !(Use == Use.Exists && clause.Text == "limit" && count is { Form: Form.Number, Text: [not ('0' or '.'), ..] }));
}

/// <summary>A set operation, VALUES, a query in brackets with clauses after them, or a query that is not read.</summary>
internal sealed class Compound(Node node) : Query(node)
{
    public List<Query> Arms { get; } = [];

    /// <summary>Whether it gives the rows of its arms one after another.</summary>
    public bool IsUnionAll => Array.TrueForAll(Node.All(Form.SetOperator), union => union.Text == "union all");
}

/// <summary>A query of a WITH clause.</summary>
internal sealed class WithQuery(Node node)
{
    public Node Node => node;

    public string Name => node.Children[0].Text;

    /// <summary>Null while it is being bound, which is when a recursive query reads itself.</summary>
    public Query? Query { get; set; }

    /// <summary>How many tables stand for it, or might in SQL that is not read.</summary>
    public int Uses { get; set; }

    /// <summary>Whether it is read from a place that the plan does not follow: itself, an earlier WITH query, or unread SQL.</summary>
    public bool HasHiddenUse { get; set; }

    /// <summary>Whether PostgreSQL puts its text in the place of each use, instead of running it once.</summary>
    public bool IsInlined => node.Child(Form.Materialized) is { } clause ? clause.Children.Length > 0 : Uses == 1;
}
