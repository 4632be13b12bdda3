using System.Globalization;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Planning;

/// <summary>A query as the planner needs it: checked, with a row count for every atom and the output in vertex numbers.</summary>
internal sealed class JoinQuery
{
    private const double DefaultRows = 1000;
    private const int MostNamesInWarning = 10;

    /// <exception cref="InvalidInputException">
    /// The options do not fit the query, a relation has two arities, or a condition cannot be applied.
    /// </exception>
    public JoinQuery(Hypergraph hypergraph, PlanOptions options)
    {
        hypergraph = options.Rows is null ? hypergraph : hypergraph.WithRows(options.Rows);
        Names = options.Output is null ? hypergraph : hypergraph.WithOutput(options.Output);
        Warnings = [.. Names.Warnings];
        Output = new int[Names.Output?.Count ?? Names.VertexCount];
        IsOutput = new bool[Names.VertexCount];
        for (var i = 0; i < Output.Length; i++)
        {
            Output[i] = Names.Output is { } given ? Names.FindVertex(given[i]) : i;
            IsOutput[Output[i]] = true;
        }

        Atoms = ReadAtoms();
        Conditions = RuleConditions.Of(Names, Atoms);
        if (Conditions.Count > 0)
        {
            Warnings.Add("The plan applies the rule's conditions: whoever runs its steps must test each bag's conditions too.");
        }

        Rows = ReadRows();
        EmptyEdge = Array.IndexOf(Rows, 0);
        if (EmptyEdge >= 0)
        {
            Warnings.Add($"{Names.EdgeNames[EmptyEdge]} has no rows, so every bag joins it and is empty.");
        }

        for (var edge = 0; edge < Rows.Length; edge++)
        {
            Rows[edge] = Math.Max(1, Rows[edge]);
        }
    }

    public Hypergraph Names { get; }

    public Incidence Incidence => Names.Incidence;

    public Atom[] Atoms { get; }

    /// <summary>At least 1, so that a bag's bound never falls as the bag grows.</summary>
    public double[] Rows { get; }

    /// <summary>An edge whose count was given as 0, or -1.</summary>
    public int EmptyEdge { get; }

    /// <summary>In the order of the head.</summary>
    public int[] Output { get; }

    public bool[] IsOutput { get; }

    public List<string> Warnings { get; }

    /// <summary>What the rows must meet beside the atoms.</summary>
    public List<PlanCondition> Conditions { get; }

    /// <summary>Of each edge, the estimated rows after its filters. Null where there is only the row count.</summary>
    public double[]? FilteredRows { get; set; }

    /// <summary>How many values an edge has at a vertex, where that is known.</summary>
    public Dictionary<(int Edge, int Vertex), double> Distinct { get; } = [];

    private Atom[] ReadAtoms()
    {
        var atoms = new Atom[Names.EdgeCount];
        var arities = new Dictionary<string, int>(atoms.Length);
        for (var edge = 0; edge < atoms.Length; edge++)
        {
            var (relation, arguments) = atoms[edge] = Names.AtomOf(edge);
            if (!arities.TryAdd(relation, arguments.Count) && arities[relation] != arguments.Count)
            {
                throw new InvalidInputException(
                    $"The relation {relation} is used with two arities, {arities[relation]} and {arguments.Count}.");
            }
        }

        return atoms;
    }

    /// <summary>An atom with no count takes that of another use of its relation, or else the largest of all.</summary>
    private double[] ReadRows()
    {
        var given = new Dictionary<string, double>();
        var largest = 0.0;
        for (var edge = 0; edge < Atoms.Length; edge++)
        {
            if (Names.RowsOf(edge) is { } count)
            {
                given[Atoms[edge].Relation] = Math.Max(count, given.GetValueOrDefault(Atoms[edge].Relation));
                largest = Math.Max(largest, count);
            }
        }

        var assumed = largest > 0 ? largest : DefaultRows;
        var rows = new double[Atoms.Length];
        List<string> borrowing = [], unknown = [];
        for (var edge = 0; edge < Atoms.Length; edge++)
        {
            var isKnown = given.TryGetValue(Atoms[edge].Relation, out var ofRelation);
            rows[edge] = Names.RowsOf(edge) ?? (isKnown ? ofRelation : assumed);
            if (Names.RowsOf(edge) is null)
            {
                (isKnown ? borrowing : unknown).Add(Names.EdgeNames[edge]);
            }
        }

        WarnOfMissingRows(borrowing, "as many as in another use of the same relation");
        WarnOfMissingRows(
            unknown,
            assumed.ToString(CultureInfo.InvariantCulture) + (largest > 0 ? " rows each, the largest count given" : " rows each"));
        return rows;
    }

    private void WarnOfMissingRows(List<string> edges, string assumption)
    {
        if (edges.Count > 0)
        {
            var rest = edges.Count > MostNamesInWarning ? $" and {edges.Count - MostNamesInWarning} more" : "";
            Warnings.Add($"No rows were given for {string.Join(", ", edges.Take(MostNamesInWarning))}{rest}: assumed {assumption}.");
        }
    }
}
