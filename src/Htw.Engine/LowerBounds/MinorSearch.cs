using Htw.Engine.Budgets;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Results;
using Htw.Engine.Search;
using Htw.Engine.Sets;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// Proves lower bounds on minors small enough to search. It shrinks the atom greedily, and finds the step at which the
/// minors turn from too hard for a budget to decomposable. That step threw the obstruction away, so it is barred and
/// the shrinking goes on from just before it (after Tamaki's contraction-recursive algorithm for treewidth). After a
/// while it starts afresh with more budget.
/// </summary>
internal sealed class MinorSearch<TSet>(AtomBounds bounds, Regions regions, SeededRandom random) : StepwiseTactic(Phases.Minors, bounds)
    where TSet : unmanaged, IBitSet<TSet>
{
    private const int LargestSearched = 256;
    private const int MostBarred = 100;
    private const int BudgetsPerRound = 20;
    private const int SmallestRegion = 64;

    private Subgraph part = null!;
    private MinorShrinker<TSet> shrinker = null!;
    private Threshold goal;
    private double budget = 300_000;
    private int rounds;
    private int largestDecomposed;
    private Rational proved = 2;

    protected override double Price => Math.Clamp(Math.Pow(4.0 * largestDecomposed / Bounds.Graph.VertexCount, 4), 1, Tuning.MinorMostPrice)
        * (Bounds.Lower > proved && Bounds.IsFarFromExact ? Tuning.OutclassedPrice : 1);

    protected override IEnumerable<long> Search()
    {
        for (; ; rounds++)
        {
            var isWhole = Bounds.Graph.VertexCount <= TSet.Capacity;
            part = isWhole ? regions.Whole : NextRegion();
            shrinker = new MinorShrinker<TSet>(part.Graph.VertexCount, random);
            yield return isWhole ? 0 : 20L * Bounds.Graph.VertexCount + 200L * part.Graph.Size;
            foreach (var steps in Round(Minor<TSet>.Of(new DenseGraph<TSet>(part.Graph)), isWhole))
            {
                yield return steps;
            }

            budget *= isWhole ? 1.5 : 1.25;
        }
    }

    /// <summary>A small region may be refuted as it is, where shrinking would spoil a mesh. A large one has the better minors.</summary>
    private Subgraph NextRegion()
    {
        var size = Math.Min(SmallestRegion << (rounds % 4), TSet.Capacity);
        return rounds % 8 < 4 ? regions.AroundWidest(size, random) : regions.Densest(size, random);
    }

    private IEnumerable<long> Round(Minor<TSet> start, bool isWhole)
    {
        for (goal = Bounds.NextToRefute; !isWhole && start.Vertices.Count <= SmallestRegion; goal = Bounds.NextToRefute)
        {
            var outcome = Decide(start, BudgetsPerRound * budget, out var steps);
            yield return steps;
            if (outcome == SearchOutcome.Found)
            {
                yield break;
            }

            if (outcome != SearchOutcome.Refuted)
            {
                break;
            }
        }

        var merging = IsMergingRound();
        var spared = default(TSet);
        long spent = 0;
        for (var barred = 0; barred <= MostBarred && spent < BudgetsPerRound * budget; barred++)
        {
            var chain = new List<Minor<TSet>> { start };
            var pivots = new List<int>();
            while (shrinker.Shrink(chain[^1], merging, spared, out var pivot) is { } next)
            {
                chain.Add(next);
                pivots.Add(pivot);
                var steps = (40L + (isWhole ? 0 : 2 * part.Graph.MaxDegree)) * next.Edges.Length * (1 + TSet.Capacity / 256);
                spent += isWhole ? 0 : steps / 4;
                yield return steps;
            }

            // The chain is decomposable from `easy` on, and is not known to be at `hard`. Probes climb, then bisect.
            int hard = barred == 0 ? -1 : 0, easy = chain.Count;
            goal = Bounds.NextToRefute;
            while (easy - hard > 1)
            {
                var stride = 1 + Math.Max(chain[easy - 1].Vertices.Count / 6, easy == chain.Count ? 0 : 3);
                var probe = hard > 0 ? (hard + easy) / 2 : Math.Max(hard + 1, easy - stride);
                var outcome = Decide(chain[probe], budget, out var steps);
                spent += steps;
                yield return steps;
                if (outcome == SearchOutcome.Refuted || !goal.Includes(Bounds.NextToRefute))
                {
                    (hard, easy, spent, goal) = (-1, outcome == SearchOutcome.Refuted ? probe + 1 : easy, 0, Bounds.NextToRefute);
                }
                else
                {
                    (hard, easy) = outcome == SearchOutcome.Found ? (hard, probe) : (probe, easy);
                }
            }

            if (hard < 0 || hard == pivots.Count)
            {
                break;
            }

            (start, spared) = (chain[hard], spared.With(pivots[hard]));
        }
    }

    /// <summary>
    /// Merging keeps every vertex in two edges, and so suits duals of graphs; contraction suits the rest. In between, both get
    /// rounds.
    /// </summary>
    private bool IsMergingRound() => ((double)part.Graph.Size / part.Graph.VertexCount) switch
    {
        <= 2 => true,
        <= 2.3 => rounds % 4 != 3,
        <= 3.5 => rounds % 4 == 3,
        _ => false,
    };

    private SearchOutcome Decide(Minor<TSet> minor, double allowance, out long steps)
    {
        steps = 1000;
        if (Math.Min(minor.Vertices.Count, part.Graph.MaxDegree == 2 ? minor.Edges.Length : int.MaxValue) > LargestSearched)
        {
            return SearchOutcome.Open;
        }

        var graph = minor.ToIncidence();
        var connected = Bounds.Policy.Allows(Rules.StrictBrambles) && Connectivity.ProvesAbove(graph, goal.Whole, Bounds.Deadline);
        var outcome = SearchOutcome.Refuted;
        if (!connected)
        {
            var worker = Decision.For(graph, Bounds.Policy, goal, Bounds.Limits).NewWorker();
            outcome = worker.Run((long)allowance, final: true);
            steps = worker.Steps + Tuning.SearchSetUp;
        }

        largestDecomposed = outcome == SearchOutcome.Found ? Math.Max(largestDecomposed, graph.VertexCount) : largestDecomposed;
        if (outcome == SearchOutcome.Refuted)
        {
            var vertices = Numbering.Apply(part.Vertices, minor.Vertices.ToArray());
            Proof inner = connected ? new ConnectivityProof(vertices, goal.Whole + 1) : new ExhaustiveProof(vertices);
            proved = goal.Value + (goal.IsStrict ? 0 : 1);
            var path = Array.ConvertAll(minor.Steps(), step => step.Renumbered(part.Vertices));
            Bounds.Refute(goal, path.Length == 0 ? inner : new MinorProof(part.Vertices, path, inner));
        }

        return outcome;
    }
}
