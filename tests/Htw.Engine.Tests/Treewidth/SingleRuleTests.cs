using Htw.Engine.Budgets;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.LowerBounds;
using Htw.Engine.Measures;
using Htw.Engine.Reductions;
using Htw.Engine.Search;
using Htw.Engine.Tests.Support;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Tests.Treewidth;

/// <summary>Each reduction, lower bound and heuristic of tw and wtw alone, against brute force.</summary>
public class SingleRuleTests
{
    [Theory]
    [InlineData(Measure.Tw)]
    [InlineData(Measure.Wtw)]
    public void Safe_separators_keep_the_width_and_each_atom_is_a_minor(Measure measure)
    {
        var contracted = 0;
        SizedGraph.Of(RandomHypergraphs.Connected(10, 12, 2), measure).ForAll(250, input =>
        {
            var whole = new Subgraph(input.Graph, Numbering.Identity(input.Graph.VertexCount), []);
            var atoms = new SafeSplitter(new SeededRandom(input.Seed), Deadline.Never, long.MaxValue).Split(whole);
            var widths = atoms.ConvertAll(atom => SizedGraph.WidthOf(atom.Graph));
            Assert.Equal(input.Width, widths.Max());
            foreach (var (atom, width) in atoms.Zip(widths).Where(pair => pair.First.Contractions is not null))
            {
                contracted++;
                var names = input.Hypergraph.NamesOf([.. Enumerable.Range(0, atom.Graph.VertexCount).Select(atom.Original)]);
                var witness = atom.Contractions!.Around(new Witness("exhaustive-search", names), input.Hypergraph);
                Assert.Equal(LowerBoundStatus.Confirmed, LowerBoundChecker.Check(input.Hypergraph, measure, width, strict: false, witness).Status);
            }
        });
        Assert.True(contracted > 250);
    }

    [Fact]
    public void Vertices_of_size_one_go_back_into_a_valid_tree_of_the_same_width() =>
        SizedGraph.Of(RandomHypergraphs.Edges(9, 14, 3), Measure.Wtw).ForAll(300, input =>
        {
            var without = UnitVertices.Remove(input.Graph);
            Assert.Equal(input.Width, SizedGraph.WidthOf(without));
            var query = new WidthQuery { Measure = Measure.Wtw, TacticOff = Phases.TotalSize };
            var bags = WidthSolver.Solve(input.Hypergraph, query).Decomposition!.Bags;
            var restored = UnitVertices.Restore(input.Graph, UnitVertices.Remove(input.Graph, Results.TreeOrder.Number(input.Hypergraph, bags)));
            Assert.Equal(input.Width, VerifiedWidth(input, restored));
        });

    [Theory]
    [InlineData(Measure.Tw, Phases.ExactSearch, 100)]
    [InlineData(Measure.Tw, Phases.Minors, 98)]
    [InlineData(Measure.Tw, Phases.LeastNeighbourhood, 80)]
    [InlineData(Measure.Tw, Phases.Routing, 0)]
    [InlineData(Measure.Wtw, Phases.ExactSearch, 100)]
    [InlineData(Measure.Wtw, Phases.LeastNeighbourhood, 20)]
    [InlineData(Measure.Wtw, Phases.Minors, 20)]
    [InlineData(Measure.Wtw, Phases.Routing, 0)]
    public void A_lower_bound_is_true_and_confirmed_and_often_tight(Measure measure, string tactic, int leastPercentTight)
    {
        var (tight, total) = (0, 0);
        ForEachAtom(measure, tactic, (input, _, findings) =>
        {
            var result = findings.ToResult();
            Assert.True(result.LowerBound <= input.Width);
            Assert.Equal(LowerBoundStatus.Confirmed, LowerBoundChecker.CheckResult(input.Hypergraph, result).Status);
            (tight, total) = (tight + (result.LowerBound == input.Width ? 1 : 0), total + 1);
        });
        Assert.InRange(100 * tight / total, leastPercentTight, 100);
    }

    [Theory]
    [InlineData(Measure.Tw)]
    [InlineData(Measure.Wtw)]
    public void Routing_proves_much_of_the_width_of_a_grid(Measure measure)
    {
        var input = new SizedGraph(RandomHypergraphs.Grid(24, 24), measure, 1);
        var (bounds, findings) = input.AsAtom();
        bounds.Offer(Engine.Elimination.SparseElimination.Run(input.Graph, Deadline.Never));
        new RoutingSearch(bounds, new Regions(bounds), new SeededRandom(1)).Run(100_000_000);
        var result = findings.ToResult();
        Assert.Equal("routing", result.Witness!.Kind);
        Assert.True(Widths.ToNumber(measure, result.LowerBound) >= 12);
    }

    [Theory]
    [InlineData(Measure.Tw, Phases.RegionAnnealer)]
    [InlineData(Measure.Tw, Phases.Windows)]
    [InlineData(Measure.Tw, Phases.Restarts)]
    [InlineData(Measure.Wtw, Phases.RegionAnnealer)]
    [InlineData(Measure.Wtw, Phases.Windows)]
    public void A_heuristic_gives_valid_trees_and_mostly_the_optimum(Measure measure, string tactic)
    {
        var (optimal, total) = (0, 0);
        ForEachAtom(measure, tactic, (input, bounds, _) =>
        {
            var width = VerifiedWidth(input, bounds.Best.Tree);
            Assert.Equal(width, input.Policy.ToResultUnits(bounds.Upper));
            (optimal, total) = (optimal + (width == input.Width ? 1 : 0), total + 1);
        });
        Assert.InRange(100 * optimal / total, 80, 100);
    }

    private static Rational VerifiedWidth(SizedGraph input, BagTree tree)
    {
        var weighed = input.Policy.NewWeigher(input.Graph, Deadline.Never, new SeededRandom(0)).Weigh(tree, null);
        var verified = DecompositionVerifier.Verify(input.Hypergraph, ResultAssembler.Name(input.Hypergraph, weighed), input.Measure);
        Assert.Empty(verified.Faults);
        return verified.Width;
    }

    private static void ForEachAtom(Measure measure, string name, Action<SizedGraph, AtomBounds, Findings> check) =>
        SizedGraph.Of(RandomHypergraphs.Connected(9, 16, 3), measure).ForAll(100, input =>
        {
            if (input.HasUnitVertex)
            {
                return;
            }

            var ((bounds, findings), random) = (input.AsAtom(), new SeededRandom(1));
            Tactic tactic = name switch
            {
                Phases.ExactSearch => new ExactTactic(bounds),
                Phases.Minors => new GraphMinorSearch(bounds, random),
                Phases.LeastNeighbourhood => new ContractionDegeneracy(bounds, (VertexPolicy)input.Policy, random),
                Phases.Routing => new RoutingSearch(bounds, new Regions(bounds), random),
                Phases.RegionAnnealer => new RegionAnnealer(bounds, new StartingTrees(bounds), random),
                Phases.Restarts => new Restarts(bounds, new StartingTrees(bounds), random),
                _ => new WindowSearch(bounds, random),
            };
            for (var slice = 0; slice < 20 && !bounds.IsSettled; slice++)
            {
                tactic.Run(100_000);
            }

            check(input, bounds, findings);
        });
}
