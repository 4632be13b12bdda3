using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Checking.LowerBounds;

/// <summary>
/// Replays a minor's steps, none of which raises ghw or fhw. In a decomposition, deleting v deletes it from the bags;
/// contracting v into a neighbour renames it there; merging the edges at v replaces v by their union, which the
/// weight that covered v now covers. No edge is rewritten on the way: vertices and edges only gather in classes.
/// Deleting and contracting raise neither tw nor wtw, if the vertex that stays takes the smaller size. Merging can raise both.
/// </summary>
internal sealed class MinorReplay
{
    private readonly Incidence graph;
    private readonly Classes vertices;
    private readonly Classes edges;
    private readonly bool[] isGone;
    private readonly long[]? sizes;
    private readonly bool mayMerge;

    // For each class of edges, the number of the last walk that met it.
    private readonly int[] metBy;
    private readonly List<int> met = [];
    private int walks;

    private MinorReplay(Incidence graph, bool mayMerge)
    {
        (this.graph, this.mayMerge) = (graph, mayMerge);
        sizes = (long[]?)graph.Sizes?.Clone();
        vertices = new Classes(graph.VertexCount, graph.Degree);
        edges = new Classes(graph.EdgeCount, e => graph.Edge(e).Length);
        isGone = new bool[graph.VertexCount];
        metBy = new int[graph.EdgeCount];
    }

    public static Core Apply(Core core, IReadOnlyList<MinorStep> steps, CheckBudget budget, bool mayMerge = true)
    {
        var replay = new MinorReplay(core.Graph, mayMerge);
        for (var i = 0; i < steps.Count; i++)
        {
            budget.Spend(core.Graph.MaxDegree);
            if (steps[i] is not { } step || !replay.TryApply(step.Operation, core.Find(step.Vertex), core.Find(step.Into)))
            {
                var words = $"{steps[i]?.Operation} {steps[i]?.Vertex} {steps[i]?.Into}".TrimEnd();
                throw new RejectionException($"steps[{i}], {Quoting.Quote(words)}, is not legal.");
            }
        }

        var left = Array.FindAll(Numbering.Identity(core.Graph.VertexCount), replay.Exists);
        var minor = replay.MinorOn(left);
        return core.Become(replay.sizes is { } sizes ? minor.WithSizes(Array.ConvertAll(left, v => sizes[v])) : minor, left);
    }

    private bool Exists(int vertex) => vertex >= 0 && !isGone[vertex];

    private bool TryApply(string operation, int vertex, int into)
    {
        if (!Exists(vertex))
        {
            return false;
        }

        isGone[vertex] = true;
        switch (operation)
        {
            case "contract" when Exists(into) && ShareAnEdge(vertices.Of(vertex), vertices.Of(into)):
                vertices.Join(vertex, into);
                sizes?[into] = Math.Min(sizes[into], sizes[vertex]);
                return true;
            case "merge" when mayMerge:
                MeetEdgesAt(vertex);
                met.ForEach(e => edges.Join(e, met[0]));
                return true;
            default:
                return operation == "delete";
        }
    }

    /// <summary>
    /// Walks the lighter class, and then its edges or the other class, whichever is less: hubs and huge edges stay cheap.
    /// </summary>
    private bool ShareAnEdge(int a, int b)
    {
        (a, b) = vertices.WeightOf(a) <= vertices.WeightOf(b) ? (a, b) : (b, a);
        MeetEdgesAt(a);
        long size = 0;
        foreach (var e in met)
        {
            size += edges.WeightOf(e);
        }

        return size < vertices.WeightOf(b) ? AMetEdgeHolds(b) : IsInAMetEdge(b);
    }

    private bool AMetEdgeHolds(int vertexClass)
    {
        foreach (var first in met)
        {
            for (var e = first; e >= 0; e = edges.After(e, first))
            {
                foreach (var v in graph.Edge(e))
                {
                    if (vertices.Of(v) == vertexClass)
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    private bool IsInAMetEdge(int first)
    {
        for (var v = first; v >= 0; v = vertices.After(v, first))
        {
            foreach (var e in graph.EdgesAt(v))
            {
                if (metBy[edges.Of(e)] == walks)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Lists the classes of edges at the class of <paramref name="first"/>, each once.</summary>
    private void MeetEdgesAt(int first)
    {
        walks++;
        met.Clear();
        for (var v = first; v >= 0; v = vertices.After(v, first))
        {
            foreach (var member in graph.EdgesAt(v))
            {
                if (edges.Of(member) is var e && metBy[e] != walks)
                {
                    metBy[e] = walks;
                    met.Add(e);
                }
            }
        }
    }

    private Incidence MinorOn(int[] left)
    {
        var members = new List<int>?[graph.EdgeCount];
        for (var index = 0; index < left.Length; index++)
        {
            MeetEdgesAt(left[index]);
            foreach (var e in met)
            {
                (members[e] ??= []).Add(index);
            }
        }

        return new Incidence(left.Length, Array.ConvertAll(Array.FindAll(members, edge => edge is not null), edge => edge!.ToArray()));
    }

    /// <summary>Union-find by weight. The members of a class form a ring.</summary>
    private sealed class Classes(int count, Converter<int, int> weightOf)
    {
        private readonly int[] parents = Numbering.Identity(count);
        private readonly int[] next = Numbering.Identity(count);
        private readonly int[] weights = Array.ConvertAll(Numbering.Identity(count), weightOf);

        /// <summary>The member that stands for the class.</summary>
        public int Of(int member)
        {
            while (parents[member] != member)
            {
                member = parents[member] = parents[parents[member]];
            }

            return member;
        }

        public int WeightOf(int root) => weights[root];

        /// <summary>The next member on a walk round the ring from <paramref name="first"/>, or -1 at its end.</summary>
        public int After(int member, int first) => next[member] == first ? -1 : next[member];

        public void Join(int a, int b)
        {
            (a, b) = (Of(a), Of(b));
            if (a != b)
            {
                (a, b) = weights[a] <= weights[b] ? (a, b) : (b, a);
                parents[a] = b;
                weights[b] += weights[a];
                (next[a], next[b]) = (next[b], next[a]);
            }
        }
    }
}
