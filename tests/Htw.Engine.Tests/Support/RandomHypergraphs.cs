using CsCheck;

namespace Htw.Engine.Tests.Support;

/// <summary>Small hypergraphs for property tests. Vertices are named v0, v1, ... and edges e0, e1, ...</summary>
internal static class RandomHypergraphs
{
    /// <summary>Any shape: disconnected, with nested and repeated edges, sparse or dense.</summary>
    public static Gen<int[][]> Edges(int maxVertices = 10, int maxEdges = 16, int maxRank = 4) =>
        from n in Gen.Int[Math.Min(3, maxVertices), maxVertices]
        from rank in Gen.Int[2, maxRank]
        from edges in Gen.Int[0, n - 1].Array[2, rank].Array[1, maxEdges]
        select edges.Select(edge => edge.Distinct().ToArray()).ToArray();

    /// <summary>A random tree, and further edges on its vertices.</summary>
    public static Gen<int[][]> Connected(int maxVertices, int maxEdges, int maxRank) =>
        from seed in Gen.Int
        let random = new Random(seed)
        let n = random.Next(maxVertices / 2, maxVertices + 1)
        let tree = Enumerable.Range(1, n - 1).Select(v => new[] { v, random.Next(v) })
        let others = Enumerable.Range(0, random.Next(maxEdges + 1)).Select(_ => Uniform(n, 1, random.Next(2, maxRank + 1), random.Next())[0])
        select Shuffle([.. tree, .. others], seed);

    /// <summary>Runs a property on the same cases every time: CsCheck's own seed fixes the first case only.</summary>
    public static void ForAll<T>(this Gen<T> gen, int cases, Action<T> property)
    {
        var random = new PCG(1, 20261221);
        for (var i = 0; i < cases; i++)
        {
            var value = gen.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i}: {Check.Print(value)}", failure);
            }
        }
    }

    public static Hypergraph Build(IEnumerable<IEnumerable<int>> edges)
    {
        var builder = new HypergraphBuilder();
        foreach (var (index, edge) in edges.Index())
        {
            builder.AddEdge($"e{index}", edge.Select(v => $"v{v}"));
        }

        return builder.Build();
    }

    /// <summary>Edges of exactly <paramref name="rank"/> vertices.</summary>
    public static int[][] Uniform(int vertices, int edges, int rank, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, edges).Select(_ => Enumerable.Range(0, vertices).OrderBy(_ => random.Next()).Take(rank).ToArray())];
    }

    /// <summary>The same hypergraph under other names and in another order.</summary>
    public static int[][] Shuffle(int[][] edges, int seed)
    {
        var random = new Random(seed);
        var names = Enumerable.Range(0, edges.Max(edge => edge.Max()) + 1).OrderBy(_ => random.Next()).ToArray();
        return [.. edges.Select(edge => edge.Select(v => names[v]).OrderBy(_ => random.Next()).ToArray()).OrderBy(_ => random.Next())];
    }

    public static int[][] Grid(int rows, int columns) =>
    [
        .. from v in Enumerable.Range(0, rows * columns) where v % columns > 0 select new[] { v - 1, v },
        .. from v in Enumerable.Range(0, rows * columns) where v >= columns select new[] { v - columns, v },
    ];

    /// <summary>A vertex for each edge, and an edge for each vertex.</summary>
    public static int[][] Dual(int[][] edges) =>
        [.. edges.SelectMany((edge, e) => edge.Select(v => (v, e))).GroupBy(pair => pair.v, pair => pair.e).Select(group => group.ToArray())];
}
