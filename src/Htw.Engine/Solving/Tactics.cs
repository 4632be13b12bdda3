using Htw.Engine.Covers;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.LowerBounds;
using Htw.Engine.Reductions;
using Htw.Engine.Sets;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Solving;

/// <summary>Chooses, from an atom's structure, how to work on it.</summary>
internal static class Tactics
{
    /// <summary>Tries the bounds that need no search, and returns the tactics for what they leave open.</summary>
    public static Tactic[] For(AtomBounds bounds, Dice dice)
    {
        var graph = bounds.Graph;
        var all = Numbering.Identity(graph.VertexCount);
        if (bounds.Atom.FirstTree.Bags.Length == 1 && IsClique(graph, bounds.Deadline))
        {
            var weight = new CoverSolver(graph, bounds.Measure, bounds.Deadline).Weight(all);
            if (weight < bounds.Upper)
            {
                bounds.Offer(bounds.Atom.FirstTree, Threshold.AtMost(weight));
            }

            bounds.Refute(Threshold.Below(weight), new Proof("clique", all));
            return [];
        }

        if (bounds.Lower < 2 && ChordlessCycle.Find(graph) is { } cycle)
        {
            bounds.Refute(Threshold.Below(2), new Proof("chordless-cycle", cycle));
        }

        if (!bounds.IsSettled && bounds.Measure == Measure.Ghw && bounds.Goal is var goal && Connectivity.ProvesAbove(graph, goal.Whole, bounds.Deadline))
        {
            bounds.Refute(goal, new Proof("connectivity", all, Connectivity: goal.Whole + 1));
        }

        if (bounds.IsSettled)
        {
            return [];
        }

        return graph.VertexCount <= SetSizes.Largest
            ? SetSizes.Run<Dense, Tactic[]>(graph.VertexCount, new Dense(bounds, dice))
            :
            [
                new WindowSearch(bounds, dice.Fork()),
                new MinorSearch<Doubled<Set512>>(bounds, Ball(bounds), dice.Fork()),
                new RecursionTactic(bounds, dice.Fork()),
                new SweepTactic(bounds, dice.Fork()),
            ];
    }

    private static bool IsClique(Incidence graph, Deadline deadline)
    {
        var seenBy = Numbering.Unset(graph.VertexCount);
        for (var v = 0; v < graph.VertexCount; v++)
        {
            deadline.ThrowIfPassed();
            foreach (var e in graph.EdgesAt(v))
            {
                foreach (var u in graph.Edge(e))
                {
                    seenBy[u] = v;
                }
            }

            if (seenBy.AsSpan().ContainsAnyExcept(v))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>As many vertices as a bitset holds, breadth first from a widest bag.</summary>
    private static Subgraph Ball(AtomBounds bounds)
    {
        var (graph, best, width) = (bounds.Graph, bounds.Best, bounds.Upper);
        var ball = new List<int> { best.Tree.Bags[Array.FindIndex(best.Covers, cover => cover.Weight == width)][0] };
        var seen = new HashSet<int>(ball);
        for (var next = 0; next < ball.Count && ball.Count < SetSizes.Largest; next++)
        {
            foreach (var e in graph.EdgesAt(ball[next]))
            {
                foreach (var v in graph.Edge(e))
                {
                    if (ball.Count < SetSizes.Largest && seen.Add(v))
                    {
                        ball.Add(v);
                    }
                }
            }
        }

        return new Restrictor(graph).To([.. ball]);
    }

    private readonly struct Dense(AtomBounds bounds, Dice dice) : ISetUser<Tactic[]>
    {
        public Tactic[] With<TSet>()
            where TSet : unmanaged, IBitSet<TSet>
        {
            var graph = new DenseGraph<TSet>(bounds.Graph);
            var whole = new Subgraph(bounds.Graph, Numbering.Identity(graph.VertexCount), Numbering.Identity(graph.Edges.Length));

            // The head start lets the exact search finish a small query before anything else is set up.
            return
            [
                new ExactTactic(bounds),
                new Annealer<TSet>(bounds, graph, dice.Fork()) { Spent = 100_000 },
                new MinorSearch<TSet>(bounds, whole, dice.Fork()) { Spent = 200_000 },
                new WindowSearch(bounds, dice.Fork()) { Spent = 400_000 },
            ];
        }
    }
}
