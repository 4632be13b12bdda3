using Htw.Engine;

namespace Htw.Bench.Approximation;

/// <summary>Hypergraphs of any size whose ghw is at most <paramref name="Width"/> by construction.</summary>
internal sealed record Family(string Name, int Width, Func<int, Random, IEnumerable<int[]>> Generate)
{
    public static IReadOnlyList<Family> All { get; } =
    [
        new("acyclic", 1, Acyclic),
        new("necklace", 2, Necklace),
        new("cactus", 2, Cactus),
        new("chain", 2, Chain),
        Grid(2) with { Name = "ladder" },
        new("windows", 3, Windows),
        Overlapping(3, ties: 2) with { Name = "hypertree" },
    ];

    /// <summary>A tree whose vertices each hang on one of the last <paramref name="reach"/> before them.</summary>
    public static Family Tree(int reach) =>
        new("tree", 1, (edges, random) => Enumerable.Range(1, edges).Select(v => new[] { v, random.Next(Math.Max(0, v - reach), v) }));

    public static Family Planted(int width, int ties) =>
        new($"planted-{width}-{ties}", width, (edges, random) => Blocks(edges, width, ties, random));

    public static Family Overlapping(int width, int ties) =>
        new($"overlapping-{width}-{ties}", width, (edges, random) => Hypertree(edges, width, ties, random));

    /// <summary>The grid graph of the given height.</summary>
    public static Family Grid(int rows) =>
        new($"grid-{rows}", rows / 2 + 1, (edges, _) => Enumerable.Range(0, (edges + rows) / (2 * rows - 1) * rows)
        .SelectMany(v => new int[][] { [v, v % rows > 0 ? v - 1 : -1], [v, v - rows] }).Where(edge => edge[1] >= 0));

    /// <summary>About so many edges, with the names and every order shuffled.</summary>
    public Hypergraph Build(int edgeCount, int seed)
    {
        var random = new Random(seed);
        int[][] edges = [.. Generate(edgeCount, random).Select(edge => edge.ToArray())];
        int[] names = [.. Enumerable.Range(0, edges.Max(edge => edge.Max()) + 1)];
        random.Shuffle(names);
        random.Shuffle(edges);
        var builder = new HypergraphBuilder();
        foreach (var (index, edge) in edges.Index())
        {
            random.Shuffle(edge);
            builder.AddEdge($"e{index}", edge.Select(v => $"v{names[v]}"));
        }

        return builder.Build();
    }

    /// <summary>Rank 4. Each edge shares two vertices with a random earlier one, which makes hubs of high degree.</summary>
    private static List<int[]> Acyclic(int count, Random random)
    {
        List<int[]> edges = [[0, 1, 2, 3]];
        while (edges.Count < count)
        {
            edges.Add([.. Pick(edges[random.Next(edges.Count)], 2, random), 2 * edges.Count + 2, 2 * edges.Count + 3]);
        }

        return edges;
    }

    /// <summary>Rank 5. One cycle of edges that overlap in two vertices.</summary>
    private static IEnumerable<int[]> Necklace(int count, Random random) =>
        Enumerable.Range(0, count).Select(e => Enumerable.Range(3 * e, 5).Select(v => v % (3 * count)).ToArray());

    /// <summary>Rank 3. Cycles of 3 to 12 edges, each through one of the 200 vertices before it.</summary>
    private static List<int[]> Cactus(int count, Random random)
    {
        var edges = new List<int[]>();
        for (var vertices = 1; edges.Count < count;)
        {
            var start = random.Next(Math.Max(0, vertices - 200), vertices);
            for (int left = random.Next(3, 13), from = start; left > 0; left--, from = edges[^1][2])
            {
                edges.Add([from, vertices++, left == 1 ? start : vertices++]);
            }
        }

        return edges;
    }

    /// <summary>Rank 2. Cycles of 5 edges in a row, each of which shares one vertex with the next.</summary>
    private static IEnumerable<int[]> Chain(int count, Random random) =>
        Enumerable.Range(0, count / 5).Select(cycle => 4 * cycle)
            .SelectMany(v => new int[][] { [v, v + 1], [v + 1, v + 4], [v, v + 2], [v + 2, v + 3], [v + 3, v + 4] });

    /// <summary>Rank 4. The 2 by 2 windows of a strip of 5 rows.</summary>
    private static IEnumerable<int[]> Windows(int count, Random random) =>
        Enumerable.Range(0, count).Select(e => e / 4 * 5 + e % 4).Select(v => new[] { v, v + 1, v + 5, v + 6 });

    /// <summary>
    /// Rank 6. A random tree of bags of so many edges. A bag keeps all but one of its parent's, and adds one with three new vertices
    /// and three of the old. Further edges of rank 4 tie its vertices together.
    /// </summary>
    private static List<int[]> Hypertree(int count, int width, int ties, Random random)
    {
        List<int[]> edges = [.. Enumerable.Range(0, width).Select(e => Enumerable.Range(3 * e, 4).Select(v => v % (3 * width)).ToArray())];
        List<int[][]> bags = [[.. edges]];
        for (var vertices = 3 * width; edges.Count < count; vertices += 3)
        {
            var kept = Pick(bags[random.Next(Math.Max(0, bags.Count - 20), bags.Count)], width - 1, random);
            int[] old = [.. kept.SelectMany(edge => edge).Distinct()], fresh = [vertices, vertices + 1, vertices + 2];
            edges.Add([.. fresh, .. Pick(old, 3, random)]);
            bags.Add([.. kept, edges[^1]]);
            edges.AddRange(Enumerable.Range(0, ties).Select(int[] (tie) => [fresh[tie % 3], .. Pick(old, 3, random)]));
        }

        return edges;
    }

    /// <summary>
    /// Rank 3. A random tree of bags of so many disjoint edges, so that no bag has a smaller cover. A bag replaces one edge of
    /// its parent. Each further edge ties one of the new vertices to two others of the bag.
    /// </summary>
    private static List<int[]> Blocks(int count, int width, int ties, Random random)
    {
        List<int[]> edges = [.. Enumerable.Range(0, 3 * width).Chunk(3)];
        List<int[][]> bags = [[.. edges]];
        for (var vertices = 3 * width; edges.Count < count; vertices += 3)
        {
            var kept = Pick(bags[random.Next(Math.Max(0, bags.Count - 20), bags.Count)], width - 1, random);
            int[] old = [.. kept.SelectMany(edge => edge)], fresh = [vertices, vertices + 1, vertices + 2];
            edges.Add(fresh);
            bags.Add([.. kept, fresh]);
            edges.AddRange(Enumerable.Range(0, ties).Select(int[] (tie) => [fresh[tie % 3], .. Pick(old, 2, random)]));
        }

        return edges;
    }

    private static T[] Pick<T>(T[] items, int count, Random random) => [.. items.OrderBy(_ => random.Next()).Take(count)];
}
