using System.Numerics;
using System.Runtime.CompilerServices;
using Htw.Engine.Hypergraphs;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>
/// Some bag of any decomposition leaves no component with over half of the terminals' weight, and so meets every connected set
/// that has. This searches for an admitted bag that does. It collects such sets, and tries each way to meet one that is not
/// met yet: by an edge of the cover for ghw, and by a vertex of the bag for fhw. These are its <i>picks</i>.
/// </summary>
internal sealed class BalancedSeparatorCheck(Incidence graph, HeavyTrees heavy, Claim claim, CheckBudget budget)
{
    private const int WordBits = 64;

    private readonly bool picksEdges = claim.Measure != Measure.Fhw;
    private readonly int mostEdges = claim.MostEdges;
    private readonly Simplex<Set256> simplex = new(budget);

    // The picks that meet each set, and for each 64 sets a word for each pick, of the sets that it meets.
    private readonly List<int[]> sets = [];
    private readonly List<ulong[]> meets = [];
    private readonly List<int> picks = [];

    // A pick that has been tried is barred from the later branches beside it.
    private readonly bool[] isBarred = new bool[Math.Max(graph.VertexCount, graph.EdgeCount)];
    private long bytes;

    /// <summary>Returns why the claim holds, or throws.</summary>
    public static string Prove(Incidence core, int[] terminals, Claim claim, CheckBudget budget)
    {
        var graph = Shapes.WithoutNestedEdges(core, budget);
        var loose = claim.Measure == Measure.Hw ? claim.OnGhw() : claim;
        var heavy = new HeavyTrees(graph, terminals, loose.Measure, budget);
        if (!claim.FollowsFrom(1) && new BalancedSeparatorCheck(graph, heavy, loose, budget).Finds())
        {
            throw heavy.Light.WasTooClose ? UndecidedException.TooClose() : new RejectionException("a light separator balances it.");
        }

        return "A second search found no light separator that balances the vertices.";
    }

    /// <summary>Whether the picks so far, with more that are not barred, make a balanced separator.</summary>
    private bool Finds(bool mayAddApart = true)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        budget.Spend(picks.Count * meets.Count + 1);
        var isFull = picksEdges && picks.Count == mostEdges;
        if ((SmallestUnmet(any: isFull) ?? Collect()) is not { } unmet)
        {
            return true;
        }

        if (isFull)
        {
            return false;
        }

        var options = Array.FindAll(unmet, pick => !isBarred[pick]);
        foreach (var pick in options)
        {
            var mayFit = mayAddApart || IsNextToAPick(pick);
            picks.Add(pick);
            if (mayFit && (picksEdges ? Finds() : FindsIfLight()))
            {
                return true;
            }

            picks.RemoveAt(picks.Count - 1);
            isBarred[pick] = true;
        }

        Array.ForEach(options, pick => isBarred[pick] = false);
        return false;
    }

    /// <summary>For fhw. A vertex that is next to no pick would add 1 to their weight.</summary>
    private bool FindsIfLight()
    {
        var weight = Weight();
        return !claim.FollowsFrom(weight) && Finds(mayAddApart: !claim.FollowsFrom(weight + 1));
    }

    private bool IsNextToAPick(int vertex) => picks.Exists(pick => graph.AreAdjacent(vertex, pick));

    private int[]? SmallestUnmet(bool any)
    {
        int[]? smallest = null;
        for (var word = 0; word < meets.Count && !(any && smallest is not null); word++)
        {
            var unmet = ulong.MaxValue >> Math.Max(0, (word + 1) * WordBits - sets.Count);
            foreach (var pick in picks)
            {
                unmet &= ~meets[word][pick];
            }

            for (; unmet != 0; unmet = any ? 0 : unmet & (unmet - 1))
            {
                var set = sets[word * WordBits + BitOperations.TrailingZeroCount(unmet)];
                smallest = smallest?.Length <= set.Length ? smallest : set;
            }
        }

        return smallest;
    }

    /// <summary>Adds a heavy set that the picks do not meet. Null if there is none.</summary>
    private int[]? Collect()
    {
        var separator = picksEdges ? [.. picks.SelectMany(e => graph.Edge(e).ToArray())] : picks;
        if (heavy.Avoiding(separator) is not { } tree)
        {
            return null;
        }

        int[] set = picksEdges ? [.. tree.SelectMany(v => graph.EdgesAt(v).ToArray()).Distinct()] : [.. tree];
        budget.RequireRoomFor(bytes += set.Length * sizeof(int) + isBarred.Length * sizeof(ulong) / WordBits);
        if (sets.Count % WordBits == 0)
        {
            meets.Add(new ulong[isBarred.Length]);
        }

        Array.ForEach(set, pick => meets[^1][pick] |= 1UL << sets.Count);
        sets.Add(set);
        return set;
    }

    /// <summary>A lower bound on the fractional cover of the picked vertices.</summary>
    private Rational Weight()
    {
        if (picks.Count > Set256.Capacity)
        {
            throw new UndecidedException($"A separator may have over {Set256.Capacity} vertices, which is more than the check takes.");
        }

        var traces = new Dictionary<int, Set256>();
        for (var i = 0; i < picks.Count; i++)
        {
            foreach (var e in graph.EdgesAt(picks[i]))
            {
                traces[e] = traces.GetValueOrDefault(e).With(i);
            }
        }

        simplex.Solve(BitSets.Range<Set256>(picks.Count), [.. traces.Values]);
        return simplex.Packed();
    }
}
