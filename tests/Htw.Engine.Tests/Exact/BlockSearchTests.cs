using CsCheck;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Elimination;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Results;
using Htw.Engine.Sets;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Exact;

/// <summary>The exact search alone: no reduction, heuristic or other lower bound stands before it.</summary>
public class BlockSearchTests
{
    private static readonly SearchLimits Limits = new(Deadline.Never);

    [Theory]
    [InlineData(Measure.Ghw, 12, 22, 2, 1500)]
    [InlineData(Measure.Ghw, 12, 14, 4, 1500)]
    [InlineData(Measure.Fhw, 9, 16, 3, 250)]
    public void It_finds_the_brute_force_width_and_refutes_less(Measure measure, int vertices, int edges, int rank, int cases) =>
        RandomHypergraphs.Connected(vertices, edges, rank).ForAll(cases, input =>
        {
            var graph = RandomHypergraphs.Build(input).Incidence;
            var width = BruteForce.Width(graph, measure);

            Assert.Equal(SearchOutcome.Refuted, Search<Set64>(graph, measure, Threshold.Below(width)).Outcome);
            var found = Search<Set64>(graph, measure, Threshold.AtMost(width));
            Assert.Equal(SearchOutcome.Found, found.Outcome);
            Assert.Equal(width, Trees.CheckedWidth(graph, found.Decomposition(), measure));
        });

    [Fact]
    public void It_is_exact_for_any_monotone_measure() =>
        Gen.Select(RandomHypergraphs.Connected(11, 15, 2), Gen.Int[1, 30].Array[11]).ForAll(4000, input =>
        {
            // Uneven vertex weights leave few optimal decompositions, so that a missed bag shows.
            var (edges, weights) = input;
            var incidence = RandomHypergraphs.Build(edges).Incidence;
            var graph = new DenseGraph<Set64>(incidence);
            var width = BruteForce.Width(incidence, bag => BruteForce.Members(bag).Sum(v => weights[v])).Floor();

            Assert.Equal(SearchOutcome.Found, new BlockSearch<Set64>(graph, Limits).NewWorker(new WeightMeasure(weights, width)).Run());
            Assert.Equal(SearchOutcome.Refuted, new BlockSearch<Set64>(graph, Limits).NewWorker(new WeightMeasure(weights, width - 1)).Run());
        });

    [Fact]
    public void Every_set_type_and_number_of_threads_builds_the_same_blocks()
    {
        var graph = RandomHypergraphs.Build(RandomHypergraphs.Grid(6, 8)).Incidence;
        var threshold = Threshold.AtMost(3);
        var narrow = Search<Set64>(graph, Measure.Ghw, threshold);
        Assert.Equal(SearchOutcome.Refuted, narrow.Outcome);
        Assert.Equal(narrow.BlockCount, Search<Set128>(graph, Measure.Ghw, threshold).BlockCount);
        Assert.Equal(narrow.BlockCount, Search<Set256>(graph, Measure.Ghw, threshold, threads: 2).BlockCount);
        Assert.Equal(narrow.BlockCount, Search<Set512>(graph, Measure.Ghw, threshold, threads: 3).BlockCount);
        Assert.Equal(narrow.BlockCount, Search<Doubled<Set512>>(graph, Measure.Ghw, threshold).BlockCount);
    }

    [Fact]
    public void The_index_finds_the_partners_that_a_scan_does()
    {
        var random = new SeededRandom(1);
        Set128 Some(int size) => BitSets.From<Set128>([.. Enumerable.Range(0, size).Select(_ => random.Next(100))]);
        var blocks = Enumerable.Range(0, 2500).Select(_ => Some(4)).Select(inside => new Block<Set128>(inside, Some(9) - inside)).ToList();
        var index = new BlockIndex<Set128>(100);
        blocks.ForEach(index.Add);
        foreach (var count in new[] { 0, 1023, 1024, 2048, 2499 })
        {
            var (inside, separator) = blocks[count];
            var excluded = Some(5) - inside - separator;
            var found = new BlockStack<Set128>();
            index.FindPartners(blocks[count], separator, excluded, 15, count, found);

            var expected = blocks.Take(count).Where(b => !b.Inside.Intersects(inside | separator) && b.Separator.Intersects(separator)
                && !b.Separator.Intersects(excluded) && (b.Separator | separator).Count <= 15);
            Assert.Equal(expected, Enumerable.Range(0, found.Count).Select(i => found[i]));
        }
    }

    [Fact]
    public void Many_blocks_on_one_separator_are_not_tried_in_every_combination()
    {
        int[][] edges = [.. Enumerable.Range(2, 60).SelectMany(v => new[] { new[] { 0, v }, [1, v] })];
        Assert.Equal(SearchOutcome.Found, Search<Set64>(RandomHypergraphs.Build(edges).Incidence, Measure.Ghw, Threshold.AtMost(2)).Outcome);
    }

    [Fact]
    public void Running_out_of_memory_is_no_refutation()
    {
        var incidence = RandomHypergraphs.Build(RandomHypergraphs.Grid(8, 8)).Incidence;
        var graph = new DenseGraph<Set64>(incidence);
        var worker = new BlockSearch<Set64>(graph, Limits with { TableBytes = 5000 })
            .NewWorker(CoverMeasure<Set64>.For(incidence, graph, Measure.Ghw, Threshold.AtMost(4), Limits));
        Assert.Equal(SearchOutcome.OutOfMemory, worker.Run());
    }

    [Fact]
    public void A_pool_recombines_to_no_worse_than_its_best_decomposition() => RandomHypergraphs.Connected(14, 24, 3).ForAll(200, input =>
    {
        var incidence = RandomHypergraphs.Build(input).Incidence;
        var graph = new DenseGraph<Set64>(incidence);
        var pool = new BagPool<Set64>(graph);
        var covers = new BruteForce(incidence, Measure.Ghw);
        var trees = Enumerable.Range(0, 4).Select(seed => GreedyElimination.Run(graph, new SeededRandom(seed), noise: 5).MakeMinimal().ToTree()).ToList();
        trees.SelectMany(tree => tree.Bags).ToList().ForEach(bag => pool.Add(BitSets.From<Set64>(bag), covers.Cover(bag).ToDouble()));

        var best = Trees.CheckedWidth(incidence, pool.Best(out var width)!, Measure.Ghw);
        Assert.Equal(width, best.ToDouble());
        Assert.All(trees, tree => Assert.True(best <= Trees.CheckedWidth(incidence, tree, Measure.Ghw)));
    });

    private static BlockSearch<TSet> Search<TSet>(Incidence incidence, Measure measure, Threshold threshold, int threads = 1)
        where TSet : unmanaged, IBitSet<TSet>
    {
        var graph = new DenseGraph<TSet>(incidence);
        var search = new BlockSearch<TSet>(graph, Limits);
        Parallel.For(0, threads, _ =>
        {
            var worker = search.NewWorker(CoverMeasure<TSet>.For(incidence, graph, measure, threshold, Limits));
            while (worker.Run() == SearchOutcome.Open)
            {
                Thread.Yield();
            }
        });
        return search;
    }

    private sealed class WeightMeasure(int[] weights, int limit) : BagMeasure<Set64>
    {
        public override bool Admits(Set64 bag) => bag.ToArray().Sum(v => weights[v]) <= limit;
    }
}
