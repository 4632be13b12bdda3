using Htw.Engine.Basics;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reductions;

/// <summary>
/// Tries to make a separator a clique by contracting vertices of one side into its vertices, the roots. For each pair of roots
/// that is not adjacent, it contracts a shortest free path into one of the two. It is greedy, so it may miss a way. A vertex joins
/// only a root that is no larger, so that the roots keep their sizes. One thread uses it.
/// </summary>
internal sealed class CliqueMinorFinder(Incidence graph, SeededRandom random)
{
    private const int None = -1;

    // A separator may lack so many edges beyond one for each root, and a search for a path may reach so many vertices.
    private const int MostMissing = 40, MostReached = 300;

    // For each vertex, the index of the root that it is, or has joined.
    private readonly int[] owners = Numbering.Unset(graph.VertexCount);
    private readonly int[] previous = new int[graph.VertexCount];
    private readonly Marks reached = new(graph.VertexCount);
    private readonly List<(int First, int Second)> missing = [];
    private readonly List<(int First, int Second)> open = [];
    private readonly List<(int Vertex, int Into)> contractions = [];
    private int[] roots = [];
    private IntList queue;

    public long Steps { get; private set; }

    /// <summary>The pairs of the separator that share no edge, as indexes into it.</summary>
    public IReadOnlyList<(int First, int Second)> Missing => missing;

    /// <summary>Takes a new separator. False if it lacks too many edges to be worth a try.</summary>
    public bool Load(int[] separator)
    {
        // The vertex with the most edges comes last, so that a hub's are never read.
        Array.Sort(separator, (a, b) => (graph.Degree(a), a).CompareTo((graph.Degree(b), b)));
        Steps += 100 + 40 * separator.Length;
        roots = separator;
        missing.Clear();
        for (var i = 0; i < roots.Length - 1 && missing.Count <= roots.Length + MostMissing; i++)
        {
            reached.Clear();
            foreach (var e in graph.EdgesAt(roots[i]))
            {
                reached.AddAll(graph.Edge(e));
                Steps += 4 + graph.Edge(e).Length;
            }

            for (var j = i + 1; j < roots.Length; j++)
            {
                if (!reached.Contains(roots[j]))
                {
                    missing.Add((i, j));
                }
            }
        }

        return missing.Count <= roots.Length + MostMissing;
    }

    /// <summary>Steps on the side's vertices, each into a root, after which no pair is missing. Null if none were found.</summary>
    public (int Vertex, int Into)[]? Complete(Func<int, bool> isOnSide, int attempts)
    {
        for (var attempt = 0; attempt < attempts; attempt++)
        {
            for (var i = 0; i < roots.Length; i++)
            {
                owners[roots[i]] = i;
            }

            contractions.Clear();
            open.Clear();
            open.AddRange(missing);
            while (open.Count > 0 && JoinOnePair(isOnSide, isGreedy: attempt == 0))
            {
            }

            Array.ForEach(roots, root => owners[root] = None);
            contractions.ForEach(step => owners[step.Vertex] = None);
            if (open.Count == 0)
            {
                return [.. contractions];
            }

            // Far from a clique, another order of the pairs will not do either.
            if (open.Count > 2 + missing.Count / 4 || contractions.Count == 0)
            {
                break;
            }
        }

        return null;
    }

    /// <summary>The root that lacks the most edges grows, because its paths may serve several pairs.</summary>
    private bool JoinOnePair(Func<int, bool> isOnSide, bool isGreedy)
    {
        var lacking = new int[roots.Length];
        foreach (var (first, second) in open)
        {
            lacking[first]++;
            lacking[second]++;
        }

        var (grown, other) = open[random.Next(open.Count)];
        foreach (var pair in isGreedy ? open : [])
        {
            (grown, other) = Math.Max(lacking[pair.First], lacking[pair.Second]) > Math.Max(lacking[grown], lacking[other]) ? pair : (grown, other);
        }

        if (lacking[other] + (isGreedy ? 0 : random.Next(3) - 1) > lacking[grown])
        {
            (grown, other) = (other, grown);
        }

        Steps += 50 + 5 * open.Count;
        return Grow(grown, other, isOnSide) || (graph.Sizes is not null && Grow(other, grown, isOnSide));
    }

    /// <summary>Breadth first from all that one root holds, through free vertices, to a neighbour of what the other holds.</summary>
    private bool Grow(int grown, int target, Func<int, bool> isOnSide)
    {
        var root = roots[grown];
        reached.Clear();
        queue.Set([root]);
        foreach (var (vertex, into) in contractions)
        {
            if (into == root)
            {
                queue.Add(vertex);
            }
        }

        for (var next = 0; next < Math.Min(queue.Count, MostReached); next++)
        {
            var v = queue.Span[next];
            foreach (var e in graph.EdgesAt(v))
            {
                Steps += 5 + 5 * graph.Edge(e).Length;
                foreach (var u in graph.Edge(e))
                {
                    if (owners[u] == target)
                    {
                        TakePath(v, grown);
                        return true;
                    }

                    if (owners[u] == None && reached.Add(u) && isOnSide(u) && !(graph.Sizes?[u] < graph.Sizes?[root]))
                    {
                        previous[u] = v;
                        queue.Add(u);
                    }
                }
            }
        }

        return false;
    }

    /// <summary>Contracts the path that ends at <paramref name="last"/>, from the root outwards, and closes the pairs that it joins.</summary>
    private void TakePath(int last, int grown)
    {
        var first = contractions.Count;
        for (var v = last; owners[v] == None; v = previous[v])
        {
            owners[v] = grown;
            contractions.Add((v, roots[grown]));
            foreach (var e in graph.EdgesAt(v))
            {
                foreach (var u in graph.Edge(e))
                {
                    if (owners[u] != None && owners[u] != grown)
                    {
                        open.Remove((Math.Min(grown, owners[u]), Math.Max(grown, owners[u])));
                    }
                }
            }
        }

        contractions.Reverse(first, contractions.Count - first);
    }
}
