using Htw.Engine.Basics;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// Packs the neighbourhood of a vertex of a minor, in integers and greedily: whole weights on the neighbours with the fewest
/// ties, or even shares of each one's largest trace, whichever weighs more.
/// </summary>
internal sealed class NeighbourhoodPacker(SparseMinor minor, Incidence graph)
{
    /// <summary>What an edge may hold. Every small share of it is whole.</summary>
    public const int One = 840;

    private const double NearAim = 0.75;

    private readonly PackingSimplex simplex = new();
    private readonly Marks near = new(graph.VertexCount);
    private readonly int[] room = new int[graph.EdgeCount];
    private readonly int[] traceSizes = new int[graph.EdgeCount];
    private readonly int[] ties = new int[graph.VertexCount];
    private IntList neighbours;
    private IntList touched;
    private IntList weights;
    private IntList otherWeights;

    public long Visits { get; private set; }

    /// <summary>Of the last vertex packed, those with the fewest ties to the others first.</summary>
    public ReadOnlySpan<int> Neighbours => neighbours.Span;

    /// <summary>For each of the <see cref="Neighbours"/>.</summary>
    public ReadOnlySpan<int> Weights => weights.Span;

    /// <summary>How many other neighbours share an edge with this one, counted once for each edge.</summary>
    public int Ties(int neighbour) => ties[neighbour];

    /// <summary>The packing's weight, in parts of <see cref="One"/>. One that falls a little short of the aim gets the simplex.</summary>
    public long Pack(int vertex, long aim)
    {
        Collect(vertex);
        var whole = Fill(ref otherWeights, _ => 0);
        var even = Fill(ref weights, EvenShare);
        var best = Keep(whole, even);
        if (best < aim && best > NearAim * aim && graph.Rank > 2)
        {
            best = Keep(Solve(), best);
        }

        foreach (var e in touched.Span)
        {
            traceSizes[e] = 0;
        }

        return best;
    }

    private long Keep(long other, long own)
    {
        (weights, otherWeights) = other > own ? (otherWeights, weights) : (weights, otherWeights);
        return Math.Max(other, own);
    }

    /// <summary>The heaviest packing's weights are rounded down, and go through the same test of room as the greedy ones.</summary>
    private long Solve()
    {
        var rows = 0;
        foreach (var e in touched.Span)
        {
            room[e] = traceSizes[e] > 1 ? rows++ : -1;
        }

        if ((long)(rows + neighbours.Count) * neighbours.Count > PackingSimplex.LargestTableau)
        {
            return 0;
        }

        simplex.Reset(rows + neighbours.Count, neighbours.Count);
        for (var i = 0; i < neighbours.Count; i++)
        {
            simplex.Put(rows + i, i);
            foreach (var e in minor.EdgesAt(neighbours.Span[i]))
            {
                simplex.Put(room[e] < 0 ? rows + i : room[e], i);
            }
        }

        var (before, packing) = (simplex.Steps, new double[neighbours.Count]);
        simplex.Solve();
        simplex.ReadPacking(packing);
        Visits += simplex.Steps - before;
        return Fill(ref otherWeights, i => (int)(packing[i] * One + 1e-6));
    }

    private int EvenShare(int index)
    {
        var largest = 1;
        foreach (var e in minor.EdgesAt(neighbours.Span[index]))
        {
            largest = Math.Max(largest, traceSizes[e]);
        }

        return One / largest;
    }

    private void Collect(int vertex)
    {
        near.Clear();
        near.Add(vertex);
        neighbours.Count = touched.Count = 0;
        foreach (var e in minor.EdgesAt(vertex))
        {
            foreach (var u in minor.Edge(e))
            {
                if (near.Add(u))
                {
                    neighbours.Add(u);
                }
            }
        }

        foreach (var u in neighbours.Span)
        {
            foreach (var e in minor.EdgesAt(u))
            {
                if (traceSizes[e]++ == 0)
                {
                    touched.Add(e);
                }
            }

            Visits += 20 + 8 * minor.EdgesAt(u).Length;
        }

        foreach (var u in neighbours.Span)
        {
            ties[u] = 0;
            foreach (var e in minor.EdgesAt(u))
            {
                ties[u] += traceSizes[e] - 1;
            }
        }

        neighbours.Span.Sort((a, b) => ties[a] != ties[b] ? ties[a] - ties[b] : a - b);
    }

    /// <summary>Gives each neighbour its first share, and then whatever room is left.</summary>
    private long Fill(ref IntList amounts, Func<int, int> firstShare)
    {
        foreach (var e in touched.Span)
        {
            room[e] = One;
        }

        amounts.Count = 0;
        long total = 0;
        for (var i = 0; i < neighbours.Count; i++)
        {
            amounts.Add(firstShare(i) is > 0 and var share ? Raise(neighbours.Span[i], Math.Min(share, One)) : 0);
        }

        for (var i = 0; i < amounts.Count; i++)
        {
            total += amounts.Span[i] += Raise(neighbours.Span[i], One - amounts.Span[i]);
        }

        return total;
    }

    private int Raise(int vertex, int most)
    {
        foreach (var e in minor.EdgesAt(vertex))
        {
            if ((most = Math.Min(most, room[e])) == 0)
            {
                return 0;
            }
        }

        foreach (var e in minor.EdgesAt(vertex))
        {
            room[e] -= most;
        }

        return most;
    }
}
