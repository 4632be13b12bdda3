namespace Htw.Engine.Hypergraphs;

/// <summary>The atom of each edge, in flat arrays.</summary>
/// <param name="Relations">For each edge, the edge that bears its relation's name.</param>
/// <param name="Starts">Where each edge's arguments begin, and where the last ones end.</param>
/// <param name="Arguments">A vertex, or the complement of a position in <paramref name="Terms"/>.</param>
/// <param name="Terms">The arguments that are no plain variables.</param>
internal sealed record AtomTable(int[] Relations, int[] Starts, int[] Arguments, Term[] Terms)
{
    // Up to this size, a search of the edge finds a repeated vertex sooner than a mark in a large array does.
    private const int MostSearched = 8;

    public Atom AtomOf(int edge, NameTable vertices, NameTable edges)
    {
        var terms = new Term[Starts[edge + 1] - Starts[edge]];
        for (var i = 0; i < terms.Length; i++)
        {
            var argument = Arguments[Starts[edge] + i];
            terms[i] = argument >= 0 ? Term.Variable(vertices[argument]) : Terms[~argument];
        }

        return new Atom(edges[Relations[edge]], terms);
    }

    /// <summary>A copy with further atoms of these vertices, each of a relation of its own.</summary>
    public AtomTable WithMore(int[][] atoms)
    {
        var (starts, arguments) = (new List<int>(Starts), new List<int>(Arguments));
        foreach (var atom in atoms)
        {
            arguments.AddRange(atom);
            starts.Add(arguments.Count);
        }

        return new AtomTable([.. Relations, .. Enumerable.Range(Relations.Length, atoms.Length)], [.. starts], [.. arguments], Terms);
    }

    /// <summary>The edges: each atom's variables, each once.</summary>
    public Incidence ToIncidence(NameTable vertices)
    {
        var starts = new int[Starts.Length];
        var members = new int[Arguments.Length + Terms.Sum(term => term.Variables.Count)];
        var edgeAfterLast = new int[vertices.Count];
        var size = 0;
        for (var edge = 0; edge < Relations.Length; starts[++edge] = size)
        {
            var arguments = Arguments.AsSpan(Starts[edge]..Starts[edge + 1]);
            var isShort = arguments.Length <= MostSearched && Terms.Length == 0;
            foreach (var argument in arguments)
            {
                for (var i = 0; i < (argument >= 0 ? 1 : Terms[~argument].Variables.Count); i++)
                {
                    var vertex = argument >= 0 ? argument : vertices.Find(Terms[~argument].Variables[i]);
                    var isNew = isShort
                        ? !members.AsSpan(starts[edge]..size).Contains(vertex)
                        : Mark(ref edgeAfterLast[vertex], edge + 1);
                    members[size] = vertex;
                    size += isNew ? 1 : 0;
                }
            }
        }

        Array.Resize(ref members, size);
        return new Incidence(vertices.Count, starts, members);
    }

    /// <summary>Sets the mark, and returns whether it was another.</summary>
    private static bool Mark(ref int mark, int value)
    {
        var isNew = mark != value;
        mark = value;
        return isNew;
    }
}
