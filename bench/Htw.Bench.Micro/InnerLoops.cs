using BenchmarkDotNet.Attributes;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Sets;

namespace Htw.Bench.Micro;

/// <summary>One call of each inner loop, on bags of 24 out of 60 vertices that change by one vertex at a time, as a search's do.</summary>
public class InnerLoops
{
    private const int BagCount = 1024;
    private const int IndexSize = 100_000;

    private readonly Incidence incidence = Inputs.Random(60, 60, 4).Incidence;
    private readonly DenseGraph<Set64> graph;
    private readonly Set64[] bags = new Set64[BagCount];
    private readonly CoverBranching<Set64> branching = new();
    private readonly FractionalMeasure<Set64> fractional;
    private readonly SetTable<Set64> table = new();
    private readonly BlockIndex<Set64> index = new(60);
    private readonly BlockStack<Set64> partners = new();
    private int next;

    public InnerLoops()
    {
        var random = new SeededRandom(1);
        graph = new DenseGraph<Set64>(incidence);
        fractional = new FractionalMeasure<Set64>(incidence, graph, Threshold.AtMost(9), Inputs.Limits);
        var bag = BitSets.Range<Set64>(24);
        for (var i = 0; i < IndexSize; i++)
        {
            bags[i % BagCount] = bag = bag.Without(bag.Nth(random.Next(24))).With((graph.All - bag).Nth(random.Next(36)));
            table.Add(bag);
            index.Add(BlockOf(bag));
        }
    }

    private Set64 NextBag => bags[next++ % BagCount];

    [Benchmark]
    public bool? IntegralCover() => branching.AtMost(graph.Edges, NextBag, 10, long.MaxValue / 2);

    [Benchmark]
    public double WarmSimplex() => fractional.Estimate(NextBag);

    [Benchmark]
    public int Component()
    {
        var rest = graph.All - NextBag;
        return graph.Component(rest.First, rest, out _).Count;
    }

    [Benchmark]
    public int Lookup() => table.Find(NextBag);

    [Benchmark]
    public long PartnersAmong100000()
    {
        partners.Count = 0;
        var block = BlockOf(NextBag);
        return index.FindPartners(block, block.Separator, default, 26, IndexSize, partners);
    }

    private static Block<Set64> BlockOf(Set64 bag)
    {
        var inside = bag & new Set64(0x1111_1111_1111_1111UL << (bag.Hash & 3));
        return new Block<Set64>(inside, bag - inside);
    }
}
