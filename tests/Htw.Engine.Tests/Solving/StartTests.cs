using CsCheck;
using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Reductions;
using Htw.Engine.Tests.Support;

namespace Htw.Engine.Tests.Solving;

/// <summary>A run goes on from a tree that it is given, before it starts or on its way.</summary>
public class StartTests
{
    private static readonly Hypergraph Hard = RandomHypergraphs.Build(RandomHypergraphs.Shuffle(RandomHypergraphs.Grid(30, 30), 1));
    private static readonly WidthQuery Brief = new() { Threads = 1, StepLimit = 0 };
    private static readonly WidthResult Good = WidthSolver.Solve(Hard, Brief with { StepLimit = 150_000_000 });

    [Theory]
    [InlineData(Measure.Ghw)]
    [InlineData(Measure.Fhw)]
    [InlineData(Measure.Tw)]
    public void Each_atom_gets_a_tree_that_is_no_wider_than_the_whole(Measure measure) => RandomHypergraphs.Edges(24, 34, 3).ForAll(400, edges =>
    {
        var (graph, policy, random) = (RandomHypergraphs.Build(edges).Incidence, MeasurePolicy.Of(measure), new SeededRandom(1));
        var (elimination, order) = (new SparseElimination(graph), Numbering.Identity(graph.VertexCount));
        random.Shuffle(order);
        Array.ForEach(order, elimination.Take);
        var whole = policy.NewWeigher(graph, Deadline.Never, random).Weigh(elimination.ToTree(), null);
        var forest = new JoinForest(graph, Deadline.Never);
        var atoms = forest.IsAcyclic ? []
            : policy.HasCovers ? AtomSplitter.Split(forest.Kernel(), random, Deadline.Never, long.MaxValue, 1)
            : new SafeSplitter(random, Deadline.Never, long.MaxValue).Split(forest.Kernel());
        var restriction = new TreeRestriction(graph, whole);
        foreach (var atom in atoms)
        {
            var part = restriction.To(atom);
            Trees.CheckedWidth(atom.Graph, part.Tree, Measure.Ghw);
            Assert.True(part.Width <= whole.Width && part.Tree.LargestBag <= whole.Tree.LargestBag);
            if (policy.HasCovers)
            {
                Trees.AssertCovered(atom.Graph, part);
            }
        }
    });

    [Theory]
    [InlineData(DecompositionFormat.Json)]
    [InlineData(DecompositionFormat.Pace)]
    [InlineData(DecompositionFormat.Gml)]
    [InlineData(DecompositionFormat.Td)]
    [InlineData(DecompositionFormat.Order)]
    public void A_start_is_read_in_every_format(DecompositionFormat format)
    {
        var start = DecompositionReader.Parse(Hard, DecompositionWriter.Write(Hard, Good.Decomposition!, Measure.Ghw, format), Measure.Ghw);

        // Covers that must be found again may be a little heavier.
        var slack = format is DecompositionFormat.Td or DecompositionFormat.Order ? 2 : 0;
        Assert.True(WidthSolver.Solve(Hard, Brief).UpperBound > Good.UpperBound + slack);
        Assert.InRange(WidthSolver.Solve(Hard, Brief with { Start = start }).UpperBound!.Value.Floor(), 1, Good.UpperBound!.Value.Floor() + slack);
    }

    [Theory]
    [InlineData(Measure.Fhw)]
    [InlineData(Measure.Hw)]
    [InlineData(Measure.Tw)]
    [InlineData(Measure.Wtw)]
    public void Any_start_leads_to_the_true_width(Measure measure) => RandomHypergraphs.Edges(12, 18, 3).ForAll(60, edges =>
    {
        var hypergraph = RandomHypergraphs.Build(edges);
        var start = WidthSolver.Solve(hypergraph, Brief with { Measure = measure == Measure.Fhw ? Measure.Tw : Measure.Fhw }).Decomposition;
        var (fresh, started) = (WidthSolver.Solve(hypergraph, new() { Measure = measure }), WidthSolver.Solve(hypergraph, new() { Measure = measure, Start = start }));
        Assert.Equal((Verdict.Optimal, fresh.UpperBound), (started.Verdict, started.UpperBound));
    });

    [Fact]
    public void Short_runs_that_start_from_each_other_beat_each_one_alone()
    {
        var wide = RandomHypergraphs.Build(RandomHypergraphs.Uniform(1000, 1300, 3, seed: 1));
        var query = Brief with { StepLimit = 150_000_000 };
        var alone = Enumerable.Range(0, 6).Min(seed => WidthSolver.Solve(wide, query with { Seed = seed }).UpperBound);
        var chained = Enumerable.Range(0, 5).Aggregate(WidthSolver.Solve(wide, query), (last, _) => WidthSolver.Solve(wide, query with { ResumeFrom = last }));
        Assert.True(chained.UpperBound < alone, $"{chained.UpperBound} is not below {alone}.");
    }

    [Fact]
    public void The_lower_bound_of_a_start_is_not_believed()
    {
        var forged = ResultJson.Serialize(Good with { LowerBound = Good.UpperBound!.Value, Verdict = Verdict.Optimal });
        var result = WidthSolver.Solve(Hard, Brief with { Start = DecompositionReader.Parse(Hard, forged, Measure.Ghw) });
        Assert.Equal((Verdict.Bounded, Good.UpperBound), (result.Verdict, result.UpperBound));
    }

    [Fact]
    public void A_start_that_is_no_decomposition_is_refused_with_its_fault()
    {
        var triangle = HypergraphReader.Parse("R(a,b), S(b,c), T(c,a).");
        var start = new Decomposition([new Bag(0, null, ["a", "b"], []), new Bag(1, 0, ["b", "c"], [])]);
        var text = """{"bags": [{"id": 0, "parent": null, "vertices": ["a", "b"], "cover": []}]}""";
        Assert.Contains("T", Assert.Throws<InvalidInputException>(() => WidthSolver.Solve(triangle, new() { Start = start })).Message, StringComparison.Ordinal);
        Assert.Contains("no decomposition", Assert.Throws<InvalidInputException>(() => DecompositionReader.Parse(triangle, text, Measure.Ghw)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_proof_that_arrives_during_a_run_ends_it()
    {
        var control = new SearchControl { Threads = 2 };
        var run = Task.Run(() => WidthSolver.Solve(Hard, new WidthQuery { Control = control, K = Good.UpperBound, TimeLimit = TimeSpan.FromMinutes(10) }));
        control.Threads = 1;
        control.Offer(Good);
        Assert.Equal(Verdict.Yes, (await run).Verdict);
    }

    [Fact]
    public void A_result_that_is_offered_before_a_run_gives_both_bounds()
    {
        var control = new SearchControl();
        control.Offer(Good);
        var result = WidthSolver.Solve(Hard, Brief with { Control = control });
        Assert.Equal((Good.LowerBound, Good.UpperBound), (result.LowerBound, result.UpperBound));
        Assert.Throws<InvalidInputException>(() => control.Offer(Good with { Measure = Measure.Fhw }));
    }
}
