using System.Runtime.CompilerServices;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>
/// Tests bags against a claim. A bag is <i>admitted</i> if its least cover is light enough for a decomposition that disproves
/// the claim. To admit too many only keeps a claim from being confirmed, so the refusals are what must be right: each rests
/// on vertices that share no edge, on a packing that was weighed in integers, or on trying every cover.
/// </summary>
internal sealed class BagTest<TSet>(BitSetCore<TSet> core, Claim claim, CheckBudget budget) : IBagTest, IBagFilter<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private const int CacheShare = 8;
    private const int CacheEntryOverhead = 24;
    private const double Tolerance = 1e-7;

    // With this many edges left to choose, it pays to cache a failure, and to solve a linear program for a packing.
    private const int FewestEdgesToRemember = 4;
    private const int FewestEdgesToPack = 12;

    // Where the search branches this widely, a packing pays sooner.
    private const int ManyBranches = 8;
    private const int FewestEdgesToPackAmongMany = 8;

    private readonly Simplex<TSet> simplex = new(budget);
    private readonly PackingCache<TSet> packings = new(core.Around.Length, claim);
    private readonly List<TSet> traces = [];
    private readonly int mostEdges = claim.MostEdges;
    private readonly double bound = claim.Bound.ToDouble();
    private readonly long cacheCapacity = budget.Bytes / CacheShare / (Unsafe.SizeOf<TSet>() + CacheEntryOverhead);
    private readonly Dictionary<TSet, bool> admitted = [];

    // For a set, a number of edges that is known to be too few.
    private readonly Dictionary<TSet, int> tooFew = [];

    public bool WasTooClose { get; private set; }

    public int AlwaysAdmitted => mostEdges;

    public int MostVertices => core.Around.Length;

    public bool MayAdmit(TSet bag) => !HasMoreIndependent(bag, mostEdges);

    public bool Admits(ReadOnlySpan<int> bag) => Admits(BitSets.From<TSet>(bag));

    public bool Admits(TSet bag)
    {
        if (bag.Count <= mostEdges || !MayAdmit(bag))
        {
            return bag.Count <= mostEdges;
        }

        if (!admitted.TryGetValue(bag, out var answer))
        {
            answer = !packings.Refuses(bag) && (claim.Measure == Measure.Fhw ? HasLightFractionalCover(bag) : HasCover(bag, mostEdges));
            Remember(admitted, bag, answer);
        }

        return answer;
    }

    public Rational CoverOfAll()
    {
        if (claim.Measure == Measure.Fhw)
        {
            simplex.Solve(core.All, core.Edges);
            return simplex.Covered();
        }

        var edges = 1;
        while (!HasCover(core.All, edges))
        {
            edges++;
        }

        return edges;
    }

    /// <summary>Whether <paramref name="edges"/> edges can cover the set. Picks a vertex, and tries each edge that holds it.</summary>
    public bool HasCover(TSet set, int edges)
    {
        var size = set.Count;
        if (size <= edges || HasMoreIndependent(set, edges) || size > (long)edges * core.Rank)
        {
            return size <= edges;
        }

        if (edges == 1)
        {
            return IsInAnEdge(set);
        }

        var isDeep = edges >= FewestEdgesToRemember;
        if (isDeep && tooFew.GetValueOrDefault(set) >= edges)
        {
            return false;
        }

        budget.Spend(size);
        var from = traces.Count;
        foreach (var edge in core.EdgesAt[isDeep ? LeastConnected(set) : set.First])
        {
            MaximalTraces.Add(traces, from, edge & set, budget);
        }

        var found = false;
        var isOpen = !IsWorthAPacking(edges, traces.Count - from) || !PacksMoreThan(set, edges);
        for (var i = from; i < traces.Count && isOpen && !found; i++)
        {
            found = HasCover(set - traces[i], edges - 1);
        }

        traces.RemoveRange(from, traces.Count - from);
        if (!found && isDeep)
        {
            Remember(tooFew, set, edges);
        }

        return found;
    }

    private static bool IsWorthAPacking(int edges, int branches) =>
        branches > 1 && edges >= (branches >= ManyBranches ? FewestEdgesToPackAmongMany : FewestEdgesToPack);

    private bool IsInAnEdge(TSet set)
    {
        foreach (var edge in core.EdgesAt[set.First])
        {
            if (set.IsSubsetOf(edge))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The vertex with the fewest neighbours in the set, which leaves few traces to try.</summary>
    private int LeastConnected(TSet set)
    {
        var (best, fewest) = (-1, int.MaxValue);
        foreach (var v in set)
        {
            (best, fewest) = (core.Around[v] & set).Count is var count && count < fewest ? (v, count) : (best, fewest);
        }

        return best;
    }

    /// <summary>Whether a greedy choice finds more than <paramref name="most"/> vertices, of which no two share an edge.</summary>
    private bool HasMoreIndependent(TSet set, int most)
    {
        for (var around = core.Around; !set.IsEmpty && most >= 0; most--)
        {
            set -= around[set.First];
        }

        return most < 0;
    }

    private bool PacksMoreThan(TSet set, int edges)
    {
        simplex.Solve(set, core.Edges);
        if (simplex.Estimate <= edges || simplex.Packed() <= edges)
        {
            return false;
        }

        if (edges == mostEdges)
        {
            packings.Add(simplex.Weights, simplex.LargestLoad);
        }

        return true;
    }

    private bool HasLightFractionalCover(TSet bag)
    {
        simplex.Solve(bag, core.Edges);
        var isLight = simplex.IsOptimal && simplex.Estimate < bound - Tolerance;
        if (!isLight && claim.FollowsFrom(simplex.Packed()))
        {
            packings.Add(simplex.Weights, simplex.LargestLoad);
            return false;
        }

        WasTooClose = WasTooClose || (!isLight && claim.FollowsFrom(simplex.Covered()));
        return true;
    }

    private void Remember<T>(Dictionary<TSet, T> cache, TSet set, T value)
    {
        if (cache.Count >= cacheCapacity)
        {
            cache.Clear();
        }

        cache[set] = value;
    }
}
