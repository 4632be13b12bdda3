using System.Globalization;
using System.Runtime.InteropServices;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine;

/// <summary>Collects named edges into a <see cref="Hypergraph"/>. Not safe for several threads at once.</summary>
public sealed class HypergraphBuilder
{
    // A file can earn a warning on each line; the first few say enough.
    private const int MostWarnings = 20;
    private const int LongestNumber = 12;

    private readonly NameTable edges = new();
    private readonly List<int> usesOfName = [];
    private readonly List<int> relations = [];
    private readonly List<int> argumentStarts = [0];
    private readonly List<Term> terms = [];
    private readonly List<Condition> conditions = [];
    private readonly List<string> warnings = [];
    private readonly List<string> doubts = [];
    private readonly List<(int Edge, double Rows)> rowCounts = [];

    /// <summary>The arguments of all edges: each a vertex, or the complement of a term's position.</summary>
    internal NameSequence Arguments { get; } = new();

    internal NameTable Vertices => Arguments.Table;

    internal int VertexCount => Vertices.Count;

    internal int EdgeCount => edges.Count;

    internal int? PaceVertexCount { get; set; }

    internal VertexFacts Facts { get; set; } = VertexFacts.None;

    /// <summary>Adds an edge. A vertex listed twice counts once, and a repeated name is numbered.</summary>
    /// <exception cref="InvalidInputException">A name is empty or holds a NUL character.</exception>
    public HypergraphBuilder AddEdge(string name, params IEnumerable<string> vertices) =>
        AddAtom(new Atom(name, [.. vertices.Select(Term.Variable)]));

    /// <summary>Adds an edge for a relation of <paramref name="rows"/> rows.</summary>
    /// <exception cref="InvalidInputException">
    /// A name is empty or holds a NUL character, or the count is negative or not finite.
    /// </exception>
    public HypergraphBuilder AddEdge(string name, double rows, params IEnumerable<string> vertices) =>
        AddAtom(new Atom(name, [.. vertices.Select(Term.Variable)]), rows);

    /// <summary>Adds the edge of an atom's variables, named for its relation.</summary>
    /// <exception cref="InvalidInputException">
    /// A name is empty or holds a NUL character, or the count is negative or not finite.
    /// </exception>
    public HypergraphBuilder AddAtom(Atom atom, double? rows = null)
    {
        RequireName(atom.Relation);
        foreach (var term in atom.Arguments)
        {
            RequireTerm(term, atom.Relation);
        }

        if (rows is { } count)
        {
            SetRows(atom.Relation, count);
        }

        foreach (var term in atom.Arguments)
        {
            Put(term);
        }

        EndEdge(atom.Relation);
        return this;
    }

    /// <summary>The hypergraph of the edges added so far.</summary>
    /// <exception cref="InvalidInputException">There is no vertex.</exception>
    public Hypergraph Build() => Build(new NameTable(Vertices), new NameTable(edges));

    /// <summary>Whether the text is a decimal number, with a sign and an exponent if need be, and nothing else.</summary>
    internal static bool IsNumber(ReadOnlySpan<char> text) =>
        text is [(>= '0' and <= '9') or '-' or '+' or '.', ..] and [.., >= '0' and <= '9']
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    /// <summary>As <see cref="Build()"/>, for a builder that takes no more edges.</summary>
    internal Hypergraph BuildLast() => Build(Vertices, edges);

    internal bool HasVertex(ReadOnlySpan<char> name) => Vertices.Find(name) >= 0;

    /// <summary>Says what was left out or assumed. It counts as a part of what was read.</summary>
    internal void Warn(string warning) => Note(warnings, warning);

    /// <summary>Asks whether the input was meant as it was read.</summary>
    internal void Doubt(string warning) => Note(doubts, warning);

    internal void AddCondition(Condition condition) => conditions.Add(condition);

    /// <summary>Gives the edge at hand its row count.</summary>
    internal void SetRows(string relation, double count)
    {
        Hypergraph.RequireRowCount(relation, count);
        rowCounts.Add((EdgeCount, count));
    }

    /// <summary>Adds a vertex to the edge at hand.</summary>
    internal void Put(ReadOnlySpan<char> vertex) => Arguments.Add(vertex);

    /// <summary>Adds the vertex that is named by this number, which is at least 0.</summary>
    internal void Put(int number) => Arguments.Add(number);

    internal void Put(Term term)
    {
        if (term.Kind == TermKind.Variable)
        {
            Put(term.Value);
            return;
        }

        foreach (var variable in term.Variables)
        {
            Vertices.Intern(variable);
        }

        Arguments.AddNumber(~terms.Count);
        terms.Add(term);
    }

    /// <summary>Ends the edge at hand, and returns the first edge of its relation.</summary>
    internal int EndEdge(ReadOnlySpan<char> name)
    {
        var edge = EdgeCount;
        var relation = edges.Intern(name);
        while (EdgeCount == edge)
        {
            edges.Intern(Numbered($"{name}#", ++CollectionsMarshal.AsSpan(usesOfName)[relation], new char[name.Length + LongestNumber]));
        }

        usesOfName.Add(1);
        relations.Add(relation);
        argumentStarts.Add(Arguments.Length);
        return relation;
    }

    /// <summary>Ends an edge that is named by a number.</summary>
    internal int EndEdge(int number) => EndEdge(Numbered("", number, stackalloc char[LongestNumber]));

    /// <summary>Ends an edge that has no name: E1, E2 and so on.</summary>
    internal void EndEdge() => EndEdge(Numbered("E", EdgeCount + 1, stackalloc char[LongestNumber]));

    internal int ArityOf(int edge) => argumentStarts[edge + 1] - argumentStarts[edge];

    private static ReadOnlySpan<char> Numbered(ReadOnlySpan<char> prefix, int number, Span<char> room)
    {
        prefix.CopyTo(room);
        number.TryFormat(room[prefix.Length..], out var length, provider: CultureInfo.InvariantCulture);
        return room[..(prefix.Length + length)];
    }

    private static void Note(List<string> notes, string note)
    {
        if (notes.Count < MostWarnings && !notes.Contains(note))
        {
            notes.Add(note);
        }
    }

    private static void RequireName(string name)
    {
        if (string.IsNullOrEmpty(name) || name.Contains('\0'))
        {
            throw new InvalidInputException("A name must not be empty or hold a NUL character.");
        }
    }

    private static void RequireTerm(Term term, string relation)
    {
        if (term.Kind == TermKind.Variable)
        {
            RequireName(term.Value);
        }
        else if (term.Kind == TermKind.Number ? !IsNumber(term.Value) : term.Value.Contains('\0'))
        {
            throw new InvalidInputException($"A constant in {relation} is neither a number nor a text without NUL characters.");
        }

        for (var i = 0; i < term.Variables.Count; i++)
        {
            RequireName(term.Variables[i]);
        }
    }

    private Hypergraph Build(NameTable vertexNames, NameTable edgeNames)
    {
        if (VertexCount == 0)
        {
            throw new InvalidInputException("The hypergraph is empty: expected at least one edge with a vertex.");
        }

        var rows = rowCounts.Count == 0 ? null : new double?[EdgeCount];
        foreach (var (edge, count) in rowCounts)
        {
            rows![edge] = count;
        }

        var atoms = new AtomTable([.. relations], [.. argumentStarts], [.. Arguments.Numbers], [.. terms]);
        var hypergraph = new Hypergraph(atoms.ToIncidence(vertexNames), vertexNames, edgeNames, atoms, rows)
        {
            PaceVertexCount = PaceVertexCount,
            Conditions = [.. conditions],
        };
        return hypergraph.WithNotes(warnings, doubts).WithFacts(Facts);
    }
}
