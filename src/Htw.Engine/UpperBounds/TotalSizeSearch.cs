using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Elimination;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Measures;
using Htw.Engine.Reductions;
using Htw.Engine.Results;
using Htw.Engine.Search;

namespace Htw.Engine.UpperBounds;

/// <summary>
/// The last phase of wtw: lowers the sum of the tables without raising the largest. The reductions keep the width but not the sum,
/// so it anneals regions of the whole tree. Each thread starts its rounds from
/// the best tree so far. It ends at the deadline, or once it has long gained nothing.
/// </summary>
internal sealed class TotalSizeSearch
{
    private const int RegionSize = 1024;

    // Rounds grow longer while they gain nothing, and then start short again. Each draws its first temperature.
    private const double FirstSweeps = 50, Growth = 1.4, MostSweeps = 20_000;
    private const double LeastHeat = 0.3, MostHeat = 1.8, Coldest = 0.03;

    // It gives up after so many steps for each pair of vertices without a gain of this many bits, and at most after MostPatience.
    private const double PatiencePerPair = 20_000, MostPatience = 2e9, LeastGain = 0.01;

    private readonly Lock gate = new();
    private readonly Hypergraph hypergraph;
    private readonly Incidence input;
    private readonly Incidence graph;
    private readonly long[] weights;
    private readonly WidthQuery query;
    private readonly Findings findings;
    private readonly Deadline deadline;
    private Candidate best;

    private TotalSizeSearch(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
    {
        (this.hypergraph, input, this.query, this.findings, this.deadline) = (hypergraph, hypergraph.Incidence, query, findings, deadline);
        (graph, weights) = (UnitVertices.Remove(input), RegionCooling.WeightsOf(input)!);
        best = Weigh(UnitVertices.Remove(input, findings.Best.Decomposition!().Tree));
    }

    public static void Run(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
    {
        if (deadline.HasPassed || query.TacticOff == Phases.TotalSize)
        {
            return;
        }

        using var phase = findings.Statistics.Enter(Phases.TotalSize);
        var search = new TotalSizeSearch(hypergraph, query, findings, deadline);
        if (search.best.Tree.LargestBag is > 1 and <= RegionSize)
        {
            Workers.Run(hypergraph.VertexCount > Tuning.WindowSmallAtom ? query.ThreadCount : 1, search.Work);
        }
    }

    private void Work(int thread)
    {
        using var phase = findings.Statistics.Enter(Phases.TotalSize);
        var random = new SeededRandom(query.Seed + ((long)thread << 32));
        var patience = Math.Min(PatiencePerPair * graph.VertexCount * graph.VertexCount, MostPatience);
        var (sweeps, lastGain) = (FirstSweeps, best.Log2Total);
        for (long spent = 0, sinceGain = 0; sinceGain < patience && spent < query.StepLimit && !deadline.HasPassed;)
        {
            var steps = Round(best, sweeps, random);
            (spent, sinceGain) = (spent + steps, sinceGain + steps);
            if (best.Log2Total < lastGain - LeastGain)
            {
                (sinceGain, lastGain) = (0, best.Log2Total);
            }
            else
            {
                sweeps = sweeps > MostSweeps ? FirstSweeps : sweeps * Growth;
            }
        }
    }

    /// <summary>Returns the steps spent.</summary>
    private long Round(Candidate start, double sweeps, SeededRandom random)
    {
        var bagWeights = Array.ConvertAll(start.Tree.Bags, bag => (double)bag.Sum(v => weights[v]));
        var region = new TreeRegion(start.Tree, bagWeights, DrawCentre(start, random), RegionSize, graph.VertexCount, random);
        var bitsPerVertex = region.Vertices.Average(v => Math.Log2(graph.Sizes![v]));
        var hottest = random.NextScale(LeastHeat, MostHeat);
        var schedule = new RegionCooling.Schedule(sweeps, hottest, Coldest, Sharpness: Math.Log(2) * bitsPerVertex);
        var limit = (long)bagWeights.Max();
        var torso = region.Torso(region.Traces(graph).Graph);
        var cooling = new RegionCooling(torso, Array.ConvertAll(region.Vertices, v => weights[v]), schedule, random)
        {
            Limit = random.Next(2) == 0 ? limit : long.MaxValue / 2,
        };
        var least = cooling.SumOfTables(limit);
        BagTree? found = null;
        while (!cooling.IsDone && !deadline.HasPassed)
        {
            cooling.Advance(stopsAtGain: false);
            if (cooling.SumOfTables(limit) is var sum && sum < least * (1 - 1e-6))
            {
                (least, found) = (sum, cooling.ToTree());
            }
        }

        if (found is not null)
        {
            Keep(Weigh(region.Replace(found.Renumbered(region.Vertices))));
        }

        return cooling.Steps + 100L * graph.Size + 10_000;
    }

    /// <summary>A bag is drawn in proportion to its table.</summary>
    private int DrawCentre(Candidate start, SeededRandom random)
    {
        var (centre, sum) = (0, 0.0);
        foreach (var (node, bag) in start.Tree.Bags.Index())
        {
            var share = bag.Length == 0 ? 0 : double.Exp2(bag.Sum(v => Math.Log2(graph.Sizes![v])) - start.Log2Total);
            centre = random.NextDouble() * (sum += share) < share ? node : centre;
        }

        return centre;
    }

    private Candidate Weigh(BagTree tree)
    {
        var whole = graph == input ? tree : UnitVertices.Restore(input, tree);
        return new Candidate(tree, NewWeigher().Weigh(whole, null), TreeOrder.Log2Total(hypergraph, whole));
    }

    private Weigher NewWeigher() => query.Policy.NewWeigher(input, deadline, new SeededRandom(0));

    private void Keep(Candidate candidate)
    {
        lock (gate)
        {
            if (candidate.Width < best.Width || (candidate.Width == best.Width && candidate.Log2Total < best.Log2Total))
            {
                best = candidate;
                findings.PreferDecomposition(candidate.Width, () => NewWeigher().Compact(candidate.Whole));
            }
        }
    }

    /// <summary>A tree without the vertices of size 1, and the same with them.</summary>
    private sealed record Candidate(BagTree Tree, CoveredTree Whole, double Log2Total)
    {
        public Rational Width { get; } = Whole.Width;
    }
}
