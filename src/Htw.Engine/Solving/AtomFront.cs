using Htw.Engine.Budgets;
using Htw.Engine.Exact;
using Htw.Engine.LowerBounds;
using Htw.Engine.Search;
using Htw.Engine.Sets;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Solving;

/// <summary>Chooses, from an atom's structure, how to work on it.</summary>
internal sealed class AtomFront(AtomBounds bounds, bool isOneOfMany) : IFront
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

        var (seeds, regions) = (new Seeds(bounds), new Regions(bounds));
        Tactic[] exact = graph.VertexCount <= SetSizes.Largest
            ? SetSizes.Run<Dense, Tactic[]>(graph.VertexCount, new Dense(bounds, regions, dice))
            : [new WindowSearch(bounds, dice.Fork()), new MinorSearch<Set512>(bounds, regions, dice.Fork())];
        Tactic[] sparse =
        [
            new Restarts(bounds, seeds, dice.Fork()),
            new RoutingSearch(bounds, regions, dice.Fork()),
            new LeastNeighbourhood(bounds, regions, dice.Fork()),
            new SparseAnnealer(bounds, seeds, dice.Fork()),
        ];
        var sparseLead = graph.VertexCount > SetSizes.Largest || bounds.IsFarFromExact;
        var handicap = graph.VertexCount <= Costs.SparseSmallSize ? Costs.SparseSmallHandicap : Costs.SparseHandicap;
        foreach (var tactic in sparseLead ? exact : sparse)
        {
            tactic.Spent += Costs.SparseDelay;
            tactic.Handicap = sparseLead ? 1 : handicap;
        }

        Tactic[] all = [.. exact, .. sparse];
        if (isOneOfMany && !bounds.IsFarFromExact && graph.VertexCount > Costs.WindowSmallAtom)
        {
            Array.ForEach(all, tactic => tactic.Spent = tactic is WindowSearch ? 0 : tactic.Spent + Costs.SparseDelay);
        }

        return all;
    }

    private readonly struct Dense(AtomBounds bounds, Regions regions, Dice dice) : ISetUser<Tactic[]>
    {
        public Tactic[] With<TSet>()
            where TSet : unmanaged, IBitSet<TSet>
        {
            var graph = new DenseGraph<TSet>(bounds.Graph);
            return
            [
                new ExactTactic(bounds),
                new Annealer<TSet>(bounds, graph, dice.Fork()) { Spent = Costs.AnnealerDelay },
                new MinorSearch<TSet>(bounds, regions, dice.Fork()) { Spent = Costs.MinorDelay },
                new WindowSearch(bounds, dice.Fork()) { Spent = Costs.WindowDelay },
            ];
        }
    }
}
