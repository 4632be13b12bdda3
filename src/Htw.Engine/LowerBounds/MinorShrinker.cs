using Htw.Engine.Budgets;
using Htw.Engine.Sets;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// Picks the step that seems to cost a minor the least of its width. As in the minor-min-width bound for treewidth, it
/// takes the weakest spot and joins it to the neighbour with which it has least in common. Contraction does that to the
/// vertices, and merging to the edges.
/// </summary>
internal sealed class MinorShrinker<TSet>(int vertexCount, SeededRandom random)
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly TSet[] around = new TSet[vertexCount];
    private readonly int[] degrees = new int[vertexCount];

    /// <summary>
    /// The next smaller minor, or null if there is none. The step is taken at a vertex that is not <paramref name="spared"/>.
    /// </summary>
    public Minor<TSet>? Shrink(Minor<TSet> minor, bool merging, TSet spared, out int vertex)
    {
        vertex = -1;
        var candidates = minor.Vertices - spared;
        if (candidates.IsEmpty || minor.Edges.Length <= 3)
        {
            return null;
        }

        Array.Clear(around);
        Array.Clear(degrees);
        foreach (var edge in minor.Edges)
        {
            foreach (var v in edge)
            {
                around[v] |= edge;
                degrees[v]++;
            }
        }

        if (merging)
        {
            return minor.Merge(vertex = CheapestMerge(minor, candidates));
        }

        var weakest = vertex = Least(candidates, v => around[v].Count + 1.5 * random.NextDouble());
        var near = around[weakest];
        var into = Least(near.Without(weakest), u => (around[u] & near).Count + 0.05 * around[u].Count + random.NextDouble());
        return minor.Contract(weakest, into);
    }

    private static int Least(TSet vertices, Func<int, double> score)
    {
        var (best, least) = (-1, double.PositiveInfinity);
        foreach (var v in vertices)
        {
            (best, least) = score(v) is var value && value < least ? (v, value) : (best, least);
        }

        return best;
    }

    private int CheapestMerge(Minor<TSet> minor, TSet candidates)
    {
        var (smallest, least) = (default(TSet), double.PositiveInfinity);
        foreach (var edge in minor.Edges)
        {
            var size = edge.Count + 1.2 * random.NextDouble();
            if (size < least && edge.Intersects(candidates))
            {
                (smallest, least) = (edge, size);
            }
        }

        // A merge loses the vertices that become twins: all but one of those that a third edge shares with the union.
        return Least(smallest & candidates, v =>
        {
            var lost = 0;
            foreach (var edge in minor.Edges)
            {
                lost += edge.Contains(v) ? 0 : Math.Max(0, (edge & around[v]).Count - 1);
            }

            return lost + 2 * degrees[v] + 0.1 * around[v].Count + random.NextDouble();
        });
    }
}
