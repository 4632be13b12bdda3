using Htw.Engine.Basics;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Routing;

/// <summary>
/// Grows nearly shortest paths from a root, where a path is as long as the edges that it touches. Any tree is sound for the
/// bound, so Dijkstra's queue is a row of buckets, and an edge is crossed only from its first vertex to be reached.
/// </summary>
internal sealed class PathTree(Incidence graph)
{
    private const int Buckets = 2048;
    private const int None = -1;

    private readonly Label[] labels = new Label[graph.VertexCount];
    private readonly Marks crossed = new(graph.EdgeCount);
    private readonly int[] order = new int[graph.VertexCount];
    private readonly int[] heads = new int[Buckets];
    private readonly int[] tails = new int[Buckets];
    private readonly (int Vertex, int Next)[] entries = new (int, int)[graph.Size + 1];
    private float reach = 1;
    private int count;

    public long Steps { get; private set; }

    /// <summary>The vertices reached, each after its parent.</summary>
    public ReadOnlySpan<int> Reached => order.AsSpan(0, count);

    /// <summary>The distance at which it stopped.</summary>
    public float Radius { get; private set; }

    public int Parent(int vertex) => labels[vertex].Parent;

    /// <summary>At most <see cref="Radius"/>.</summary>
    public float Distance(int vertex) => Math.Min(labels[vertex].Distance, Radius);

    /// <summary>
    /// Serves the nearest weights. The first <paramref name="spared"/> of them earn nothing, and it stops where a further one
    /// would cost more than those before it do on average.
    /// </summary>
    public void Grow(int root, float[] lengths, int[] weights, double spared, long total)
    {
        Reset(lengths);
        var (all, queue) = (labels, entries);
        var perBucket = Buckets / (2 * reach);
        all[root].Distance = all[root].VertexLength;
        (queue[0], heads[0], tails[0]) = ((root, None), 0, 0);
        double served = 0, paid = 0;
        var used = 1;
        for (var bucket = 0; bucket < Buckets; bucket++)
        {
            for (var entry = heads[bucket]; entry != None; entry = queue[entry].Next)
            {
                var u = queue[entry].Vertex;
                if (all[u].IsSettled)
                {
                    continue;
                }

                var distance = Radius = all[u].Distance;
                if (served >= total || (served > spared && distance * (served - spared) > paid))
                {
                    bucket = Buckets;
                    break;
                }

                (all[u].IsSettled, order[count++]) = (true, u);
                (served, paid) = (served + weights[u], paid + (double)weights[u] * distance);
                foreach (var e in graph.EdgesAt(u))
                {
                    if (!crossed.Add(e))
                    {
                        continue;
                    }

                    foreach (var v in graph.Edge(e))
                    {
                        ref var label = ref all[v];
                        if (label.IsSettled)
                        {
                            continue;
                        }

                        // The edges that v shares with u are paid for already.
                        (label.Shared, label.SharedWith) = (lengths[e] + (label.SharedWith == u ? label.Shared : 0), u);
                        var further = distance + label.VertexLength - label.Shared;
                        if (further < label.Distance)
                        {
                            (label.Distance, label.Parent) = (further, u);
                            var target = Math.Max(bucket, (int)Math.Min(further * perBucket, Buckets - 1));
                            queue[used] = (v, None);
                            (heads[target] == None ? ref heads[target] : ref queue[tails[target]].Next) = used;
                            tails[target] = used++;
                        }
                    }
                }
            }
        }

        reach = Math.Max(Math.Max(Radius, reach / 2), float.Epsilon * Buckets);
        Steps += Buckets + 2L * graph.Size + 14L * count * graph.Size / graph.VertexCount + 20L * used;
    }

    private void Reset(float[] lengths)
    {
        count = 0;
        crossed.Clear();
        Array.Fill(heads, None);
        for (var v = 0; v < labels.Length; v++)
        {
            var length = 0f;
            foreach (var e in graph.EdgesAt(v))
            {
                length += lengths[e];
            }

            labels[v] = new Label { Distance = float.PositiveInfinity, VertexLength = length, Parent = None, SharedWith = None };
        }
    }

    private struct Label
    {
        public float Distance;
        public float VertexLength;
        public float Shared;
        public int SharedWith;
        public int Parent;
        public bool IsSettled;
    }
}
