using Htw.Engine.Budgets;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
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
internal sealed class MinorSearch<TSet>(AtomBounds bounds, Subgraph part, Dice dice) : Tactic
    where TSet : unmanaged, IBitSet<TSet>
{
    private const int LargestSearched = 256;
    private const int MostBarred = 100;
    private const int BudgetsPerRound = 20;

    private readonly Shrinker<TSet> shrinker = new(part.Graph.VertexCount, dice);
    private readonly Minor<TSet> whole = Minor<TSet>.Of(new DenseGraph<TSet>(part.Graph));
    private IEnumerator<long>? work;
    private Threshold goal;
    private double budget = 300_000;
    private int rounds;
    private int largestDecomposed;

    protected override double Price => Math.Clamp(Math.Pow(4.0 * largestDecomposed / part.Graph.VertexCount, 4), 1, Costs.MinorMostPrice);

    protected override long Work(long steps)
    {
        work ??= Search();
        long spent = 0;
        while (spent < steps && !bounds.IsSettled && work.MoveNext())
        {
            spent += work.Current;
        }

        return spent;
    }

    /// <summary>Yields the steps spent since it last did.</summary>
    private IEnumerator<long> Search()
    {
        for (; ; rounds++)
        {
            var merging = IsMergingRound();
            var (start, spared) = (whole, default(TSet));
            long spent = 0;
            for (var barred = 0; barred <= MostBarred && spent < BudgetsPerRound * budget; barred++)
            {
                var chain = new List<Minor<TSet>> { start };
                var pivots = new List<int>();
                while (shrinker.Shrink(chain[^1], merging, spared, out var pivot) is { } next)
                {
                    bounds.Deadline.ThrowIfPassed();
                    chain.Add(next);
                    pivots.Add(pivot);
                    yield return 40L * next.Edges.Length * (1 + TSet.Capacity / 256);
                }

                // The chain is decomposable from `easy` on, and is not known to be at `hard`. Probes climb, then bisect.
                int hard = barred == 0 ? -1 : 0, easy = chain.Count;
                goal = bounds.NextToRefute;
                while (easy - hard > 1)
                {
                    var stride = 1 + Math.Max(chain[easy - 1].Vertices.Count / 6, easy == chain.Count ? 0 : 3);
                    var probe = hard > 0 ? (hard + easy) / 2 : Math.Max(hard + 1, easy - stride);
                    var outcome = Decide(chain[probe], out var steps);
                    spent += steps;
                    yield return steps;
                    if (outcome == Outcome.Refuted || !goal.Includes(bounds.NextToRefute))
                    {
                        (hard, easy, spent, goal) = (-1, outcome == Outcome.Refuted ? probe + 1 : easy, 0, bounds.NextToRefute);
                    }
                    else
                    {
                        (hard, easy) = outcome == Outcome.Found ? (hard, probe) : (probe, easy);
                    }
                }

                if (hard < 0 || hard == pivots.Count)
                {
                    break;
                }

                (start, spared) = (chain[hard], spared.With(pivots[hard]));
            }

            budget *= 1.5;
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

    private Outcome Decide(Minor<TSet> minor, out long steps)
    {
        steps = 1000;
        if (Math.Min(minor.Vertices.Count, part.Graph.MaxDegree == 2 ? minor.Edges.Length : int.MaxValue) > LargestSearched)
        {
            return Outcome.Open;
        }

        var graph = minor.ToIncidence();
        var connected = bounds.Measure == Measure.Ghw && Connectivity.ProvesAbove(graph, goal.Whole, bounds.Deadline);
        var outcome = Outcome.Refuted;
        if (!connected)
        {
            var worker = Decision.For(graph, bounds.Measure, goal, bounds.Limits).NewWorker();
            outcome = worker.Run((long)budget, final: true);
            steps = worker.Steps + Costs.SearchSetUp;
        }

        largestDecomposed = outcome == Outcome.Found ? Math.Max(largestDecomposed, graph.VertexCount) : largestDecomposed;
        if (outcome == Outcome.Refuted)
        {
            var vertices = Numbering.Apply(part.Vertices, minor.Vertices.ToArray());
            Proof inner = connected ? new ConnectivityProof(vertices, goal.Whole + 1) : new ExhaustiveProof(vertices);
            var path = Array.ConvertAll(minor.Steps(), step => step.Renumbered(part.Vertices));
            bounds.Refute(goal, path.Length == 0 ? inner : new MinorProof(part.Vertices, path, inner));
        }

        return outcome;
    }
}
