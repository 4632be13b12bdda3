using Htw.Engine.Budgets;
using Htw.Engine.Exact;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.LowerBounds;

/// <summary>
/// <see cref="MinorSearch{TSet}"/> for tw and wtw, on the minors of the primal graph. It contracts the atom greedily, and finds the
/// step at which the minors turn from too hard for a budget to decomposable. That step lost the width, so its edge is barred, and
/// the contracting goes on from just before it (after Tamaki). After a while it starts afresh with more budget.
/// </summary>
internal sealed class GraphMinorSearch(AtomBounds bounds, SeededRandom random) : StepwiseTactic(Phases.Minors, bounds)
{
    private const int LargestSearched = 512, BudgetsPerRound = 30;
    private const double BudgetGrowth = 1.5;

    private Threshold goal;
    private double budget = 300_000;
    private int largestDecomposed;

    /// <summary>Once minors of half the atom's size are decomposable, the search of the atom itself is the better bet.</summary>
    protected override double Price => Math.Clamp(Math.Pow(2.0 * largestDecomposed / Bounds.Graph.VertexCount, 4), 1, Tuning.MinorMostPrice)
        * (Bounds.IsFarFromExact ? Tuning.OutclassedPrice : 1);

    protected override IEnumerable<long> Search()
    {
        for (; ; budget *= BudgetGrowth)
        {
            foreach (var steps in Round())
            {
                yield return steps;
            }
        }
    }

    private IEnumerable<long> Round()
    {
        var start = GraphMinor.Of(Bounds.Graph);
        var barred = new HashSet<(int, int)>();
        long spent = 0;
        while (spent < BudgetsPerRound * budget)
        {
            var vertices = start.Vertices;
            var shrinker = new GraphShrinker(start.Graph, random, barred.Count == 0 ? null : (u, v) => barred.Contains((vertices[u], vertices[v])));
            for (long reported = 0; shrinker.Contract(); reported = shrinker.Steps)
            {
                yield return shrinker.Steps - reported;
            }

            spent += shrinker.Steps;
            var count = shrinker.Contractions.Length;

            // The minor after `easy` contractions is decomposable, and that after `hard` is not known to be. Probes climb, then bisect.
            int hard = barred.Count == 0 ? -1 : 0, easy = count + 1;
            goal = Bounds.NextToRefute;
            while (easy - hard > 1)
            {
                var size = vertices.Length - (easy - 1);
                var stride = 1 + Math.Max(size / 4, 3);
                var probe = hard > 0 ? (hard + easy) / 2 : Math.Max(hard + 1, easy - stride);
                var outcome = Decide(start.After(shrinker.Contractions[..probe]), out var steps);
                steps += 15L * start.Graph.Size;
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

            if (hard < 0 || hard == count)
            {
                break;
            }

            var (vertex, into) = shrinker.Contractions[hard];
            barred.Add((vertices[vertex], vertices[into]));
            barred.Add((vertices[into], vertices[vertex]));
            start = start.After(shrinker.Contractions[..hard]);
        }
    }

    private SearchOutcome Decide(GraphMinor minor, out long steps)
    {
        steps = 1000;
        if (minor.Vertices.Length > LargestSearched)
        {
            return SearchOutcome.Open;
        }

        if (minor.Vertices.Length < 2)
        {
            return SearchOutcome.Found;
        }

        var worker = Decision.For(minor.Graph, Bounds.Policy, goal, Bounds.Limits).NewWorker();
        var outcome = worker.Run((long)budget, final: true);
        steps = worker.Steps + Tuning.SearchSetUp;
        largestDecomposed = outcome == SearchOutcome.Found ? Math.Max(largestDecomposed, minor.Vertices.Length) : largestDecomposed;
        if (outcome == SearchOutcome.Refuted)
        {
            Bounds.Refute(goal, minor.Prove(new ExhaustiveProof(minor.Vertices)));
        }

        return outcome;
    }
}
