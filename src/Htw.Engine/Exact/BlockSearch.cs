using System.Runtime.CompilerServices;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Exact;

internal enum SearchOutcome
{
    /// <summary>Not settled yet.</summary>
    Open,

    /// <summary>There is a decomposition whose bags are all admitted.</summary>
    Found,

    /// <summary>Proved: there is none.</summary>
    Refuted,

    /// <summary>The tables outgrew their budget.</summary>
    OutOfMemory,
}

/// <summary>
/// Decides whether a connected graph has a tree decomposition of admitted bags, by the dynamic program of Bouchitté and
/// Todinca, driven by positive instances as in Tamaki's algorithm for treewidth. A block is a full component of a minimal
/// separator. It is feasible if some admitted bag holds its separator and part of it, and leaves only feasible blocks of
/// the rest. Only feasible blocks are ever built, and only those that avoid one clique, since some bag holds that clique
/// and can be the root. This class keeps them; <see cref="Joiner"/>s, one for each thread, find them.
/// </summary>
internal sealed class BlockSearch<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly Lock gate = new();
    private readonly SearchLimits limits;
    private readonly SetTable<TSet> feasible = new();
    private readonly List<TSet> topBags = [];

    // The feasible blocks not yet joined, a linked stack for each size.
    private readonly int[] firstOfSize;
    private readonly List<int> nextOfSize = [];
    private int largestQueued;

    // Bags that would make a block feasible, each in a linked list under a block that it still lacks.
    private readonly SetTable<TSet> awaited = new();
    private readonly List<int> firstWaiter = [];
    private readonly List<WaitingBag> waiters = [];
    private readonly List<int> woken = [];

    private int joiningNow;
    private bool seeded;
    private volatile SearchOutcome outcome;

    public BlockSearch(DenseGraph<TSet> graph, SearchLimits limits, TSet? root = null)
    {
        (Graph, this.limits) = (graph, limits);
        Index = new BlockIndex<TSet>(graph.VertexCount);
        firstOfSize = Numbering.Unset(graph.VertexCount + 1);
        RootClique = root ?? ChooseRoot(graph);
    }

    public DenseGraph<TSet> Graph { get; }

    public TSet RootClique { get; }

    public BlockIndex<TSet> Index { get; }

    public SearchOutcome Outcome => outcome;

    public int BlockCount => feasible.Count;

    /// <summary>The part of the blocks found that are not joined yet. The search ends when it reaches 0.</summary>
    public double WaitingPart => 1 - (double)Index.Count / Math.Max(1, feasible.Count);

    private long Bytes => feasible.Bytes + awaited.Bytes + Index.Bytes
        + (long)topBags.Capacity * (Unsafe.SizeOf<TSet>() + sizeof(int)) + (long)waiters.Capacity * Unsafe.SizeOf<WaitingBag>();

    /// <summary>A worker for one thread. All workers' measures must admit the same bags.</summary>
    public BlockJoiner<TSet> NewWorker(BagMeasure<TSet> measure) => new(this, measure, limits.Deadline);

    /// <summary>May miss a block that another thread is just adding.</summary>
    public bool IsFeasible(TSet block) => feasible.Find(block) >= 0;

    /// <summary>The decomposition, once it is <see cref="SearchOutcome.Found"/>.</summary>
    public BagTree Decomposition()
    {
        lock (gate)
        {
            return Graph.Unfold(block => topBags[feasible.Find(block)]);
        }
    }

    /// <summary>
    /// Hands out the largest block not yet joined, with the number of blocks before it; first of all, the empty one.
    /// The caller owes a <see cref="FinishJoin"/>, and without it the search never ends in a refutation.
    /// </summary>
    public bool TryStartJoin(out Block<TSet> block, out int earlier)
    {
        lock (gate)
        {
            (block, earlier) = (default, Index.Count);
            while (largestQueued > 0 && firstOfSize[largestQueued] < 0)
            {
                largestQueued--;
            }

            if (outcome != SearchOutcome.Open || (seeded && largestQueued == 0))
            {
                outcome = outcome == SearchOutcome.Open && joiningNow == 0 ? SearchOutcome.Refuted : outcome;
                return false;
            }

            if (seeded)
            {
                // Single vertices go first: they have the most partners, and joined late would meet them all at once.
                var size = firstOfSize[1] >= 0 ? 1 : largestQueued;
                var number = firstOfSize[size];
                firstOfSize[size] = nextOfSize[number];
                block = new Block<TSet>(feasible[number], Graph.Boundary(feasible[number]));
                Index.Add(block);
            }

            seeded = true;
            joiningNow++;
            return true;
        }
    }

    public void FinishJoin()
    {
        lock (gate)
        {
            joiningNow--;
        }
    }

    /// <summary>
    /// Takes an admitted bag that holds the block's separator and part of the block. The block is feasible once the
    /// components of <paramref name="unconfirmed"/> are; the caller vouches for the others that the bag leaves of it.
    /// </summary>
    public void Offer(TSet block, TSet bag, TSet unconfirmed)
    {
        lock (gate)
        {
            Settle(block, bag, unconfirmed);
            while (woken.Count > 0)
            {
                var first = woken[^1];
                woken.RemoveAt(woken.Count - 1);
                for (var next = first; next >= 0; next = waiters[next].Next)
                {
                    Settle(waiters[next].Block, waiters[next].Bag, waiters[next].Block - waiters[next].Bag);
                }
            }

            // Tables double as they grow, so the next step must fit too.
            if (outcome == SearchOutcome.Open && 2 * Bytes > limits.TableBytes)
            {
                outcome = SearchOutcome.OutOfMemory;
            }
        }
    }

    /// <summary>A maximal clique of low-degree vertices: those are in the most blocks, and all such blocks are spared.</summary>
    private static TSet ChooseRoot(DenseGraph<TSet> graph)
    {
        var best = default(TSet);
        var bestScore = 0.0;
        foreach (var edge in graph.Edges)
        {
            var score = 0.0;
            foreach (var v in edge)
            {
                score += 1.0 / (1 + graph.Neighbours[v].Count);
            }

            (best, bestScore) = score > bestScore ? (edge, score) : (best, bestScore);
        }

        foreach (var v in graph.All - best)
        {
            best = best.IsSubsetOf(graph.Neighbours[v]) ? best.With(v) : best;
        }

        return best;
    }

    private void Settle(TSet block, TSet bag, TSet unconfirmed)
    {
        if (IsFeasible(block))
        {
            return;
        }

        while (!unconfirmed.IsEmpty)
        {
            var child = Graph.Component(unconfirmed.First, unconfirmed, out _);
            if (!IsFeasible(child))
            {
                Await(child, block, bag);
                return;
            }

            unconfirmed -= child;
        }

        var size = block.Count;
        topBags.Add(bag);
        nextOfSize.Add(firstOfSize[size]);
        firstOfSize[size] = feasible.Add(block);
        largestQueued = Math.Max(largestQueued, size);
        if (size == Graph.VertexCount)
        {
            outcome = SearchOutcome.Found;
        }
        else if (awaited.Find(block) is >= 0 and var number)
        {
            woken.Add(firstWaiter[number]);
        }
    }

    private void Await(TSet child, TSet block, TSet bag)
    {
        var number = awaited.Add(child);
        if (number == firstWaiter.Count)
        {
            firstWaiter.Add(-1);
        }

        waiters.Add(new WaitingBag(block, bag, firstWaiter[number]));
        firstWaiter[number] = waiters.Count - 1;
    }

    private readonly record struct WaitingBag(TSet Block, TSet Bag, int Next);
}
