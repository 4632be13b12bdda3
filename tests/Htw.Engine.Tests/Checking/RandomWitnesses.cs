using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Tests.Checking;

/// <summary>Well-formed witnesses made by chance, with their values worked out from the definitions.</summary>
internal static class RandomWitnesses
{
    public static (Witness Witness, Rational Value) Routing(Hypergraph hypergraph, Random random)
    {
        var graph = hypergraph.Incidence;
        int[] weights = [.. hypergraph.VertexNames.Select(_ => random.Next(4) == 0 ? 0 : random.Next(int.MaxValue / 2, int.MaxValue))];
        int[] shares = [.. Enumerable.Range(0, random.Next(1, 12)).Select(_ => random.Next(1, int.MaxValue))];
        var loads = new Rational[graph.EdgeCount];
        var walks = new List<int[]>();
        Rational crossing = 0, half = weights.Aggregate(default(Rational), (sum, weight) => sum + weight) / 2;
        foreach (var share in shares)
        {
            var (walk, paths) = Tree(graph, random);
            walks.Add(walk);
            crossing -= share * half;
            foreach (var (v, path) in paths)
            {
                crossing += (Rational)share * weights[v];
                foreach (var e in path.SelectMany(u => graph.EdgesAt(u).ToArray()).Distinct())
                {
                    loads[e] += (Rational)share * weights[v];
                }
            }
        }

        var witness = new Witness("routing", hypergraph.VertexNames) { Weights = weights, Trees = walks, Shares = shares };
        return (witness, crossing > 0 ? crossing / loads.Max() : 0);
    }

    public static (Witness Witness, Rational Value) LeastNeighbourhood(Hypergraph hypergraph, Random random)
    {
        var graph = hypergraph.Incidence;
        var packings = Numbering.Identity(graph.VertexCount)
            .Select(v => Around(graph, v).Where(u => u != v || graph.Rank == 1 || Around(graph, v).Length == 1 || random.Next(4) == 0))
            .Select(packed => packed.ToDictionary(u => u, _ => random.Next(3, 5)))
            .ToArray();
        int Load(Dictionary<int, int> packing, int e) => graph.Edge(e).ToArray().Sum(packing.GetValueOrDefault);
        var edges = Enumerable.Range(0, graph.EdgeCount);
        var value = packings.Min(packing => new Rational(packing.Values.Sum(), edges.Max(e => Load(packing, e))));
        int[][] pairs = [.. packings.Select(packing => packing.SelectMany(pair => new[] { pair.Key, pair.Value }).ToArray())];
        return (new Witness("least-neighbourhood", hypergraph.VertexNames) { Packings = pairs }, value);
    }

    private static int[] Around(Incidence graph, int v) => [.. Enumerable.Range(0, graph.VertexCount).Where(u => graph.AreAdjacent(u, v))];

    /// <summary>A breadth-first tree that now and then leaves a vertex out: its walk, and the path to each vertex.</summary>
    private static (int[] Walk, Dictionary<int, int[]> Paths) Tree(Incidence graph, Random random)
    {
        var root = random.Next(graph.VertexCount);
        var paths = new Dictionary<int, int[]> { [root] = [root] };
        for (var queue = new Queue<int>([root]); queue.TryDequeue(out var v);)
        {
            foreach (var u in Around(graph, v).Where(u => random.Next(8) > 0 && paths.TryAdd(u, [.. paths[v], u])))
            {
                queue.Enqueue(u);
            }
        }

        var (walk, depth) = (new List<int>(), 0);
        foreach (var path in paths.Values.Order(Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b))))
        {
            walk.AddRange(path.Length <= depth ? [path.Length - 1 - depth, path[^1]] : [path[^1]]);
            depth = path.Length;
        }

        return ([.. walk], paths);
    }
}
