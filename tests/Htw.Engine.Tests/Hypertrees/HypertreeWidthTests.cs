using CsCheck;
using Htw.Engine.Budgets;
using Htw.Engine.Hypertrees;
using Htw.Engine.Sets;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Hypertrees;

public class HypertreeWidthTests
{
    [Fact]
    public void Auto_agrees_with_the_marshal_game() => Gen.OneOf(RandomHypergraphs.Edges(10, 12, 4), RandomHypergraphs.Connected(10, 8, 3)).ForAll(300, edges => Check(edges));

    [Fact]
    public void Auto_agrees_with_the_marshal_game_where_hw_exceeds_ghw()
    {
        var gaps = 0;
        Gen.Int.ForAll(300, seed =>
        {
            // Variations on Adler's construction: a ring whose links hold two hubs by turns, but for two that hold none.
            var random = new Random(seed);
            int[] hubs = [8, 9, -1, 8, 9, 8, 9, -1];
            int[][] edges = [.. hubs.Select((hub, i) => new[] { i, (i + 1) % 8, random.Next(8) == 0 ? random.Next(11) : hub }.Where(v => v >= 0).Distinct().ToArray())];
            gaps += Check(edges) > BruteForce.Width(RandomHypergraphs.Build(edges), Measure.Ghw) ? 1 : 0;
        });
        Assert.True(gaps > 20, $"{gaps} gaps");
    }

    [Fact]
    public void The_exhaustive_descent_alone_is_exact() => RandomHypergraphs.Edges(10, 12, 4).ForAll(300, edges =>
    {
        var graph = new DenseGraph<Set64>(RandomHypergraphs.Build(edges).Incidence);
        var width = MarshalWidth(edges);
        Assert.False(new ExhaustiveDescent<Set64>(graph, width - 1, new SearchLimits(Deadline.Never)).Run(long.MaxValue / 2));
        Assert.True(new ExhaustiveDescent<Set64>(graph, width, new SearchLimits(Deadline.Never)).Run(long.MaxValue / 2));
    });

    private static int Check(int[][] edges)
    {
        var hypergraph = RandomHypergraphs.Build(edges);
        var width = MarshalWidth(edges);
        var query = new WidthQuery { Measure = Measure.Hw };
        var result = WidthSolver.Solve(hypergraph, query);
        Assert.Equal((Verdict.Optimal, (Rational)width), (result.Verdict, result.LowerBound));
        Assert.Equal(Verdict.Yes, WidthSolver.Solve(hypergraph, query with { K = width }).Verdict);
        Assert.True(width == 1 || WidthSolver.Solve(hypergraph, query with { K = width - 1 }).Verdict == Verdict.No);
        return width;
    }

    /// <summary>hw is the fewest marshals that catch a robber without ever letting him back (Gottlob, Leone and Scarcello).</summary>
    private static int MarshalWidth(int[][] input)
    {
        var edges = input.Select(BruteForce.Mask).ToArray();
        int Around(int set) => edges.Where(edge => (edge & set) != 0).Aggregate(0, (a, b) => a | b);
        IEnumerable<int> Components(int rest)
        {
            while (rest != 0)
            {
                var component = Enumerable.Range(0, edges.Length).Aggregate(rest & -rest, (reached, _) => Around(reached) & rest);
                rest &= ~component;
                yield return component;
            }
        }

        HashSet<int> positions = [0];
        for (var k = 1; ; k++)
        {
            positions = [.. positions.SelectMany(guarded => edges.Select(edge => guarded | edge))];
            var memo = new Dictionary<int, bool>();
            bool Caught(int room) => memo.TryGetValue(room, out var caught) ? caught
                : memo[room] = positions.Any(guarded => (Around(room) & ~room & ~guarded) == 0 && (guarded & room) != 0 && Components(room & ~guarded).All(Caught));
            if (Components(Around(-1)).All(Caught))
            {
                return k;
            }
        }
    }
}
