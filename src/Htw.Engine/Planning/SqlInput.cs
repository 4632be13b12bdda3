namespace Htw.Engine.Planning;

/// <summary>A table or a finished bag, as a SELECT reads it.</summary>
/// <param name="Source">The FROM item, with its alias.</param>
/// <param name="Vertices">The variables that are read, ascending.</param>
/// <param name="Columns">The expression for each of them.</param>
/// <param name="Conditions">What a row must meet: constants and repeated variables.</param>
/// <param name="DropsColumns">Whether columns go unread, so that many rows may look alike.</param>
internal sealed record SqlInput(string Source, int[] Vertices, string[] Columns, List<string> Conditions, bool DropsColumns)
{
    /// <summary>An atom, projected onto the variables that are read.</summary>
    public static SqlInput OfAtom(JoinQuery query, int edge, Predicate<int> isRead)
    {
        var (relation, terms) = query.Atoms[edge];
        var alias = $"r{edge + 1}";
        var firstColumns = new Dictionary<int, string>();
        var conditions = new List<string>();
        var dropsColumns = false;
        for (var position = 0; position < terms.Count; position++)
        {
            var column = $"{alias}.{SqlNames.Column(position)}";
            var term = terms[position];
            var vertex = term.Kind == TermKind.Variable ? query.Names.FindVertex(term.Value) : -1;
            if (term.Kind is TermKind.Text or TermKind.Number or TermKind.Parameter)
            {
                conditions.Add($"{column} = {SqlNames.Literal(term)}");
            }
            else if (vertex >= 0 && !firstColumns.TryAdd(vertex, column))
            {
                conditions.Add($"{column} = {firstColumns[vertex]}");
            }
            else
            {
                dropsColumns |= !isRead(vertex) || vertex < 0;
            }
        }

        var vertices = Array.FindAll(query.Incidence.Edge(edge).ToArray(), isRead);
        Array.Sort(vertices);
        var source = SqlNames.Table(relation, alias, terms.Count);
        return new SqlInput(source, vertices, Array.ConvertAll(vertices, v => firstColumns[v]), conditions, dropsColumns);
    }

    /// <summary>Some of the variables of a WITH query.</summary>
    public static SqlInput OfQuery(SqlNames names, string name, int[] vertices, bool dropsColumns) =>
        new(name, vertices, Array.ConvertAll(vertices, v => $"{name}.{names.Variable(v)}"), [], dropsColumns);

    public string ColumnOf(int vertex) => Columns[Array.BinarySearch(Vertices, vertex)];

    public bool Holds(SqlInput other) => Array.TrueForAll(other.Vertices, v => Array.BinarySearch(Vertices, v) >= 0);
}
