using Htw.Engine.Hypergraphs;

namespace Htw.Engine;

/// <summary>An immutable hypergraph with named vertices and edges. Every vertex is in an edge.</summary>
public sealed class Hypergraph
{
    // Null where the atom is just the edge's name and its vertices.
    private readonly Atom?[] atoms;
    private double?[]? rows;
    private Dictionary<string, int>? vertexNumbers;
    private Dictionary<string, int>? edgeNumbers;

    internal Hypergraph(Incidence incidence, string[] vertexNames, string[] edgeNames, string[] warnings, Atom?[]? atoms = null, double?[]? rows = null)
    {
        this.atoms = atoms ?? new Atom?[edgeNames.Length];
        this.rows = rows;
        Incidence = incidence;
        VertexNames = vertexNames;
        EdgeNames = edgeNames;
        Warnings = warnings;
    }

    /// <summary>The vertices' names, in the order of their first use.</summary>
    public IReadOnlyList<string> VertexNames { get; }

    /// <summary>The edges' names, all different: a repeated name is numbered from its second use, as in <c>R#2</c>.</summary>
    public IReadOnlyList<string> EdgeNames { get; }

    /// <summary>What was left out or assumed while the hypergraph was read.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The number of vertices.</summary>
    public int VertexCount => Incidence.VertexCount;

    /// <summary>The number of edges.</summary>
    public int EdgeCount => Incidence.EdgeCount;

    /// <summary>The size of the largest edge.</summary>
    public int Rank => Incidence.Rank;

    /// <summary>The most edges that share one vertex.</summary>
    public int MaxDegree => Incidence.MaxDegree;

    /// <summary>
    /// The query's output variables, each once. Null where none were given, and then every vertex is output; empty for
    /// a query that only asks whether there is a row. Widths ignore them.
    /// </summary>
    public IReadOnlyList<string>? Output { get; private set; }

    internal Incidence Incidence { get; }

    /// <summary>For a PACE file, whose names are numbers: the vertex count of its header.</summary>
    internal int? PaceVertexCount { get; init; }

    /// <summary>The vertices of an edge, as positions in <see cref="VertexNames"/>.</summary>
    public ReadOnlySpan<int> VerticesOf(int edge) => Incidence.Edge(edge);

    /// <summary>The row count of an edge's relation, where one was given. Widths ignore it.</summary>
    public double? RowsOf(int edge) => rows?[edge];

    /// <summary>The edge as an atom of a query, with its constants and repeated variables.</summary>
    public Atom AtomOf(int edge) => atoms[edge] ?? new Atom(EdgeNames[edge], Array.ConvertAll(NamesOf(VerticesOf(edge)), Term.Variable));

    /// <summary>A copy with these output variables.</summary>
    /// <exception cref="InvalidInputException">One of them is in no edge.</exception>
    public Hypergraph WithOutput(params IEnumerable<string> variables)
    {
        var output = new List<string>();
        var seen = new bool[VertexCount];
        foreach (var variable in variables)
        {
            var vertex = FindVertex(variable);
            if (vertex < 0)
            {
                throw new InvalidInputException($"The output variable {variable} is in no atom.");
            }

            if (!seen[vertex])
            {
                seen[vertex] = true;
                output.Add(variable);
            }
        }

        var copy = (Hypergraph)MemberwiseClone();
        copy.Output = output;
        return copy;
    }

    /// <summary>A copy with these row counts. A key names a relation, or one atom of a self-join (<c>R#2</c>).</summary>
    /// <exception cref="InvalidInputException">A key names neither, or a count is negative or not finite.</exception>
    public Hypergraph WithRows(IReadOnlyDictionary<string, double> rowCounts)
    {
        var copy = (Hypergraph)MemberwiseClone();
        copy.rows = new double?[EdgeCount];
        var relations = new HashSet<string>();
        for (var edge = 0; edge < EdgeCount; edge++)
        {
            var relation = atoms[edge]?.Relation ?? EdgeNames[edge];
            relations.Add(relation);
            copy.rows[edge] = rowCounts.TryGetValue(EdgeNames[edge], out var count) || rowCounts.TryGetValue(relation, out count) ? count : RowsOf(edge);
        }

        foreach (var (name, count) in rowCounts)
        {
            RequireRowCount(name, count);
            if (!relations.Contains(name) && FindEdge(name) < 0)
            {
                throw new InvalidInputException($"rows are given for {name}, which is no relation of the query.");
            }
        }

        return copy;
    }

    internal static void RequireRowCount(string relation, double count)
    {
        if (!double.IsFinite(count) || count < 0)
        {
            throw new InvalidInputException(FormattableString.Invariant($"The rows of {relation} must be a finite number of at least 0, but are {count}."));
        }
    }

    /// <summary>The vertex's number, or -1.</summary>
    internal int FindVertex(string name) => (vertexNumbers ??= Number(VertexNames)).TryGetValue(name, out var vertex) ? vertex : -1;

    /// <summary>The edge's number, or -1.</summary>
    internal int FindEdge(string name) => (edgeNumbers ??= Number(EdgeNames)).TryGetValue(name, out var edge) ? edge : -1;

    internal string[] NamesOf(ReadOnlySpan<int> vertices)
    {
        var names = new string[vertices.Length];
        for (var i = 0; i < names.Length; i++)
        {
            names[i] = VertexNames[vertices[i]];
        }

        return names;
    }

    private static Dictionary<string, int> Number(IReadOnlyList<string> names)
    {
        var numbers = new Dictionary<string, int>(names.Count);
        for (var i = 0; i < names.Count; i++)
        {
            numbers[names[i]] = i;
        }

        return numbers;
    }
}
