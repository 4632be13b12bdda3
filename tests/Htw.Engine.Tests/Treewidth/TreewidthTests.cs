using System.Numerics;
using Htw.Engine.Search;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Treewidth;

/// <summary>The whole solver on tw and wtw.</summary>
public class TreewidthTests
{
    [Theory]
    [InlineData(Measure.Tw, 16, 4, 700)]
    [InlineData(Measure.Tw, 32, 2, 700)]
    [InlineData(Measure.Wtw, 14, 4, 500)]
    [InlineData(Measure.Wtw, 28, 2, 500)]
    public void The_width_is_that_of_brute_force_and_its_witness_is_confirmed(Measure measure, int maxEdges, int maxRank, int cases) =>
        SizedGraph.Of(RandomHypergraphs.Edges(10, maxEdges, maxRank), measure).ForAll(cases, input =>
        {
            var result = WidthSolver.Solve(input.Hypergraph, new WidthQuery { Measure = measure, Certify = true, Threads = 1, TacticOff = Phases.TotalSize });
            Assert.Equal((Verdict.Optimal, input.Width), (result.Verdict, result.LowerBound));
            Assert.Equal(LowerBoundStatus.Confirmed, result.LowerBoundCheck!.Status);
        });

    [Theory]
    [InlineData(Measure.Tw)]
    [InlineData(Measure.Wtw)]
    public void Each_verdict_on_a_k_is_right(Measure measure) => SizedGraph.Of(RandomHypergraphs.Edges(9, 24, 2), measure).ForAll(250, input =>
    {
        var width = input.Width;
        var tenths = (int)(10 * Widths.ToNumber(measure, width));
        Rational[] questions = measure == Measure.Tw ? [width - 1, width] : [new(tenths - 1, 10), new(tenths, 10), new(tenths + 1, 10)];
        foreach (var k in questions.Where(k => k >= 0))
        {
            // The width is at most 2^(a/b) exactly if its b-th power is at most 2^a.
            var isWithin = measure == Measure.Tw
                ? width <= k
                : BigInteger.Pow(width.Numerator, (int)k.Denominator) <= BigInteger.One << (int)k.Numerator;
            var result = WidthSolver.Solve(input.Hypergraph, new WidthQuery { Measure = measure, K = k, Certify = true });
            Assert.Equal(isWithin ? Verdict.Yes : Verdict.No, result.Verdict);
            Assert.Equal(LowerBoundStatus.Confirmed, result.LowerBoundCheck!.Status);
        }
    });

    [Fact]
    public void The_total_is_that_of_the_written_order_and_mostly_the_least_for_the_width()
    {
        var least = 0;
        SizedGraph.Of(RandomHypergraphs.Connected(7, 6, 2), Measure.Wtw).ForAll(60, input =>
        {
            var result = WidthSolver.Solve(input.Hypergraph, new WidthQuery { Measure = Measure.Wtw, Threads = 1 });
            var written = DecompositionWriter.Write(input.Hypergraph, result.Decomposition!, Measure.Wtw, DecompositionFormat.Order);
            var order = written.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(input.Hypergraph.FindVertex).ToArray();
            var tables = Tables(input, order);
            Assert.Equal(input.Width, result.UpperBound);
            Assert.Equal(Math.Log2(tables.Sum()), result.Log2TotalSize!.Value, 1e-6);
            var best = Orders([.. order]).Select(other => Tables(input, other)).Where(other => other.Max() <= tables.Max()).Min(other => other.Sum());
            least += tables.Sum() <= best * 1.0001 ? 1 : 0;
        });
        Assert.InRange(least, 55, 60);
    }

    [Fact]
    public void A_grid_has_the_treewidth_of_its_short_side()
    {
        var grid = RandomHypergraphs.Build(RandomHypergraphs.Shuffle(RandomHypergraphs.Grid(6, 250), 1));
        var result = WidthSolver.Solve(grid, new WidthQuery { Measure = Measure.Tw, Threads = 1, StepLimit = 2_000_000_000 });
        Assert.Equal((Verdict.Optimal, 6), (result.Verdict, result.LowerBound));
    }

    [Theory]
    [InlineData(Measure.Tw)]
    [InlineData(Measure.Wtw)]
    public void A_later_run_goes_on_from_a_stored_result(Measure measure)
    {
        var input = new SizedGraph(RandomHypergraphs.Uniform(120, 300, 2, seed: 1), measure, 2).Hypergraph;
        var earlier = WidthSolver.Solve(input, new WidthQuery { Measure = measure, StepLimit = 10_000_000 });
        var query = new WidthQuery { Measure = measure, ResumeFrom = ResultJson.Parse(ResultJson.Serialize(earlier)) };
        var later = WidthSolver.Solve(input, query, null, new CancellationToken(canceled: true));
        Assert.Equal((earlier.LowerBound, earlier.UpperBound), (later.LowerBound, later.UpperBound));
    }

    [Theory]
    [InlineData(Measure.Tw, "-1", "at least 0")]
    [InlineData(Measure.Tw, "3/2", "integer")]
    [InlineData(Measure.Wtw, "1000000", "log2")]
    public void A_k_in_the_wrong_units_is_refused(Measure measure, string k, string cause) => Assert.Contains(
        cause,
        Assert.Throws<InvalidInputException>(
            () => WidthSolver.Solve(HypergraphReader.Parse("R(a,b)."), new WidthQuery { Measure = measure, K = Spelling.ParseK(k) })).Message,
        StringComparison.Ordinal);

    private static IEnumerable<int[]> Orders(int[] vertices) => vertices.Length == 0
        ? [[]]
        : vertices.SelectMany(first => Orders([.. vertices.Where(v => v != first)]).Select(int[] (rest) => [first, .. rest]));

    private static double[] Tables(SizedGraph input, int[] order)
    {
        var factors = Enumerable.Range(0, input.Graph.EdgeCount).Select(e => BruteForce.Mask(input.Graph.Edge(e).ToArray())).ToList();
        return Array.ConvertAll(order, v =>
        {
            var (table, size) = (1 << v, 1.0);
            factors.ForEach(factor => table |= (factor >> v & 1) != 0 ? factor : 0);
            factors.RemoveAll(factor => (factor >> v & 1) != 0);
            factors.Add(table & ~(1 << v));
            for (var rest = table; rest != 0; rest &= rest - 1)
            {
                size *= input.Graph.Sizes![int.TrailingZeroCount(rest)];
            }

            return size;
        });
    }
}
