using System.Runtime.CompilerServices;
using Htw.Engine.Sets;

namespace Htw.Engine.Checking.LowerBounds.Searches;

/// <summary>
/// Decides whether a core has a decomposition of admitted bags, for any measure but hw. Such a decomposition gives an elimination order
/// that ends in any given clique, the root. To eliminate v joins it with the eliminated components next to it into a set C,
/// and its bag is N(C) + v. So grow the family of all sets that arise in this way: the core without the root must be among them.
/// A set is as good as any that it contains if it has no new neighbour, which saves most of them. docs/certify-proofs.md has the proof.
/// </summary>
internal sealed class VertexClosure<TSet>
    where TSet : unmanaged, IBitSet<TSet>
{
    private readonly BitSetCore<TSet> core;
    private readonly Admission bagTest;
    private readonly CheckBudget budget;
    private readonly TSet root;
    private readonly Family<TSet> family;

    // Both are stacks: the members that may still join the set at hand, level by level, and those that have.
    private readonly List<Member<TSet>> candidates = [];
    private readonly List<Member<TSet>> children = [];

    public VertexClosure(BitSetCore<TSet> core, IBagFilter<TSet> filter, CheckBudget budget)
    {
        (this.core, this.bagTest, this.budget) = (core, new Admission(filter), budget);
        foreach (var edge in core.Edges)
        {
            root = edge.Count >= root.Count ? edge : root;
        }

        foreach (var v in core.All)
        {
            root = root.IsSubsetOf(core.Around[v]) ? root.With(v) : root;
        }

        family = new Family<TSet>(core.All, root, budget);
    }

    public int Count => family.Count;

    public bool Decomposes()
    {
        if (!bagTest.Admits(root))
        {
            return false;
        }

        foreach (var v in core.All - root)
        {
            Grow(v, default, TSet.Of(v), from: 0);
        }

        // Of the members around a vertex, one is processed last, and finds the others.
        var partners = new List<Member<TSet>>();
        while (family.TryTakeUp(out var last))
        {
            partners.Clear();
            family.ListApartFrom(last, new BorderFitsBag(last.Border, last.Border - root, bagTest), partners);
            children.Clear();
            children.Add(last);
            foreach (var v in last.Border - root)
            {
                candidates.Clear();
                foreach (var partner in partners)
                {
                    if (partner.Border.Contains(v))
                    {
                        candidates.Add(partner);
                    }
                }

                Grow(v, last.Inside, last.Border, from: 0);
            }
        }

        return family.IsComplete;
    }

    /// <summary>Decides for each neighbour of <paramref name="v"/> whether it is in the bag, or in which candidate.</summary>
    /// <param name="v">The vertex that is eliminated.</param>
    /// <param name="below">The children so far.</param>
    /// <param name="bag">The bag so far: their neighbours, v, and some of its neighbours.</param>
    /// <param name="from">Where the candidates of the level above start.</param>
    private void Grow(int v, TSet below, TSet bag, int from)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var (start, childCount) = (candidates.Count, children.Count);
        if (childCount > 0 && !family.IsInUse(children[0].Number))
        {
            return;
        }

        budget.Spend(start - from + 1);
        var inCandidates = default(TSet);
        for (var i = from; i < start; i++)
        {
            var candidate = candidates[i];
            if (candidate.Inside.Intersects(below | bag))
            {
                continue;
            }

            // A candidate whose neighbours are all in the bag can only improve the set, so it joins without a branch.
            if (candidate.Border.IsSubsetOf(bag))
            {
                children.Add(candidate);
                below |= candidate.Inside;
            }
            else if (bagTest.MayAdmit(bag | candidate.Border))
            {
                candidates.Add(candidate);
                inCandidates |= candidate.Inside;
            }
        }

        var open = core.Around[v] - below - bag;
        var forced = open - inCandidates;
        if (bagTest.Admits(bag | forced))
        {
            if (open.IsSubsetOf(forced))
            {
                Add(below.With(v), (bag | forced).Without(v));
            }
            else if (forced.IsEmpty)
            {
                Branch(v, below, bag, open.First, start);
            }
            else
            {
                Grow(v, below, bag | forced, start);
            }
        }

        candidates.RemoveRange(start, candidates.Count - start);
        children.RemoveRange(childCount, children.Count - childCount);
    }

    private void Branch(int v, TSet below, TSet bag, int neighbour, int from)
    {
        for (var i = from; i < candidates.Count; i++)
        {
            if (candidates[i] is var child && child.Inside.Contains(neighbour) && !child.Inside.Intersects(below)
                && bagTest.Admits(bag | child.Border))
            {
                children.Add(child);
                Grow(v, below | child.Inside, bag | child.Border, from);
                children.RemoveAt(children.Count - 1);
            }
        }

        Grow(v, below, bag.With(neighbour), from);
    }

    /// <summary>Adds a set with those of its neighbours that bring no new one, and retires the children that it is as good as.</summary>
    private void Add(TSet inside, TSet border)
    {
        var closed = inside | border;
        foreach (var u in border - root)
        {
            border = core.Around[u].IsSubsetOf(closed) ? border.Without(u) : border;
        }

        family.Add(closed - border, border);
        foreach (var child in children)
        {
            if (border.IsSubsetOf(child.Border))
            {
                family.Retire(child.Number);
            }
        }
    }

    /// <summary>Settles a bag by its number of vertices where that is enough, as it always is for tw.</summary>
    private readonly struct Admission(IBagFilter<TSet> filter)
    {
        private readonly int always = filter.AlwaysAdmitted;

        public int MostVertices { get; } = filter.MostVertices;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Admits(TSet bag) => bag.Count is var count && count <= always || (count <= MostVertices && filter.Admits(bag));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MayAdmit(TSet bag) => bag.Count is var count && count <= always || (count <= MostVertices && filter.MayAdmit(bag));
    }

    private readonly struct BorderFitsBag(TSet bag, TSet pivots, Admission bagTest) : IBorderFilter<TSet>
    {
        public bool Keeps(TSet border) => border.Intersects(pivots) && bagTest.Admits(bag | border);
    }
}
