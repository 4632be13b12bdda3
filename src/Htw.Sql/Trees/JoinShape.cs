using Htw.Engine.Planning;
using Htw.Sql.Binding;
using Htw.Sql.Syntax;

namespace Htw.Sql.Trees;

/// <summary>
/// A query's hypergraph. Each table is an edge, in the order of FROM. The vertices are the classes of equal columns, the
/// columns of the output, and those of the conditions between tables. A table with none of these gets one for its rows.
/// </summary>
internal sealed class JoinShape
{
    private readonly Query query;
    private readonly Dictionary<object, string> names = [];
    private readonly HashSet<string> taken = [];

    public JoinShape(Query query, Action<HypergraphBuilder>? finish = null)
    {
        this.query = query;
        Links = query.Conjuncts.FindAll(conjunct => conjunct.Columns.Exists(column => column.Table != conjunct.Columns[0].Table));
        var output = OutputColumns();
        var shown = output.Concat(Links.SelectMany(link => link.Columns)).ToHashSet();
        var builder = new HypergraphBuilder();
        foreach (var table in query.Tables)
        {
            var vertices = table.Columns.Where(column => column.Class is not null || shown.Contains(column))
                .Select(NameOf)
                .Distinct()
                .ToList();
            if (vertices.Count == 0 || table.IsStarred)
            {
                vertices.Add(NameOf(table));
            }

            _ = table.Facts?.Rows is { } rows
                ? builder.AddEdge(table.Alias.Text, rows, vertices)
                : builder.AddEdge(table.Alias.Text, vertices);
        }

        finish?.Invoke(builder);
        var starred = query.Tables.Where(table => table.IsStarred && !query.IsGrouped);
        Hypergraph = builder.Build().WithOutput(output.Select(NameOf).Concat(starred.Select(NameOf)));
    }

    public Hypergraph Hypergraph { get; }

    /// <summary>The conditions between tables that are no equality of a class.</summary>
    public List<Conjunct> Links { get; }

    /// <summary>The column's vertex, or -1.</summary>
    public int VertexOf(Column column) =>
        names.TryGetValue(column.Class ?? (object)column, out var name) ? Hypergraph.FindVertex(name) : -1;

    public JoinQuery ToJoin()
    {
        var join = new JoinQuery(Hypergraph, new PlanOptions());
        join.Conditions.AddRange(
            Links.Select(link => new PlanCondition(query.Source.Slice(link.Node), [.. link.Columns.Select(VertexOf).Distinct()])));
        return join;
    }

    /// <summary>The grouping columns; without groups, those of the select list.</summary>
    private List<Column> OutputColumns()
    {
        var columns = new List<Column>();
        foreach (var expression in query.IsGrouped ? query.GroupKeys.Select(key => key.Expression) : query.Items)
        {
            Collect(expression);
        }

        return columns;

        void Collect(Node node)
        {
            if (query.ColumnOf.TryGetValue(node, out var column))
            {
                columns.Add(column);
            }

            Array.ForEach(node.Children, Collect);
        }
    }

    private string NameOf(Column column) => Named(column.Class ?? (object)column, column.Class?.Members[0] ?? column);

    private string NameOf(Table table) => Named(table, $"{table.Alias.Text}.*");

    private string Named(object vertex, object wish)
    {
        if (!names.TryGetValue(vertex, out var name))
        {
            name = wish.ToString()!;
            for (var number = 2; !taken.Add(name); number++)
            {
                name = $"{wish}#{number}";
            }

            names[vertex] = name;
        }

        return name;
    }
}
