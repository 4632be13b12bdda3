using System.Numerics;
using Htw.Engine.Budgets;
using Htw.Engine.Separators;

namespace Htw.Engine.Approximation;

/// <summary>
/// Replaces a bag by subsets of it, which weigh no more: the guarantee is a ceiling. What must stay together are the edges'
/// traces, the seams to the bags above and the children's boundaries; a minimum-fill elimination triangulates those. A clique
/// that is just one child's boundary is needed by nobody, so it is dropped, and the child takes over the seams to its neighbours.
/// </summary>
internal static class BagShrinking
{
    // Elimination is cubic and worse. A larger bag stays whole.
    private const int LargestBag = 400;

    /// <summary>The bags that replace <paramref name="bag"/>, and the seams of each child. The boundaries are ascending.</summary>
    public static (List<int[]> Bags, int[][][] Seams) Shrink(
        int[] bag, IEnumerable<int[]> traces, int[][] seams, int[][] boundaries, Deadline deadline)
    {
        var uses = boundaries.CountBy(boundary => boundary, SequenceComparer.Instance).ToDictionary(SequenceComparer.Instance);
        var cliques = bag.Length > LargestBag ? [bag] : Triangulate([.. bag.Order()], traces.Concat(seams).Concat(uses.Keys), deadline);
        var dropped = cliques.Where(clique => uses.GetValueOrDefault(clique) == 1).ToHashSet(SequenceComparer.Instance);
        var childSeams = Array.ConvertAll(boundaries, boundary => dropped.Contains(boundary) ? SeamsOf(boundary) : [boundary]);
        return (cliques.FindAll(clique => !dropped.Contains(clique)), childSeams);

        int[][] SeamsOf(int[] boundary) =>
        [
            .. cliques.Concat(uses.Keys).Where(other => !SequenceComparer.Instance.Equals(other, boundary)).Concat(seams)
                .Select(other => Array.FindAll(other, v => Array.BinarySearch(boundary, v) >= 0))
                .Where(seam => seam.Length > 1).Distinct(SequenceComparer.Instance),
        ];
    }

    /// <summary>The maximal cliques, ascending, of a chordal graph in which each given set is a clique.</summary>
    private static List<int[]> Triangulate(int[] vertices, IEnumerable<int[]> together, Deadline deadline)
    {
        var graph = new BitGraph(vertices.Length);
        foreach (var set in together)
        {
            graph.Join(Array.ConvertAll(set, v => Array.BinarySearch(vertices, v)));
        }

        var cliques = new List<int[]>();
        var left = Enumerable.Range(0, vertices.Length).ToList();
        while (left.Count > 0)
        {
            deadline.ThrowIfPassed();
            var (best, least) = (-1, int.MaxValue);
            for (var i = 0; i < left.Count && least > 0; i++)
            {
                if (graph.Fill(left[i], least) is var fill && fill < least)
                {
                    (best, least) = (left[i], fill);
                }
            }

            var clique = graph.Eliminate(best);
            left.Remove(best);
            bool IsInside(int[] earlier) => Array.TrueForAll(clique, v => Array.BinarySearch(earlier, v) >= 0);
            if (!cliques.Exists(earlier => earlier.Length > clique.Length && IsInside(earlier)))
            {
                cliques.Add(clique);
            }
        }

        return cliques.ConvertAll(clique => Array.ConvertAll(clique, v => vertices[v]));
    }

    /// <summary>Closed neighbourhoods as rows of bits.</summary>
    private sealed class BitGraph
    {
        private readonly int words;
        private readonly ulong[] rows;

        public BitGraph(int count)
        {
            words = (count + 63) / 64;
            rows = new ulong[count * words];
            for (var v = 0; v < count; v++)
            {
                Join([v]);
            }
        }

        public void Join(ReadOnlySpan<int> clique)
        {
            Span<ulong> set = stackalloc ulong[words];
            foreach (var v in clique)
            {
                set[v >> 6] |= 1UL << v;
            }

            foreach (var v in clique)
            {
                for (var w = 0; w < words; w++)
                {
                    rows[v * words + w] |= set[w];
                }
            }
        }

        /// <summary>Twice the number of edges missing among the neighbours; the count stops at <paramref name="enough"/>.</summary>
        public int Fill(int vertex, int enough)
        {
            var fill = 0;
            for (var word = 0; word < words; word++)
            {
                for (var bits = rows[vertex * words + word]; bits != 0 && fill < enough; bits &= bits - 1)
                {
                    var u = word * 64 + BitOperations.TrailingZeroCount(bits);
                    for (var w = 0; w < words; w++)
                    {
                        fill += BitOperations.PopCount(rows[vertex * words + w] & ~rows[u * words + w]);
                    }
                }
            }

            return fill;
        }

        public int[] Eliminate(int vertex)
        {
            var members = new List<int>();
            for (var word = 0; word < words; word++)
            {
                for (var bits = rows[vertex * words + word]; bits != 0; bits &= bits - 1)
                {
                    members.Add(word * 64 + BitOperations.TrailingZeroCount(bits));
                }
            }

            int[] clique = [.. members];
            Join(clique);
            foreach (var u in clique)
            {
                rows[u * words + (vertex >> 6)] &= ~(1UL << vertex);
            }

            return clique;
        }
    }
}
