using System.Globalization;
using System.Text;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine;

/// <summary>An immutable hypergraph with named vertices and edges. Every vertex is in an edge.</summary>
public sealed class Hypergraph
{
    private readonly AtomTable atoms;
    private double?[]? rows;

    internal Hypergraph(Incidence incidence, NameTable vertices, NameTable edges, AtomTable atoms, double?[]? rows)
    {
        this.atoms = atoms;
        this.rows = rows;
        Incidence = incidence;
        VertexTable = vertices;
        EdgeTable = edges;
    }

    /// <summary>The vertices' names, in the order of their first use.</summary>
    public IReadOnlyList<string> VertexNames => VertexTable;

    /// <summary>The edges' names, all different: a repeated name is numbered from its second use, as in <c>R#2</c>.</summary>
    public IReadOnlyList<string> EdgeNames => EdgeTable;

    /// <summary>What was left out or assumed while the hypergraph was read.</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>Those <see cref="Warnings"/> that only ask whether the input was meant as it was read. They are no part of it.</summary>
    public IReadOnlyList<string> Doubts { get; private set; } = [];

    /// <summary>The parts of a rule that are no edges, such as comparisons and negated atoms. Widths ignore them.</summary>
    public IReadOnlyList<Condition> Conditions { get; internal init; } = [];

    /// <summary>The name of the format in which it was read; null if it was built in code.</summary>
    public string? Format { get; private set; }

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

    /// <summary>The vertices that the input declares but has in no edge. Only tw and wtw give them bags.</summary>
    public IEnumerable<string> IsolatedVertices => PaceVertexCount is { } count && count > VertexCount
        ? Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture)).Where(name => FindVertex(name) < 0)
        : Facts.Isolated;

    internal int IsolatedCount => PaceVertexCount - VertexCount ?? Facts.Isolated.Count;

    internal VertexFacts Facts { get; private set; } = VertexFacts.None;

    internal Incidence Incidence { get; private set; }

    /// <summary>Whether wtw needs a bag with all of <see cref="Output"/>.</summary>
    internal bool KeepsOutputTogether => Facts.IsOutputTensor && Output is [_, ..];

    internal NameTable VertexTable { get; }

    internal NameTable EdgeTable { get; }

    /// <summary>For a PACE file, whose names are numbers: the vertex count of its header.</summary>
    internal int? PaceVertexCount { get; init; }

    /// <summary>The vertices of an edge, as positions in <see cref="VertexNames"/>.</summary>
    public ReadOnlySpan<int> VerticesOf(int edge) => Incidence.Edge(edge);

    /// <summary>The row count of an edge's relation, where one was given. Widths ignore it.</summary>
    public double? RowsOf(int edge) => rows?[edge];

    /// <summary>The number of values that a vertex can take, where one was given. Only wtw weighs it.</summary>
    public long? SizeOf(int vertex) => Facts.Sizes is { } sizes && vertex < sizes.Length && sizes[vertex] > 0 ? sizes[vertex] : null;

    /// <summary>A copy in which the named vertices have these sizes.</summary>
    /// <exception cref="InvalidInputException">A key names no vertex, or a size is below 1.</exception>
    public Hypergraph WithSizes(IReadOnlyDictionary<string, long> vertexSizes)
    {
        long[] sizes = Facts.Sizes is null ? new long[VertexCount + Facts.Isolated.Count] : [.. Facts.Sizes];
        var isolated = Facts.Isolated.Index().ToDictionary(pair => pair.Item, pair => VertexCount + pair.Index);
        foreach (var (name, size) in vertexSizes)
        {
            var vertex = isolated.GetValueOrDefault(name, FindVertex(name));
            if (vertex < 0)
            {
                throw new InvalidInputException($"A size is given for {name}, which is no vertex.");
            }

            sizes[vertex] = size >= 1 ? size : throw new InvalidInputException($"The size of {name} must be at least 1, but is {size}.");
        }

        return WithFacts(Facts with { Sizes = sizes });
    }

    /// <summary>Refuses a hypergraph whose file has a bad size, as wtw does. Only a file whose format was named can have one.</summary>
    /// <exception cref="InvalidInputException">A size is zero, negative or no integer; the message says where.</exception>
    public void RequireValidSizes()
    {
        if (Facts.BadSize is var (message, line, column))
        {
            throw new InvalidInputException(message, line, column);
        }
    }

    /// <summary>
    /// A text that differs between two hypergraphs with the same edges and warnings if their results for tw or wtw can differ, as they
    /// do with the sizes. It is for the keys of caches. Null if the hypergraph has nothing that only these measures see.
    /// </summary>
    public string? TableKey()
    {
        var key = new StringBuilder().Append(KeepsOutputTogether ? "output;" : "").Append(Facts.BadSize is null ? "" : "bad;");
        foreach (var name in Facts.Isolated)
        {
            key.Append(CultureInfo.InvariantCulture, $"{name.Length}:{name};");
        }

        foreach (var size in Facts.Sizes ?? [])
        {
            key.Append(CultureInfo.InvariantCulture, $"{size},");
        }

        return key.Length > 0 ? key.ToString() : null;
    }

    /// <summary>The edge as an atom of a query, with its constants and repeated variables.</summary>
    public Atom AtomOf(int edge) => atoms.AtomOf(edge, VertexTable, EdgeTable);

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
            var relation = EdgeNames[atoms.Relations[edge]];
            relations.Add(relation);
            var isGiven = rowCounts.TryGetValue(EdgeNames[edge], out var count) || rowCounts.TryGetValue(relation, out count);
            copy.rows[edge] = isGiven ? count : RowsOf(edge);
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
            throw new InvalidInputException(
                FormattableString.Invariant($"The rows of {relation} must be a finite number of at least 0, but are {count}."));
        }
    }

    /// <summary>The vertex's number, or -1.</summary>
    internal int FindVertex(string name) => VertexTable.Find(name);

    /// <summary>The edge's number, or -1.</summary>
    internal int FindEdge(string name) => EdgeTable.Find(name);

    internal string[] NamesOf(ReadOnlySpan<int> vertices)
    {
        var names = new string[vertices.Length];
        for (var i = 0; i < names.Length; i++)
        {
            names[i] = VertexNames[vertices[i]];
        }

        return names;
    }

    /// <summary>A copy with further warnings and doubts.</summary>
    internal Hypergraph WithNotes(IEnumerable<string> warnings, IEnumerable<string> doubts)
    {
        var copy = (Hypergraph)MemberwiseClone();
        copy.Warnings = [.. Warnings, .. warnings, .. doubts];
        copy.Doubts = [.. Doubts, .. doubts];
        return copy;
    }

    internal Hypergraph WithFacts(VertexFacts facts)
    {
        var copy = (Hypergraph)MemberwiseClone();
        copy.Facts = facts;
        return copy;
    }

    /// <summary>A copy whose output variables are the open indices of a tensor network.</summary>
    internal Hypergraph WithOutputTensor(IEnumerable<string> indices) =>
        WithOutput(indices).WithFacts(Facts with { IsOutputTensor = true });

    /// <summary>A copy in which the isolated vertices follow the others, each with an edge of its own.</summary>
    internal Hypergraph WithIsolatedVertices()
    {
        var vertices = new NameTable(VertexTable);
        var copy = WithMoreEdges(vertices, [.. IsolatedVertices.Select(name => new[] { vertices.Intern(name) })]);
        copy.Facts = Facts with { Isolated = [], LeftOutWarning = null };
        copy.Warnings = [.. Warnings.Where(warning => warning != Facts.LeftOutWarning)];
        return copy;
    }

    /// <summary>A copy with one more edge, of the output variables.</summary>
    internal Hypergraph WithOutputEdge() => WithMoreEdges(VertexTable, [[.. Output!.Select(FindVertex)]]);

    /// <summary>A copy with an incidence that has the same vertices and edges.</summary>
    internal Hypergraph WithIncidence(Incidence incidence)
    {
        var copy = (Hypergraph)MemberwiseClone();
        copy.Incidence = incidence;
        return copy;
    }

    internal Hypergraph WithFormat(string format)
    {
        var copy = (Hypergraph)MemberwiseClone();
        copy.Format = format;
        return copy;
    }

    /// <summary>The new edges are named for their vertices, as faults show them: <c>{a, b}</c>.</summary>
    private Hypergraph WithMoreEdges(NameTable vertices, int[][] added)
    {
        var edges = new NameTable(EdgeTable);
        foreach (var edge in added)
        {
            var (name, count) = ($"{{{string.Join(", ", edge.Select(v => vertices.SpanOf(v).ToString()))}}}", edges.Count);
            while (edges.Intern(name) < count)
            {
                name += "'";
            }
        }

        var longer = atoms.WithMore(added);
        return new Hypergraph(longer.ToIncidence(vertices), vertices, edges, longer, rows: null)
        {
            Warnings = Warnings,
            Doubts = Doubts,
            Format = Format,
            Output = Output,
            PaceVertexCount = PaceVertexCount,
            Facts = Facts,
        };
    }
}
