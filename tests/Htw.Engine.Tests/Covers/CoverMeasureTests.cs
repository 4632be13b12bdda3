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
    public void A_walk_along_the_threshold_gets_the_verdicts_of_exact_covers(Measure measure, int vertices, int edgeCount) =>
        Walk<Set64>(measure, vertices, edgeCount, rank: 5, size: 22, steps: 800);

    /// <summary>Bags of about 64 vertices are now renumbered into one word and now not, and their verdicts are dear enough to keep.</summary>
    [Theory]
    [InlineData(45)]
    [InlineData(62)]
    public void So_does_a_walk_over_large_bags_of_several_words(int size)
    {
        Walk<Set128>(Measure.Ghw, 100, 70, rank: 12, size, steps: 100);
        Walk<Set256>(Measure.Ghw, 200, 90, rank: 20, size, steps: 50);
    }

    [Fact]
    public void Kept_solutions_decide_a_tie_by_the_threshold_and_nothing_by_an_overloaded_packing()
    {
        var graph = new DenseGraph<Set64>(RandomHypergraphs.Build([[0, 1], [1, 2], [2, 0]]).Incidence);
        RecentSolutions<Set64> With(Threshold threshold, double share)
        {
            var recent = new RecentSolutions<Set64>(graph, threshold);
            recent.AddPacking(graph.All, [share, share, share]);
            recent.AddCover(graph.Edges, [0.5, 0.5, 0.5]);
            return recent;
        }

        Assert.True(With(Threshold.AtMost(new(7, 5)), 0.5).Refuses(graph.All));
        Assert.True(With(Threshold.Below(new(8, 5)), 0.5).Admits(graph.All));
        Assert.True(With(Threshold.Below(new(3, 2)), 0.5).Refuses(graph.All));
        Assert.False(With(Threshold.Below(new(3, 2)), 0.5).Admits(graph.All));
        Assert.False(With(Threshold.AtMost(new(3, 2)), 0.5).Refuses(graph.All));
        Assert.True(With(Threshold.AtMost(new(3, 2)), 0.5).Admits(graph.All));
        Assert.False(With(Threshold.AtMost(new(7, 5)), 0.51).Refuses(graph.All));
    }

    [Theory]
    [InlineData(60, 80, 3, 26)]
    [InlineData(60, 35, 6, 30)]
    [InlineData(50, 20, 8, 34)]
    public void Kept_solutions_of_reduced_bags_agree_with_the_exact_solver(int vertices, int edgeCount, int rank, int size) =>
        Walk<Set64>(Measure.Fhw, vertices, edgeCount, rank, size, steps: 400);

    private static void Walk<TSet>(Measure measure, int vertices, int edgeCount, int rank, int size, int steps)
        where TSet : unmanaged, IBitSet<TSet>
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var random = new Random(seed);
            var incidence = RandomHypergraphs.Build(RandomHypergraphs.Uniform(vertices, edgeCount, rank, seed)).Incidence;
            var graph = new DenseGraph<TSet>(incidence);
            var solver = new CoverSolver(incidence, measure, Deadline.Never);
            var bag = BitSets.Range<TSet>(size);
            var threshold = seed % 2 == 0 ? Threshold.Below(solver.Weight(bag.ToArray())) : Threshold.AtMost(solver.Weight(bag.ToArray()));
            var fast = CoverMeasure<TSet>.For(incidence, graph, measure, threshold, Limits);
            for (var step = 0; step < steps; step++)
            {
                var admitted = threshold.Admits(solver.Weight(bag.ToArray()));
                if (step % 7 == 3)
                {
                    // The next bags hold this one, or only part of it.
                    fast.Expect(bag);
                }

                Assert.Equal(admitted, fast.Admits(bag));
                var choices = (admitted ? graph.All - bag : bag).ToArray();
                var v = choices[random.Next(choices.Length)];
                bag = admitted ? bag.With(v) : bag.Without(v);
            }
        }
    }
}
