using Htw.Engine.Planning;
using Htw.Sql.Model;
using Htw.Sql.Syntax;

namespace Htw.Sql.Trees;

/// <summary>
/// The hypergraph of one or more joins, side by side. Each table is an edge, in the order of FROM. The vertices are the classes
/// of equal columns, the columns of the output, and those of the conditions between tables. A table with none of these gets
/// one for its rows. An outer join counts as a join.
/// </summary>
/// <remarks>A stored statement's id is a hash of this hypergraph, so its names and their order must not change.</remarks>
internal sealed class JoinShape
{
    private readonly HypergraphBuilder builder = new();
    private readonly Dictionary<object, string> names = [];
    private readonly HashSet<string> vertexNames = [];
    private readonly HashSet<string> edgeNames = [];

    /// <summary>Each class that a link joins to an earlier one, and that one.</summary>
    private readonly Dictionary<JoinClass, JoinClass> linked = [];

    /// <param name="joins">The joins. The first one's output is the hypergraph's.</param>
    /// <param name="warnings">What it leaves out.</param>
    public JoinShape(IReadOnlyList<Join> joins, IEnumerable<string>? warnings = null)
    {
        var outputs = joins.Select(Add).ToArray();
        foreach (var warning in warnings ?? [])
        {
            builder.Warn(warning);
        }

        Hypergraph = builder.Build().WithOutput(outputs[0]);
    }

    public Hypergraph Hypergraph { get; }

    /// <summary>The conditions between tables that are no equality of a class or a link.</summary>
    public static List<Conjunct> ConditionsOf(Join join) =>
        join.Conjuncts.FindAll(conjunct => conjunct.Columns.Exists(column => column.Table != conjunct.Columns[0].Table));

    /// <summary>The column's vertex, or -1.</summary>
    public int VertexOf(Column column) => names.TryGetValue(KeyOf(column), out var name) ? Hypergraph.FindVertex(name) : -1;

    /// <summary>What the engine's planner needs of a single join.</summary>
    public JoinQuery ToQuery(Join join)
    {
        var query = new JoinQuery(Hypergraph, new PlanOptions());
        query.Conditions.AddRange(ConditionsOf(join).Select(
            condition => new PlanCondition(condition.Node.Written, [.. condition.Columns.Select(VertexOf).Distinct()])));
        return query;
    }

    /// <summary>Whether its output is its grouping columns. Rarer aggregates need whole rows.</summary>
    private static bool AddsUp(Select select) => select.Node.Child(Form.GroupBy) is not null || select.Node.Child(Form.Having) is not null
        || select.AggregateCalls.Exists(
            call => call.Text is "count" or "sum" or "avg" or "min" or "max" or "bool_and" or "bool_or" or "every");

    private static string Unused(HashSet<string> taken, string wish)
    {
        var name = wish;
        for (var number = 2; !taken.Add(name); number++)
        {
            name = $"{wish}#{number}";
        }

        return name;
    }

    /// <summary>Adds the join's edges, and returns its output.</summary>
    private string[] Add(Join join)
    {
        foreach (var (left, right) in join.Links)
        {
            if (Earliest(right) != Earliest(left))
            {
                linked[Earliest(right)] = Earliest(left);
            }
        }

        var select = join.Select;
        bool IsWhole(Table table) => table.IsStarred && table.Select == select;
        static bool IsOfWholeTable(Node output) => output is { Children: [], Column.Table.IsMerged: false };
        var output = (AddsUp(select) ? select.GroupKeys : select.Outputs.Where(node => !IsOfWholeTable(node)))
            .SelectMany(expression => expression.ColumnsOf(join))
            .ToList();
        var shown = output.Concat(ConditionsOf(join).SelectMany(condition => condition.Columns)).ToHashSet();
        foreach (var table in join.Tables)
        {
            var columns = table.Columns.Where(column => column.Class is not null || shown.Contains(column));
            var vertices = columns.Select(NameOf).Distinct().ToList();
            if (vertices.Count == 0 || IsWhole(table))
            {
                vertices.Add(NameOf(table));
            }

            var name = Unused(edgeNames, table.Alias);
            _ = table.Facts?.Rows is { } rows ? builder.AddEdge(name, rows, vertices) : builder.AddEdge(name, vertices);
        }

        return [.. output.Select(NameOf), .. join.Tables.Where(table => IsWhole(table) && !AddsUp(select)).Select(NameOf)];
    }

    private JoinClass Earliest(JoinClass joined) => linked.TryGetValue(joined, out var earlier) ? Earliest(earlier) : joined;

    private object KeyOf(Column column) => column.Class is { } joined ? Earliest(joined) : column;

    private string NameOf(Column column) => Named(KeyOf(column), column.Class is { } joined ? Earliest(joined).Members[0] : column);

    private string NameOf(Table table) => Named(table, $"{table.Alias}.*");

    private string Named(object vertex, object wish) =>
        names.TryGetValue(vertex, out var name) ? name : names[vertex] = Unused(vertexNames, wish.ToString()!);
}
