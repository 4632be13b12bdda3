using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reductions;

/// <summary>
/// The reduction of Graham, Yu and Özsoyoğlu: drop each vertex that is in one edge only, and each edge that is inside
/// another, until there is none. An edge can hang as its own bag below any bag that holds what is left of it, and no
/// decomposition is narrower than its edges. An acyclic hypergraph vanishes; of any other, a kernel stays.
/// </summary>
internal sealed class JoinForest
{
    private const int SmallestReordered = 10_000, LargestSearchedDegree = 32;

    private readonly Incidence graph;

    // What is left of each edge is the front of its array, and likewise the living edges of each vertex.
    private readonly int[][] members;
    private readonly int[] sizes;
    private readonly int[]?[] living;
    private readonly int[] livingCount;
    private readonly int[] degrees;
    private readonly bool[] dropped;

    public JoinForest(Incidence graph, Deadline deadline)
    {
        this.graph = graph;
        members = new int[graph.EdgeCount][];
        sizes = new int[graph.EdgeCount];
        dropped = new bool[graph.EdgeCount];
        Hosts = Numbering.Unset(graph.EdgeCount);
        living = new int[graph.VertexCount][];
        livingCount = new int[graph.VertexCount];
        degrees = new int[graph.VertexCount];
        for (var v = 0; v < degrees.Length; v++)
        {
            degrees[v] = livingCount[v] = graph.Degree(v);
        }

        for (var e = 0; e < members.Length; e++)
        {
            members[e] = graph.Edge(e).ToArray();
            sizes[e] = members[e].Length;
        }

        Reduce(deadline);
    }

    /// <summary>For each dropped edge, the edge that held the rest of it; -1 where nothing was left, and for the kernel's edges.</summary>
    public int[] Hosts { get; }

    /// <summary>The edges in the order in which they were dropped, so each before its host.</summary>
    public List<int> Dropped { get; } = [];

    public bool IsAcyclic => Dropped.Count == graph.EdgeCount;

    public bool IsDropped(int edge) => dropped[edge];

    /// <summary>The vertices that the edge had when it was dropped, or has in the kernel.</summary>
    public ReadOnlySpan<int> Rest(int edge) => members[edge].AsSpan(0, sizes[edge]);

    public Subgraph Kernel()
    {
        var numbers = Numbering.Unset(graph.VertexCount);
        var vertices = new List<int>();
        var sources = new List<int>();
        var edges = new List<int[]>();
        foreach (var e in graph.EdgeCount < SmallestReordered ? Numbering.Identity(graph.EdgeCount) : NearEachOther())
        {
            if (!dropped[e])
            {
                foreach (var v in Rest(e))
                {
                    if (numbers[v] < 0)
                    {
                        numbers[v] = vertices.Count;
                        vertices.Add(v);
                    }
                }

                sources.Add(e);
                edges.Add(Numbering.Apply(numbers, Rest(e)));
            }
        }

        int[] kept = [.. vertices];
        return new Subgraph(new Incidence(vertices.Count, edges).WithSizesOf(graph, kept), kept, [.. sources]);
    }

    /// <summary>The kernel's edges breadth first, so that the passes over it stay in the cache.</summary>
    private int[] NearEachOther()
    {
        var (order, count) = (new int[graph.EdgeCount - Dropped.Count], 0);
        var (listed, walked) = ((bool[])dropped.Clone(), new bool[graph.VertexCount]);
        for (int next = 0, start = 0; next < order.Length; next++)
        {
            if (next == count)
            {
                start = order[count++] = Array.IndexOf(listed, false, start);
                listed[start] = true;
            }

            foreach (var v in Rest(order[next]))
            {
                foreach (var e in walked[v] ? [] : graph.EdgesAt(v))
                {
                    if (!listed[e])
                    {
                        (listed[e], order[count++]) = (true, e);
                    }
                }

                walked[v] = true;
            }
        }

        return order;
    }

    private void Reduce(Deadline deadline)
    {
        // First in, first out, so that a large edge is looked at once for each wave of drops, not once for each drop.
        var queue = new List<int>(Numbering.Identity(graph.EdgeCount));
        var queued = new bool[graph.EdgeCount];
        Array.Fill(queued, true);
        for (var next = 0; next < queue.Count; next++)
        {
            if ((next & 255) == 255)
            {
                deadline.ThrowIfPassed();
            }

            var edge = queue[next];
            queued[edge] = false;
            Shrink(edge);
            if (sizes[edge] > 0 && (Hosts[edge] = FindHost(edge)) < 0)
            {
                continue;
            }

            dropped[edge] = true;
            Dropped.Add(edge);
            foreach (var v in Rest(edge))
            {
                if (--degrees[v] == 1 && !queued[Hosts[edge]])
                {
                    queued[Hosts[edge]] = true;
                    queue.Add(Hosts[edge]);
                }
            }
        }
    }

    private void Shrink(int edge)
    {
        var kept = 0;
        foreach (var v in Rest(edge))
        {
            if (degrees[v] > 1)
            {
                members[edge][kept++] = v;
            }
        }

        sizes[edge] = kept;
    }

    private int FindHost(int edge)
    {
        var rest = Rest(edge);
        var rarest = rest[0];
        foreach (var v in rest)
        {
            rarest = degrees[v] < degrees[rarest] ? v : rarest;
        }

        // In a dense graph, searching the edges at an end of each edge would take cubic time.
        if (rest.Length == 2 && degrees[rarest] > LargestSearchedDegree && graph.IsSimpleGraph)
        {
            return -1;
        }

        var candidates = living[rarest] ??= graph.EdgesAt(rarest).ToArray();
        for (var i = livingCount[rarest] - 1; i >= 0; i--)
        {
            var other = candidates[i];
            if (dropped[other])
            {
                candidates[i] = candidates[--livingCount[rarest]];
            }
            else if (other != edge && sizes[other] >= rest.Length && graph.Holds(other, rest))
            {
                return other;
            }
        }

        return -1;
    }
}
