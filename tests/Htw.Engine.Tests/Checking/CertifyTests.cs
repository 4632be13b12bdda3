using CsCheck;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Exact;
using Htw.Engine.Results;
using Htw.Engine.Sets;
using Htw.Engine.Solving;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Checking;

/// <summary><see cref="WidthQuery.Certify"/>, from the query to the result.</summary>
public class CertifyTests
{
    [Theory]
    [InlineData(Measure.Ghw, Algorithm.Auto)]
    [InlineData(Measure.Fhw, Algorithm.Auto)]
    [InlineData(Measure.Hw, Algorithm.Auto)]
    [InlineData(Measure.Ghw, Algorithm.Approx4)]
    [InlineData(Measure.Fhw, Algorithm.Approx3)]
    public void The_solvers_bounds_are_confirmed(Measure measure, Algorithm algorithm) =>
        Gen.OneOf(Samples.Mixed, Samples.Rings, RandomHypergraphs.Connected(16, 24, 3)).ForAll(40, edges =>
        {
            var query = new WidthQuery { Measure = measure, Algorithm = algorithm, Threads = 1, Certify = true };
            Assert.All<Rational?>([null, 1, 2], k => Assert.Equal(
                LowerBoundStatus.Confirmed,
                WidthSolver.Solve(RandomHypergraphs.Build(edges), query with { K = k }).LowerBoundCheck!.Status));
        });

    [Fact]
    public void Without_certify_there_is_no_check() =>
        Assert.DoesNotContain("lowerBoundCheck", ResultJson.Serialize(WidthSolver.Solve(HypergraphReader.Parse("R(a,b)."))));

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    public void A_block_search_that_misses_some_bags_is_caught(Measure measure)
    {
        var wrongVerdicts = 0;
        RandomHypergraphs.Connected(10, 20, 3).ForAll(150, edges =>
        {
            var hypergraph = RandomHypergraphs.Build(edges);
            var query = new WidthQuery { Measure = measure, K = WidthSolver.Solve(hypergraph, new() { Measure = measure }).UpperBound };
            if (query.K > 1 && ForgetfulResult(hypergraph, query) is { } wrong)
            {
                wrongVerdicts++;
                Assert.Equal(Verdict.No, wrong.Verdict);
                Assert.Equal(LowerBoundStatus.Rejected, Certifier.Certify(hypergraph, query, wrong, default).LowerBoundCheck!.Status);
            }
        });
        Assert.True(wrongVerdicts > 10, $"{wrongVerdicts} wrong verdicts");
    }

    [Theory]
    [InlineData("exhaustive-search", Measure.Ghw)]
    [InlineData("exhaustive-search", Measure.Fhw)]
    [InlineData("hypertree-search", Measure.Hw)]
    [InlineData("no-balanced-separator", Measure.Ghw)]
    public void A_check_that_runs_out_of_time_or_memory_or_is_stopped_is_unchecked(string kind, Measure measure)
    {
        var grid = RandomHypergraphs.Build(RandomHypergraphs.Grid(30, 30));
        var witness = new Witness(kind, grid.VertexNames);
        void AssertUnchecked(string reason, CertifyOptions options, CancellationToken cancellation = default)
        {
            var check = LowerBoundChecker.Check(grid, measure, 10, strict: false, witness, options, cancellation);
            Assert.Equal(LowerBoundStatus.Unchecked, check.Status);
            Assert.Contains(reason, check.Reason);
        }

        AssertUnchecked("time", new() { TimeLimit = TimeSpan.FromMilliseconds(30) });
        AssertUnchecked("memory", new() { MemoryLimitBytes = 1000 });
        AssertUnchecked("stopped", new(), new CancellationToken(canceled: true));
    }

    /// <summary>
    /// The engine's result if its block search refutes k while it overlooks a third of the bags. It passes the engine's gate.
    /// </summary>
    private static WidthResult? ForgetfulResult(Hypergraph hypergraph, WidthQuery query)
    {
        var (limits, goal) = (new SearchLimits(Deadline.Never), Threshold.AtMost(query.K!.Value));
        var search = new BlockSearch<Set64>(new DenseGraph<Set64>(hypergraph.Incidence), limits);
        var bags = new Forgetful(CoverMeasure<Set64>.For(hypergraph.Incidence, search.Graph, query.Measure, goal, limits));
        var findings = new Engine.Search.Findings(hypergraph, query, null);
        findings.OfferLowerBound(goal.Value, strict: true, named => new Witness("exhaustive-search", named.VertexNames));
        return search.NewWorker(bags).Run() == SearchOutcome.Refuted ? findings.ToResult() : null;
    }

    private sealed class Forgetful(BagMeasure<Set64> sound) : BagMeasure<Set64>
    {
        public override bool Admits(Set64 bag) => (bag.Count < 4 || bag.Hash % 3 != 0) && sound.Admits(bag);
    }
}
