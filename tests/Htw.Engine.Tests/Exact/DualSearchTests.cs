using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Results;
using Htw.Engine.Sets;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Exact;

/// <summary>The search on the edges of a graph's dual, alone.</summary>
public class DualSearchTests
{
    private static readonly SearchLimits Limits = new(Deadline.Never);

    [Fact]
    public void It_finds_the_brute_force_width_and_refutes_less() => RandomHypergraphs.Connected(7, 7, 2).ForAll(400, links =>
    {
        var graph = DualOf(links);
        Assert.Equal(BruteForce.Width(graph, Measure.Ghw), Width(graph));
    });

    [Theory]
    [InlineData(12, 30, 1000)]
    [InlineData(22, 24, 400)]
    public void It_agrees_with_the_search_on_vertices(int nodes, int extraLinks, int cases) => RandomHypergraphs.Connected(nodes, extraLinks, 2).ForAll(cases, links =>
    {
        var incidence = DualOf(links);
        var graph = new DenseGraph<Set64>(incidence);
        var narrower = CoverMeasure<Set64>.For(incidence, graph, Measure.Ghw, Threshold.Below(Width(incidence)), Limits);
        Assert.Equal(SearchOutcome.Refuted, new BlockSearch<Set64>(graph, Limits).NewWorker(narrower).Run());
    });

    private static Incidence DualOf(int[][] links) => RandomHypergraphs.Build(RandomHypergraphs.Dual(links)).Incidence;

    /// <summary>The least k that is not refuted, checked against the decomposition found for it.</summary>
    private static int Width(Incidence graph)
    {
        Assert.True(Decision.IsDual(graph, MeasurePolicy.Ghw));
        for (var k = 1; ; k++)
        {
            var decision = Decision.For(graph, MeasurePolicy.Ghw, Threshold.AtMost(k), Limits);
            if (decision.NewWorker().Run() != SearchOutcome.Refuted)
            {
                Assert.Equal(k, Trees.CheckedWidth(graph, decision.Decomposition(), Measure.Ghw));
                return k;
            }
        }
    }
}
