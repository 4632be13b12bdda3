using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Results;
using Htw.Engine.Sets;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Covers;

public class CoverMeasureTests
{
    private static readonly SearchLimits Limits = new(Deadline.Never, 1 << 20, 1 << 20);

    /// <summary>Bags that differ by a vertex and stay near the threshold, as in a search, so that earlier solutions decide many.</summary>
    [Theory]
    [InlineData(Measure.Ghw, 40, 60)]
    [InlineData(Measure.Fhw, 40, 60)]
    [InlineData(Measure.Fhw, 64, 260)]
    public void A_walk_along_the_threshold_gets_the_verdicts_of_exact_covers(Measure measure, int vertices, int edgeCount)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var random = new Random(seed);
            var incidence = RandomHypergraphs.Build(RandomHypergraphs.Uniform(vertices, edgeCount, 5, seed)).Incidence;
            var graph = new DenseGraph<Set64>(incidence);
            var solver = new CoverSolver(incidence, measure, Deadline.Never);
            var bag = BitSets.Range<Set64>(22);
            var threshold = seed % 2 == 0 ? Threshold.Below(solver.Weight(bag.ToArray())) : Threshold.AtMost(solver.Weight(bag.ToArray()));
            var fast = CoverMeasure<Set64>.For(incidence, graph, measure, threshold, Limits);
            for (var step = 0; step < 800; step++)
            {
                var admitted = threshold.Admits(solver.Weight(bag.ToArray()));
                Assert.Equal(admitted, fast.Admits(bag));
                var choices = (admitted ? graph.All - bag : bag).ToArray();
                var v = choices[random.Next(choices.Length)];
                bag = admitted ? bag.With(v) : bag.Without(v);
            }
        }
    }

    [Fact]
    public void Kept_solutions_decide_neither_a_tie_nor_by_an_overloaded_packing()
    {
        var graph = new DenseGraph<Set64>(RandomHypergraphs.Build([[0, 1], [1, 2], [2, 0]]).Incidence);
        RecentSolutions<Set64> With(Rational threshold, double share)
        {
            var recent = new RecentSolutions<Set64>(graph, threshold);
            recent.AddPacking(graph.All, [share, share, share]);
            recent.AddCover(graph.Edges, [0.5, 0.5, 0.5]);
            return recent;
        }

        Assert.True(With(new(7, 5), 0.5).Refuses(graph.All));
        Assert.True(With(new(8, 5), 0.5).Admits(graph.All));
        Assert.False(With(new(3, 2), 0.5).Refuses(graph.All));
        Assert.False(With(new(3, 2), 0.5).Admits(graph.All));
        Assert.False(With(new(7, 5), 0.51).Refuses(graph.All));
    }
}
