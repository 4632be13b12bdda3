using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reductions;

/// <summary>
/// A connected part of the input that can be solved on its own, with one vertex standing for all its twins. Twins are in
/// the same edges, so they can share every bag and cost nothing more.
/// </summary>
internal sealed class AtomGraph
{
    // For each vertex of Graph, the input's vertices that it stands for.
    private readonly List<int>[] twins;
    private readonly int[] edges;

    /// <param name="part">The vertices and edges, as a part of the input.</param>
    /// <param name="tree">A decomposition of the part.</param>
    /// <param name="attachment">The clique that it shares with the atoms before it, in the input's numbers.</param>
    public AtomGraph(Subgraph part, BagTree tree, int[] attachment)
    {
        (edges, Attachment) = (part.Edges, attachment);
        var whole = part.Graph;
        var numbers = Numbering.Unset(whole.VertexCount);
        var classes = new List<List<int>>();
        var leaders = FindTwins(whole);

        // Low degrees come first, where the greedy steps of the covers look first.
        var order = Numbering.Identity(whole.VertexCount);
        var keys = new long[order.Length];
        foreach (var v in order)
        {
            keys[v] = ((long)whole.Degree(v) << 32) + v;
        }

        Array.Sort(keys, static (a, b) => a.CompareTo(b));
        foreach (var key in keys)
        {
            var v = (int)key;
            if (leaders[v] == v)
            {
                numbers[v] = classes.Count;
                classes.Add([]);
            }

            classes[numbers[leaders[v]]].Add(part.Vertices[v]);
        }

        twins = [.. classes];
        var traces = new int[whole.EdgeCount][];
        for (var e = 0; e < traces.Length; e++)
        {
            traces[e] = Leaders(whole.Edge(e), numbers);
        }

        Graph = new Incidence(twins.Length, traces);
        var bags = new int[tree.Bags.Length][];
        for (var node = 0; node < bags.Length; node++)
        {
            bags[node] = Leaders(tree.Bags[node], numbers);
        }

        FirstTree = tree with { Bags = bags };
    }

    /// <summary>An atom that keeps its twins, for the measures in which each vertex weighs. It has no covers to lift.</summary>
    /// <param name="graph">A minor of the input.</param>
    /// <param name="vertices">The input's number of each vertex.</param>
    /// <param name="tree">A decomposition of it.</param>
    /// <param name="attachment">The clique that it shares with the atoms before it, in the input's numbers.</param>
    /// <param name="contractions">What makes the edges that the input lacks.</param>
    public AtomGraph(Incidence graph, int[] vertices, BagTree tree, int[] attachment, Contractions? contractions)
    {
        (Graph, FirstTree, Attachment, Contractions) = (graph, tree, attachment, contractions);
        (twins, edges) = (Array.ConvertAll(vertices, List<int> (v) => [v]), []);
    }

    /// <summary>Null where the atom is a sub-hypergraph of the input.</summary>
    public Contractions? Contractions { get; }

    public Incidence Graph { get; }

    public BagTree FirstTree { get; }

    public int[] Attachment { get; }

    /// <summary>The input's number of one of the vertices that <paramref name="vertex"/> stands for.</summary>
    public int Original(int vertex) => twins[vertex][0];

    /// <summary>The input's numbers of all the vertices that <paramref name="vertex"/> stands for.</summary>
    public IReadOnlyList<int> TwinsOf(int vertex) => twins[vertex];

    /// <summary>
    /// Vertices of the input, and the atom's vertex that each became: one of its twins, and all that were contracted into it.
    /// </summary>
    public Dictionary<int, int> Sources()
    {
        var sources = Enumerable.Range(0, twins.Length).ToDictionary(Original);
        foreach (var (vertex, into) in Contractions?.LastFirst() ?? [])
        {
            if (sources.TryGetValue(into, out var target))
            {
                sources[vertex] = target;
            }
        }

        return sources;
    }

    /// <summary>A decomposition of <see cref="Graph"/>, in the input's numbers and with the twins back in.</summary>
    public CoveredTree Lift(CoveredTree local)
    {
        var bags = new int[local.Covers.Length][];
        var covers = new Cover[bags.Length];
        var members = new List<int>();
        for (var node = 0; node < bags.Length; node++)
        {
            members.Clear();
            foreach (var v in local.Tree.Bags[node])
            {
                members.AddRange(twins[v]);
            }

            members.Sort(static (a, b) => a.CompareTo(b));
            bags[node] = [.. members];
            covers[node] = local.Covers[node] with { Edges = Numbering.Apply(edges, local.Covers[node].Edges) };
        }

        return new CoveredTree(local.Tree with { Bags = bags }, covers);
    }

    private static int[] Leaders(ReadOnlySpan<int> vertices, int[] numbers)
    {
        var kept = new List<int>(vertices.Length);
        foreach (var v in vertices)
        {
            if (numbers[v] >= 0)
            {
                kept.Add(numbers[v]);
            }
        }

        return [.. kept];
    }

    /// <summary>For each vertex, its first twin. Each edge splits the classes into those inside it and those outside.</summary>
    private static int[] FindTwins(Incidence graph)
    {
        var classOf = new int[graph.VertexCount];
        var splitBy = Numbering.Unset(graph.Size + 1);
        var splitInto = new int[graph.Size + 1];
        var classes = 1;
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            foreach (var v in graph.Edge(e))
            {
                var old = classOf[v];
                if (splitBy[old] != e)
                {
                    (splitBy[old], splitInto[old]) = (e, classes++);
                }

                classOf[v] = splitInto[old];
            }
        }

        var first = Numbering.Unset(classes);
        for (var v = graph.VertexCount - 1; v >= 0; v--)
        {
            first[classOf[v]] = v;
        }

        return Numbering.Apply(first, classOf);
    }
}
