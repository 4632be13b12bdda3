using System.Numerics;
using Htw.Engine.Separators;

namespace Htw.Engine.Approximation;

/// <summary>
/// Pads a boundary until it is just heavy. A vertex adds at most 1 to the weight, so the result weighs at most 1 above the
/// threshold. The vertices are spread evenly, so that a separator that balances them tends to halve the part.
/// </summary>
internal static class Padding
{
    /// <summary>
    /// Takes from the first <paramref name="window"/> vertices of the interior while it can. The part as a whole must be heavy.
    /// </summary>
    public static int[] UntilHeavy(SeparatorSpace space, Part part, Rational heavy, int window, Random random)
    {
        var graph = space.Graph;
        var (member, adjacent) = (new bool[graph.VertexCount], new bool[graph.VertexCount]);
        var marked = new bool[graph.EdgeCount];
        var padded = new List<int>();
        Array.ForEach(part.Boundary, Add);
        var beyond = Enumerable.Range(part.BoundarySize + window, part.InteriorSize - window);
        int[] candidates = [.. Spread(part.BoundarySize, window, random), .. beyond];
        for (var weight = space.Weight([.. padded]); weight <= heavy; weight = space.Weight([.. padded]))
        {
            space.Deadline.ThrowIfPassed();
            var (before, goal) = (padded.Count, padded.Count + (heavy - weight).Floor() + 1);

            // Best is a vertex with no neighbour in the set, which adds exactly 1; next, one that its cover misses.
            AddWhere(v => !adjacent[v], goal);
            if (padded.Count == before)
            {
                var covered = space.Covers.Optimal([.. padded]).Edges.SelectMany(e => graph.Edge(e).ToArray()).ToHashSet();
                AddWhere(v => !covered.Contains(v), goal);
            }

            if (padded.Count == before)
            {
                AddWhere(v => !member[v], goal);
            }
        }

        return [.. padded];

        void AddWhere(Func<int, bool> suits, int goal)
        {
            for (var i = 0; i < candidates.Length && padded.Count < goal; i++)
            {
                if (suits(candidates[i]))
                {
                    Add(candidates[i]);
                }
            }
        }

        void Add(int vertex)
        {
            padded.Add(vertex);
            member[vertex] = true;
            foreach (var e in graph.EdgesAt(vertex))
            {
                foreach (var v in marked[e] ? [] : graph.Edge(e))
                {
                    adjacent[v] = true;
                }

                marked[e] = true;
            }
        }
    }

    /// <summary>A range in steps of the golden ratio, so that every prefix is evenly spread.</summary>
    private static IEnumerable<int> Spread(int start, int count, Random random)
    {
        var (offset, step) = (random.Next(count), (long)(count * 0.618));
        while (!BigInteger.GreatestCommonDivisor(step, count).IsOne)
        {
            step++;
        }

        return Enumerable.Range(0, count).Select(i => start + (int)((offset + i * step) % count));
    }
}
