using Htw.Engine.Budgets;
using Htw.Engine.Exact;
using Htw.Engine.LowerBounds;
using Htw.Engine.Search;
using Htw.Engine.Sets;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Solving;

/// <summary>Chooses, from an atom's structure, how to work on it.</summary>
internal sealed class AtomSubproblem(AtomBounds bounds, bool isOneOfMany) : ISubproblem
{
    public bool IsSettled => bounds.IsSettled;

    public bool IsUrgent => bounds.IsUrgent;

    /// <summary>Tries the bounds that need no search, and returns the tactics for what they leave open.</summary>
    public Tactic[] Begin(SeededRandom random)
    {
        var graph = bounds.Graph;
        QuickRules.Apply(bounds);
        if (bounds.IsSettled)
        {
            return [];
        }

        var (starts, regions) = (new StartingTrees(bounds), new Regions(bounds));
        Tactic[] exact = graph.VertexCount <= SetSizes.Largest
            ? SetSizes.Run<Dense, Tactic[]>(graph.VertexCount, new Dense(bounds, regions, random))
            : [new WindowSearch(bounds, random.Fork()), new MinorSearch<Set512>(bounds, regions, random.Fork())];
        var seeds = random.Fork();
        Tactic[] sparse =
        [
            new Restarts(bounds, starts, random.Fork()),
            new RoutingSearch(bounds, regions, random.Fork()),
            new LeastNeighbourhood(bounds, regions, random.Fork()),
            new SparseAnnealer(bounds, starts, random.Fork()),
            new CopiedTactic(() => new RegionAnnealer(bounds, starts, seeds.Fork()))
            {
                Spent = bounds.HasAdopted ? 0 : Tuning.RegionAnnealerDelay * graph.Size,
                PriceFactor = bounds.IsFarFromExact ? 1 : Tuning.RegionAnnealerNarrowFactor,
            },
        ];
        var sparseLead = graph.VertexCount > SetSizes.Largest || bounds.IsFarFromExact;
        var factor = graph.VertexCount <= Tuning.SparseSmallSize ? Tuning.SparseSmallFactor : Tuning.SparseFactor;
        foreach (var tactic in sparseLead ? exact : sparse)
        {
            tactic.Spent += Tuning.SparseDelay;
            tactic.PriceFactor *= sparseLead ? 1 : factor;
        }

        Tactic[] all = [.. exact, .. sparse];
        if (isOneOfMany && !bounds.IsFarFromExact && graph.VertexCount > Tuning.WindowSmallAtom)
        {
            Array.ForEach(all, tactic => tactic.Spent = tactic is WindowSearch ? 0 : tactic.Spent + Tuning.SparseDelay);
        }

        return all;
    }

    private readonly struct Dense(AtomBounds bounds, Regions regions, SeededRandom random) : ISetUser<Tactic[]>
    {
        public Tactic[] With<TSet>()
            where TSet : unmanaged, IBitSet<TSet>
        {
            var graph = new DenseGraph<TSet>(bounds.Graph);
            return
            [
                new ExactTactic(bounds),
                new Annealer<TSet>(bounds, graph, random.Fork()) { Spent = Tuning.AnnealerDelay },
                new MinorSearch<TSet>(bounds, regions, random.Fork()) { Spent = Tuning.MinorDelay },
                new WindowSearch(bounds, random.Fork()) { Spent = Tuning.WindowDelay },
            ];
        }
    }
}
