using System.Numerics;
using CsCheck;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

/// <summary>Small inputs of the shapes that the checker treats apart, and their true widths.</summary>
internal static class Samples
{
    /// <summary>Duals of graphs, with parallel links and several components now and then.</summary>
    public static Gen<int[][]> Duals(int nodes, int links) =>
        from seed in Gen.Int
        let random = new Random(seed)
        select RandomHypergraphs.Dual(RandomHypergraphs.Uniform(random.Next(3, nodes + 1), random.Next(links / 2, links + 1), 2, seed));

    /// <summary>Rings whose edges hold one of two hubs, after Adler. In many of them hw exceeds ghw.</summary>
    public static Gen<int[][]> Rings => Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        return "ab.abab.".Select(hub => random.Next(10) == 0 ? "ab."[random.Next(3)] : hub)
            .Select((hub, i) => hub == '.' ? new[] { i, (i + 1) % 8 } : [i, (i + 1) % 8, 8 + hub - 'a'])
            .ToArray();
    });

    public static Gen<int[][]> Mixed => Gen.OneOf(
        RandomHypergraphs.Edges(8, 12, 4), RandomHypergraphs.Connected(8, 14, 2), RandomHypergraphs.Connected(8, 10, 3), Duals(6, 8));

    public static Rational Width(Hypergraph hypergraph, Measure measure) => measure switch
    {
        Measure.Hw => HypertreeWidth(hypergraph),
        Measure.Tw or Measure.Wtw => TableSamples.Width(hypergraph, measure),
        _ => BruteForce.Width(hypergraph, measure),
    };

    /// <summary>The normal form with every union of k edges as a bag, over all sets of vertices from the small to the large.</summary>
    private static int HypertreeWidth(Hypergraph hypergraph)
    {
        int[] edges = [.. Enumerable.Range(0, hypergraph.EdgeCount).Select(e => BruteForce.Mask(hypergraph.VerticesOf(e).ToArray()))];
        int Around(int set) => edges.Aggregate(0, (union, edge) => (edge & set) == 0 ? union : union | edge);
        int[] closed = [.. Enumerable.Range(0, 1 << hypergraph.VertexCount).Select(Around)];
        int[] unions = [0];
        for (var k = 1; ; k++)
        {
            unions = [.. unions.SelectMany(union => edges.Select(edge => union | edge)).Distinct()];
            var solved = new bool[closed.Length];
            solved[0] = true;
            for (var set = 1; set < solved.Length; set++)
            {
                var part = Enumerable.Repeat(0, BitOperations.PopCount((uint)set)).Aggregate(set & -set, (seen, _) => closed[seen] & set);
                solved[set] = part != set
                    ? solved[part] && solved[set - part]
                    : unions.Any(union => (union & set) != 0 && (closed[set] & ~set & ~union) == 0 && solved[set & ~union]);
            }

            if (solved[^1])
            {
                return k;
            }
        }
    }
}
