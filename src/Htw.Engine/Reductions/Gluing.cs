using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;

namespace Htw.Engine.Reductions;

/// <summary>Undoes the reductions: joins the atoms' decompositions at their cliques, and hangs the dropped edges below.</summary>
internal sealed class Gluing(Incidence graph, Weigher weigher)
{
    private readonly List<int[]> bags = [];
    private readonly List<int> parents = [];
    private readonly List<Cover> covers = [];

    // The first bag of each vertex. Bags come after their parents, so the last of a clique's first bags holds it all.
    private readonly int[] firstBag = Numbering.Unset(graph.VertexCount);

    public static CoveredTree Assemble(Incidence graph, MeasurePolicy policy, JoinForest forest, List<AtomGraph> atoms, CoveredTree[] solutions)
    {
        Weigher WeigherOf(Incidence part) => policy.NewWeigher(part, Deadline.Never, new SeededRandom(0));
        var gluing = new Gluing(graph, WeigherOf(graph));
        for (var i = 0; i < solutions.Length; i++)
        {
            gluing.AddAtom(atoms[i].Lift(WeigherOf(atoms[i].Graph).Compact(solutions[i])), atoms[i].Attachment);
        }

        gluing.AddEdges(forest);
        return new CoveredTree(new BagTree([.. gluing.bags], [.. gluing.parents]), [.. gluing.covers]);
    }

    private void AddAtom(CoveredTree atom, int[] attachment)
    {
        var tree = atom.Tree.RootedAt(attachment);
        var indices = new int[tree.Bags.Length];
        foreach (var node in tree.TopDown())
        {
            var parent = tree.Parents[node] < 0 ? Holder(attachment) : indices[tree.Parents[node]];
            indices[node] = Add(tree.Bags[node], parent, atom.Covers[node]);
        }
    }

    private void AddEdges(JoinForest forest)
    {
        var indices = new int[graph.EdgeCount];
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            if (!forest.IsDropped(e))
            {
                indices[e] = Hang(e, forest.Rest(e).Length, Holder(forest.Rest(e)));
            }
        }

        for (var i = forest.Dropped.Count - 1; i >= 0; i--)
        {
            var e = forest.Dropped[i];
            indices[e] = Hang(e, forest.Rest(e).Length, forest.Hosts[e] < 0 ? Holder([]) : indices[forest.Hosts[e]]);
        }
    }

    /// <summary>The bag that holds the edge: the parent, unless the edge has lost a vertex and needs a bag of its own.</summary>
    private int Hang(int edge, int restSize, int parent) =>
        restSize == graph.Edge(edge).Length ? parent : Add(graph.Edge(edge).ToArray(), parent, weigher.OfEdge(edge));

    private int Holder(ReadOnlySpan<int> clique)
    {
        var holder = bags.Count == 0 ? -1 : 0;
        foreach (var v in clique)
        {
            holder = Math.Max(holder, firstBag[v]);
        }

        return holder;
    }

    private int Add(int[] bag, int parent, Cover cover)
    {
        foreach (var v in bag)
        {
            firstBag[v] = firstBag[v] < 0 ? bags.Count : firstBag[v];
        }

        bags.Add(bag);
        parents.Add(parent);
        covers.Add(cover);
        return bags.Count - 1;
    }
}
