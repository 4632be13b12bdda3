using Htw.Engine.Hypergraphs;

namespace Htw.Engine;

/// <summary>Collects named edges into a <see cref="Hypergraph"/>. Not safe for several threads at once.</summary>
public sealed class HypergraphBuilder
{
    private readonly Dictionary<string, int> vertexNumbers = [];
    private readonly List<string> vertexNames = [];
    private readonly List<int> lastEdgeOfVertex = [];
    private readonly Dictionary<string, int> usesOfName = [];
    private readonly List<string> edgeNames = [];
    private readonly List<int[]> edges = [];
    private readonly List<Atom?> atoms = [];
    private readonly List<int> members = [];
    private readonly List<string> warnings = [];
    private Dictionary<int, double>? rowsOfEdge;

    internal int VertexCount => vertexNames.Count;

    internal int EdgeCount => edges.Count;

    internal int? PaceVertexCount { get; set; }

    /// <summary>Adds an edge. A vertex listed twice counts once, and a repeated name is numbered.</summary>
    /// <exception cref="InvalidInputException">A name is empty or holds a NUL character.</exception>
    public HypergraphBuilder AddEdge(string name, params IEnumerable<string> vertices) => Add(name, [.. vertices], null, null);

    /// <summary>Adds an edge for a relation of <paramref name="rows"/> rows.</summary>
    /// <exception cref="InvalidInputException">A name is empty or holds a NUL character, or the count is negative or not finite.</exception>
    public HypergraphBuilder AddEdge(string name, double rows, params IEnumerable<string> vertices) => Add(name, [.. vertices], null, rows);

    /// <summary>Adds the edge of an atom's variables, named for its relation.</summary>
    /// <exception cref="InvalidInputException">A name is empty or holds a NUL character, or the count is negative or not finite.</exception>
    public HypergraphBuilder AddAtom(Atom atom, double? rows = null)
    {
        var variables = new List<string>();
        foreach (var term in atom.Arguments)
        {
            if (term.Kind == TermKind.Variable)
            {
                variables.Add(term.Value);
            }
            else if (term.Kind == TermKind.Number ? !IsNumber(term.Value) : term.Value.Contains('\0'))
            {
                throw new InvalidInputException($"A constant in {atom.Relation} is neither a number nor a text without NUL characters.");
            }
        }

        return Add(atom.Relation, variables, atom with { Arguments = [.. atom.Arguments] }, rows);
    }

    /// <summary>The hypergraph of the edges added so far.</summary>
    /// <exception cref="InvalidInputException">There is no vertex.</exception>
    public Hypergraph Build() => vertexNames.Count == 0
        ? throw new InvalidInputException("The hypergraph is empty: expected at least one edge with a vertex.")
        : new Hypergraph(new Incidence(vertexNames.Count, edges), [.. vertexNames], [.. edgeNames], [.. warnings], [.. atoms], rowsOfEdge is null ? null : Rows(rowsOfEdge))
        {
            PaceVertexCount = PaceVertexCount,
        };

    /// <summary>Whether the text is a decimal number, with a sign and an exponent if need be, and nothing else.</summary>
    internal static bool IsNumber(string text) =>
        text is [(>= '0' and <= '9') or '-' or '+' or '.', ..] and [.., >= '0' and <= '9']
        && double.TryParse(text, System.Globalization.NumberStyles.Float, System.Globalization.CultureInfo.InvariantCulture, out _);

    internal bool HasVertex(string name) => vertexNumbers.ContainsKey(name);

    internal void Warn(string warning)
    {
        // A file can earn a warning on each line; the first few say enough.
        if (warnings.Count < 20 && !warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    internal HypergraphBuilder Add(string name, List<string> vertices, Atom? atom, double? rows)
    {
        RequireName(name);
        vertices.ForEach(RequireName);
        if (rows is { } count)
        {
            Hypergraph.RequireRowCount(name, count);
            (rowsOfEdge ??= [])[edges.Count] = count;
        }

        members.Clear();
        foreach (var vertex in vertices)
        {
            if (!vertexNumbers.TryGetValue(vertex, out var number))
            {
                vertexNumbers[vertex] = number = vertexNames.Count;
                vertexNames.Add(vertex);
                lastEdgeOfVertex.Add(-1);
            }

            if (lastEdgeOfVertex[number] != edges.Count)
            {
                lastEdgeOfVertex[number] = edges.Count;
                members.Add(number);
            }
        }

        var unique = Unique(name);
        var isPlain = unique == name && members.Count == vertices.Count;
        atoms.Add(atom ?? (isPlain ? null : new Atom(name, vertices.ConvertAll(Term.Variable))));
        edges.Add([.. members]);
        edgeNames.Add(unique);
        return this;
    }

    private static void RequireName(string name)
    {
        if (string.IsNullOrEmpty(name) || name.Contains('\0'))
        {
            throw new InvalidInputException("A name must not be empty or hold a NUL character.");
        }
    }

    private double?[] Rows(Dictionary<int, double> given)
    {
        var rows = new double?[edges.Count];
        foreach (var (edge, count) in given)
        {
            rows[edge] = count;
        }

        return rows;
    }

    private string Unique(string name)
    {
        var unique = name;
        while (!usesOfName.TryAdd(unique, 1))
        {
            unique = $"{name}#{++usesOfName[name]}";
        }

        return unique;
    }
}
