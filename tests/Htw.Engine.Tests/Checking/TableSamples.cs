using CsCheck;
using Htw.Engine.Results;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

/// <summary>Small inputs with sizes, and their tw and wtw from the definitions.</summary>
internal static class TableSamples
{
    private static readonly long[] Sizes = [1, 2, 2, 3, 4, 6, 7];

    public static Gen<(Hypergraph Hypergraph, Random Random)> Sized =>
        from edges in Gen.OneOf(Samples.Mixed, RandomHypergraphs.Connected(9, 22, 2))
        from seed in Gen.Int
        let random = new Random(seed)
        let plain = RandomHypergraphs.Build(edges)
        select (plain.WithSizes(plain.VertexNames.ToDictionary(name => name, _ => Sizes[random.Next(Sizes.Length)])), random);

    public static Rational Width(Hypergraph hypergraph, Measure measure) =>
        BruteForce.Width(hypergraph.Incidence, bag => Weight(hypergraph, measure, BruteForce.Members(bag)));

    public static Rational Weight(Hypergraph hypergraph, Measure measure, ICollection<int> bag) => measure == Measure.Tw
        ? bag.Count - 1
        : bag.Aggregate((Rational)1, (product, v) => product * (int)(hypergraph.SizeOf(v) ?? MeasureInput.DefaultSize));

    /// <summary>The vertices with a given one and its neighbours.</summary>
    public static HashSet<int> Around(Hypergraph hypergraph, int vertex) =>
        [.. hypergraph.Incidence.EdgesAt(vertex).ToArray().SelectMany(edge => hypergraph.VerticesOf(edge).ToArray())];

    /// <summary>The table of each vertex of an order, by adding every fill edge.</summary>
    public static List<HashSet<int>> Tables(Hypergraph hypergraph, int[] order)
    {
        var around = Enumerable.Range(0, hypergraph.VertexCount).Select(v => Around(hypergraph, v)).ToArray();
        foreach (var v in order)
        {
            foreach (var u in around[v].Where(u => u != v))
            {
                around[u].UnionWith(around[v]);
                around[u].Remove(v);
            }
        }

        return [.. order.Select(v => around[v])];
    }
}
