using Htw.Engine.Approximation;
using Htw.Engine.Budgets;
using Htw.Engine.Exact;
using Htw.Engine.Hypergraphs;
using Htw.Engine.LowerBounds;
using Htw.Engine.Search;
using Htw.Engine.Sets;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Solving;

/// <summary>Chooses, from an atom's structure, how to work on it.</summary>
internal sealed class AtomFront(AtomBounds bounds) : IFront
{
    public bool IsSettled => bounds.IsSettled;

    public bool IsUrgent => bounds.IsUrgent;

    /// <summary>Tries the bounds that need no search, and returns the tactics for what they leave open.</summary>
    public Tactic[] Begin(Dice dice)
    {
        var graph = bounds.Graph;
        QuickRules.Apply(bounds);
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

            return
            [
                new ExactTactic(bounds),
                new Annealer<TSet>(bounds, graph, dice.Fork()) { Spent = Costs.AnnealerDelay },
                new MinorSearch<TSet>(bounds, whole, dice.Fork()) { Spent = Costs.MinorDelay },
                new WindowSearch(bounds, dice.Fork()) { Spent = Costs.WindowDelay },
            ];
        }
    }
}
