using Htw.Engine.Budgets;
using Htw.Engine.Elimination;
using Htw.Engine.Exact;
using Htw.Engine.LowerBounds;
using Htw.Engine.Measures;
using Htw.Engine.Search;
using Htw.Engine.Sets;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Solving;

/// <summary>Chooses the tactics for an atom of tw or wtw, where none needs covers.</summary>
internal sealed class GraphSubproblem(AtomBounds bounds) : ISubproblem
{
    // What the lists of a graph's minors take for each pair of neighbours.
    private const int BytesPerPair = 32;

    // Near an exact result, fresh trees seldom help, and far from it, the tree matters more than the lower bound.
    private const double RestartPriceNear = 6, RestartPriceFar = 1.2, RoutingPriceFar = 12, AnnealerPriceFar = 2.5;

    public bool IsSettled => bounds.IsSettled;

    public bool IsUrgent => bounds.IsUrgent;

    public Tactic[] Begin(SeededRandom random)
    {
        QuickRules.Apply(bounds);
        if (bounds.IsSettled)
        {
            return [];
        }

        var (graph, starts, tactics) = (bounds.Graph, new StartingTrees(bounds), new List<Tactic>());
        var isFar = bounds.IsFarFromExact || graph.VertexCount > SetSizes.Largest;
        if (graph.VertexCount <= SetSizes.Largest)
        {
            tactics.Add(new ExactTactic(bounds, mostPrice: 1));
        }

        if (MinimumFill.Pairs(graph) * BytesPerPair < bounds.Limits.TableBytes)
        {
            tactics.Add(new ContractionDegeneracy(bounds, (VertexPolicy)bounds.Policy, random.Fork()));
            tactics.Add(new GraphMinorSearch(bounds, random.Fork()) { Spent = Tuning.MinorDelay });
        }

        tactics.Add(new WindowSearch(bounds, random.Fork()) { Spent = Tuning.WindowDelay });
        tactics.Add(new RoutingSearch(bounds, new Regions(bounds), random.Fork())
        {
            Spent = Tuning.SparseDelay,
            PriceFactor = isFar ? RoutingPriceFar : Tuning.SparseFactor,
        });

        var seeds = random.Fork();
        tactics.Add(new Restarts(bounds, starts, random.Fork())
        {
            Spent = Tuning.WindowDelay,
            PriceFactor = isFar ? RestartPriceFar : RestartPriceNear,
        });
        tactics.Add(new CopiedTactic(() => new RegionAnnealer(bounds, starts, seeds.Fork()))
        {
            Spent = isFar && !bounds.HasAdopted ? Tuning.RegionAnnealerDelay * graph.Size : Tuning.AnnealerDelay,
            PriceFactor = isFar ? AnnealerPriceFar : 1,
        });
        return [.. tactics];
    }
}
