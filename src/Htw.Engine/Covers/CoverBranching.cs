using System.Runtime.CompilerServices;
using Htw.Engine.Sets;

namespace Htw.Engine.Covers;

/// <summary>
/// Decides "can k edges cover this set?" by branching on the vertex with the fewest useful edges. An edge matters only
/// through its trace, the part of it that is still uncovered. A trace of one vertex is never better than another edge
/// at that vertex, so only larger traces are kept, and a vertex in none costs 1. The bound is a packing: a vertex whose
/// largest trace has s vertices weighs 1/s, so no edge weighs more than 1 and a cover needs as many edges as the set weighs.
/// </summary>
internal sealed class CoverBranching<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private const double Slack = 1e-9;

    // Below this, too few traces are lighter to pay for weighing them all.
    private const double WorthFiltering = 0.2;

    private readonly TSet[] bySize = new TSet[TSet.Capacity + 1];
    private readonly TSet[] chosen = new TSet[TSet.Capacity];
    private readonly Level[] levels = new Level[TSet.Capacity];
    private TSet[] stack = new TSet[64];
    private int levelCount;
    private int chosenCount;
    private long stepLimit;

    /// <summary>The traces looked at so far, a measure of work that is the same in every run.</summary>
    public long Steps { get; private set; }

    /// <summary>After a yes: parts of edges that cover the set.</summary>
    public ReadOnlySpan<TSet> Chosen => chosen.AsSpan(0, chosenCount);

    /// <summary>The answer, or null if <paramref name="budget"/> steps did not find it.</summary>
    public bool? AtMost(ReadOnlySpan<TSet> edges, TSet set, int k, long budget)
    {
        chosenCount = 0;
        stepLimit = Steps + budget;
        return Search(edges, set, k, 0) ? true : Steps > stepLimit ? null : false;
    }

    /// <summary>The size of a cover that takes forced traces, and else a largest one. It is left in <see cref="Chosen"/>.</summary>
    public int Greedy(ReadOnlySpan<TSet> edges, TSet set)
    {
        chosenCount = 0;
        while (!set.IsEmpty)
        {
            var traces = Trace(edges, set, 0);
            TSet once = default, twice = default, largest = default;
            foreach (var trace in traces)
            {
                twice |= once & trace;
                once |= trace;
                largest = trace.Count > largest.Count ? trace : largest;
            }

            if (set.IsSubsetOf(twice))
            {
                chosen[chosenCount++] = largest;
                set -= largest;
            }
            else
            {
                set = TakeForced(traces, set, once, twice);
            }

            edges = traces;
        }

        return chosenCount;
    }

    /// <summary>Writes the traces of two or more vertices to the stack from <paramref name="bottom"/> up.</summary>
    private Span<TSet> Trace(ReadOnlySpan<TSet> edges, TSet set, int bottom)
    {
        if (bottom + edges.Length >= stack.Length)
        {
            // The callers' spans keep the old array alive, and nobody reads their part of the new one.
            stack = new TSet[2 * (bottom + edges.Length)];
        }

        var traces = stack.AsSpan(bottom);
        var count = 0;
        foreach (var edge in edges)
        {
            var trace = edge & set;
            traces[count] = trace;
            count += trace.Count > 1 ? 1 : 0;
        }

        Steps += edges.Length + 8;
        return traces[..count];
    }

    private TSet TakeForced(ReadOnlySpan<TSet> traces, TSet set, TSet once, TSet twice)
    {
        foreach (var v in set - once)
        {
            chosen[chosenCount++] = TSet.Of(v);
        }

        var lonely = once - twice;
        foreach (var trace in traces)
        {
            if (trace.Intersects(lonely))
            {
                chosen[chosenCount++] = trace;
                once -= trace;
            }
        }

        return once;
    }

    /// <summary>Whether the set can be covered with <see cref="chosenCount"/> staying within <paramref name="k"/>.</summary>
    private bool Search(ReadOnlySpan<TSet> edges, TSet set, int k, int bottom)
    {
        while (chosenCount + set.Count > k)
        {
            if (chosenCount >= k || Steps > stepLimit)
            {
                return false;
            }

            if (chosenCount + 1 == k)
            {
                return TakeLast(edges, set);
            }

            var traces = Trace(edges, set, bottom);
            TSet once = default, twice = default, thrice = default;
            foreach (var trace in traces)
            {
                thrice |= twice & trace;
                twice |= once & trace;
                once |= trace;
            }

            if (!set.IsSubsetOf(twice))
            {
                set = TakeForced(traces, set, once, twice);
                edges = traces;
                continue;
            }

            // Each trace of a cover must take this much weight away, for the others to manage the rest.
            var needed = Weigh(traces) - (k - chosenCount - 1) - Slack;
            if (needed > 1)
            {
                return false;
            }

            var heavy = needed > WorthFiltering ? KeepHeavy(traces, needed) : traces;
            if (heavy.Length == traces.Length)
            {
                return Branch(traces, set, set.IsSubsetOf(thrice) ? Rarest(traces, set) : set - thrice, needed, k, bottom + traces.Length);
            }

            edges = heavy;
        }

        TakeForced([], set, default, default);
        return true;
    }

    private bool TakeLast(ReadOnlySpan<TSet> edges, TSet set)
    {
        Steps += edges.Length / 4;
        chosen[chosenCount++] = set;
        return IsInside(set, edges);
    }

    /// <summary>The vertices in the fewest traces, by a counter for all of them at once, a bit a plane, that stops at 8.</summary>
    private static TSet Rarest(ReadOnlySpan<TSet> traces, TSet set)
    {
        TSet ones = default, twos = default, fours = default, many = default;
        foreach (var trace in traces)
        {
            var carry = ones & trace;
            ones = (ones | trace) - carry;
            var second = twos & carry;
            twos = (twos | carry) - second;
            many |= fours & second;
            fours |= second;
        }

        set = set.IsSubsetOf(many) ? set : set - many;
        set = set.IsSubsetOf(fours) ? set : set - fours;
        set = set.IsSubsetOf(twos) ? set : set - twos;
        return set.IsSubsetOf(ones) ? set : set - ones;
    }

    /// <summary>Sorts the vertices into levels by the size of their largest trace, and returns the packing's weight.</summary>
    private double Weigh(ReadOnlySpan<TSet> traces)
    {
        var largest = 0;
        foreach (var trace in traces)
        {
            var size = trace.Count;
            bySize[size] |= trace;
            largest = Math.Max(largest, size);
        }

        var weight = 0.0;
        var seen = default(TSet);
        var count = 0;
        for (var size = largest; size > 1; size--)
        {
            var level = new Level(bySize[size] - seen, 1.0 / size);
            bySize[size] = default;
            seen |= level.Vertices;
            levels[count] = level;
            count += level.Vertices.IsEmpty ? 0 : 1;
            weight += level.Vertices.Count * level.Weight;
        }

        levelCount = count;
        Steps += traces.Length + 2 * largest;
        return weight;
    }

    private Span<TSet> KeepHeavy(Span<TSet> traces, double needed)
    {
        var kept = 0;
        foreach (var trace in traces)
        {
            traces[kept] = trace;
            kept += WeightOf(trace) >= needed ? 1 : 0;
        }

        Steps += traces.Length * levelCount / 2;
        return traces[..kept];
    }

    private bool Branch(Span<TSet> traces, TSet set, TSet pivots, double needed, int k, int top)
    {
        if (TSet.Capacity > 128 && !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            stepLimit = -1;
            return false;
        }

        var level = levelCount - 1;
        while (!levels[level].Vertices.Intersects(pivots))
        {
            level--;
        }

        // The traces at the heaviest pivot go to the front, largest first.
        var pivot = TSet.Of((levels[level].Vertices & pivots).First);
        var options = 0;
        for (var i = 0; i < traces.Length; i++)
        {
            var trace = traces[i];
            if (trace.Intersects(pivot) && WeightOf(trace) >= needed)
            {
                var index = options++;
                for (traces[i] = traces[index]; index > 0 && traces[index - 1].Count < trace.Count; index--)
                {
                    traces[index] = traces[index - 1];
                }

                traces[index] = trace;
            }
        }

        // An option that failed is in no cover, so later branches go without it, and without any part of it.
        var depth = chosenCount;
        for (var i = 0; i < options; i++)
        {
            if (!IsInside(traces[i], traces[..i]))
            {
                chosen[depth] = traces[i];
                chosenCount = depth + 1;
                if (Search(traces[(i + 1)..], set - traces[i], k, top))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private double WeightOf(TSet trace)
    {
        var weight = 0.0;
        foreach (ref var level in levels.AsSpan(0, levelCount))
        {
            weight += (trace & level.Vertices).Count * level.Weight;
        }

        return weight;
    }

    private static bool IsInside(TSet trace, ReadOnlySpan<TSet> others)
    {
        foreach (var other in others)
        {
            if (trace.IsSubsetOf(other))
            {
                return true;
            }
        }

        return false;
    }

    private readonly record struct Level(TSet Vertices, double Weight);
}
