using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Covers;

/// <summary>
/// Local search for an integral cover of a set of any size. A vertex is <i>private</i> to the one chosen edge that holds it. A
/// step adds an edge and drops those that are left with no private vertex: two is a gain, and one moves the weak spot on,
/// as along an alternating path of a matching. It can start from the cover of a similar set. One thread uses it.
/// </summary>
internal sealed class CoverWalk(Incidence graph, SeededRandom random)
{
    // A hub's edges are sampled. One that matters is found from its other vertex too.
    private const int MostEdgesTried = 96;
    private const int StepsPerWalk = 4;
    private const int Outside = 0, Uncovered = 1, Private = 2, Departed = -1, Free = -1;

    private readonly VertexState[] states = new VertexState[graph.VertexCount];
    private readonly List<int> weakened = [];
    private readonly List<int> starts = [];
    private readonly List<int> freeSlots = [];
    private Slot[] slots = new Slot[64];
    private int[] members = new int[64];
    private int[] chosen = new int[64];
    private int memberCount;
    private int slotCount;
    private long trial;

    /// <summary>The number of edges in the cover.</summary>
    public int Size => slotCount - freeSlots.Count;

    /// <summary>The incidences read so far.</summary>
    public long Visits { get; private set; }

    /// <summary>The cover, valid until the next call.</summary>
    public ReadOnlySpan<int> Edges()
    {
        chosen = chosen.Length < slotCount ? new int[slots.Length] : chosen;
        var count = 0;
        foreach (ref var slot in slots.AsSpan(0, slotCount))
        {
            chosen[count] = slot.Edge;
            count += slot.Edge == Free ? 0 : 1;
        }

        return chosen.AsSpan(0, count);
    }

    /// <summary>
    /// Covers <paramref name="vertices"/>, starting from the <paramref name="inherited"/> edges, and searches where those were
    /// weakened by the loss of the <paramref name="departed"/> vertices, or did not suffice.
    /// </summary>
    public int Cover(ReadOnlySpan<int> vertices, ReadOnlySpan<int> inherited = default, ReadOnlySpan<int> departed = default)
    {
        Load(vertices);
        Inherit(inherited, departed);
        foreach (var v in vertices)
        {
            if (states[v].Depth == Uncovered)
            {
                starts.Add(Add(Fullest(v)));
                starts.AddRange(weakened);
                DropWeakened();
            }
        }

        for (var i = 0; i < starts.Count; i++)
        {
            Walk(starts[i]);
        }

        return Size;
    }

    /// <summary>
    /// Goes on from random edges, for so many walks for each edge without a gain, or until the size is
    /// <paramref name="enough"/>.
    /// </summary>
    public int Polish(int patience, int enough = 1)
    {
        for (var left = patience * Size; left > 0 && Size > enough; left--)
        {
            left = Walk(random.Next(slotCount)) ? patience * Size : left;
        }

        return Size;
    }

    private void Load(ReadOnlySpan<int> vertices)
    {
        var all = states;
        foreach (var v in members.AsSpan(0, memberCount))
        {
            all[v] = default;
        }

        foreach (var v in vertices)
        {
            all[v].Depth = Uncovered;
        }

        members = members.Length < vertices.Length ? new int[2 * vertices.Length] : members;
        vertices.CopyTo(members);
        (memberCount, slotCount) = (vertices.Length, 0);
        freeSlots.Clear();
        starts.Clear();
        Visits += vertices.Length;
    }

    private void Inherit(ReadOnlySpan<int> edges, ReadOnlySpan<int> departed)
    {
        var all = states;
        foreach (var v in departed)
        {
            all[v].Depth = Departed;
        }

        slots = slots.Length <= edges.Length ? new Slot[2 * edges.Length] : slots;
        var own = slots;
        var visits = 0;
        for (var slot = 0; slot < edges.Length; slot++)
        {
            var (privates, isWeakened) = (0, false);
            var edge = graph.Edge(edges[slot]);
            foreach (var v in edge)
            {
                ref var state = ref all[v];
                isWeakened |= state.Depth == Departed;
                if (state.Depth > Outside)
                {
                    privates += state.Depth == Uncovered ? 1 : 0;
                    if (state.Depth == Private)
                    {
                        own[state.Owners].Privates--;
                    }

                    state.Depth++;
                    state.Owners ^= slot;
                }
            }

            visits += edge.Length;
            (own[slot].Edge, own[slot].Privates) = (edges[slot], privates);
            if (isWeakened)
            {
                starts.Add(slot);
            }
        }

        foreach (var v in departed)
        {
            all[v].Depth = Outside;
        }

        slotCount = edges.Length;
        Visits += visits;
        for (var slot = 0; slot < edges.Length; slot++)
        {
            DropIfIdle(slot);
        }
    }

    /// <summary>True on a gain.</summary>
    private bool Walk(int slot)
    {
        var barred = -1;
        for (var step = 0; step < StepsPerWalk && slots[slot].Edge != Free; step++)
        {
            var (before, leaving) = (Size, slots[slot].Edge);
            if (BestSwap(slot, barred) is not (>= 0 and var edge))
            {
                return false;
            }

            Add(edge);
            DropWeakened();
            if (Size < before || weakened.Count == 0)
            {
                return Size < before;
            }

            (slot, barred) = (weakened[random.Next(weakened.Count)], leaving);
        }

        return false;
    }

    /// <summary>An edge that holds all private vertices of the slot: one that frees another slot too if there is any. Else -1.</summary>
    private int BestSwap(int slot, int barred)
    {
        var (all, own) = (states, slots);
        var (current, needed) = (own[slot].Edge, own[slot].Privates);
        var (best, ties) = (-1, 0);
        foreach (var e in needed < graph.Rank ? Sample(RarestPrivate(current)) : [])
        {
            var edge = graph.Edge(e);
            var (held, freed, others) = (0, 0, 0);
            foreach (var v in edge)
            {
                held += all[v].Depth == Private & all[v].Owners == slot ? 1 : 0;
            }

            trial++;
            foreach (var v in held == needed ? edge : [])
            {
                if (all[v].Depth != Private || all[v].Owners == slot)
                {
                    continue;
                }

                ref var other = ref own[all[v].Owners];
                (other.Tally, other.Trial) = (other.Trial == trial ? other.Tally + 1 : 1, trial);
                freed += other.Tally == other.Privates ? 1 : 0;
                others++;
            }

            Visits += 2 + edge.Length;
            if (held == needed && e != current && e != barred && (freed > 0 || others > 0 || graph.Rank > 2))
            {
                if (freed > 0)
                {
                    return e;
                }

                best = random.Next(++ties) == 0 ? e : best;
            }
        }

        return best;
    }

    private int RarestPrivate(int edge)
    {
        var rarest = -1;
        foreach (var v in graph.Edge(edge))
        {
            if (states[v].Depth == Private && (rarest < 0 || graph.Degree(v) < graph.Degree(rarest)))
            {
                rarest = v;
            }
        }

        return rarest;
    }

    /// <summary>The edge at a vertex with the most uncovered vertices, and then with the most of the set.</summary>
    private int Fullest(int vertex)
    {
        const int UncoveredWorth = 16;
        var (best, most) = (-1, 0);
        foreach (var e in Sample(vertex))
        {
            var worth = 0;
            foreach (var v in graph.Edge(e))
            {
                var depth = states[v].Depth;
                worth += depth == Uncovered ? UncoveredWorth : depth > Outside ? 1 : 0;
            }

            Visits += 2 + graph.Edge(e).Length;
            (best, most) = worth > most ? (e, worth) : (best, most);
        }

        return best;
    }

    private ReadOnlySpan<int> Sample(int vertex)
    {
        var edges = graph.EdgesAt(vertex);
        return edges.Length <= MostEdgesTried ? edges : edges.Slice(random.Next(edges.Length - MostEdgesTried + 1), MostEdgesTried);
    }

    /// <summary>Returns its slot, and lists the slots that lose a private vertex.</summary>
    private int Add(int edge)
    {
        var slot = TakeSlot();
        var privates = 0;
        weakened.Clear();
        foreach (var v in graph.Edge(edge))
        {
            ref var state = ref states[v];
            if (state.Depth > Outside)
            {
                privates += state.Depth == Uncovered ? 1 : 0;
                if (state.Depth == Private)
                {
                    slots[state.Owners].Privates--;
                    weakened.Add(state.Owners);
                }

                state.Depth++;
                state.Owners ^= slot;
            }
        }

        Visits += 8 + 2 * graph.Edge(edge).Length;
        (slots[slot].Edge, slots[slot].Privates) = (edge, privates);
        return slot;
    }

    private int TakeSlot()
    {
        if (freeSlots.Count > 0)
        {
            var slot = freeSlots[^1];
            freeSlots.RemoveAt(freeSlots.Count - 1);
            return slot;
        }

        if (slotCount == slots.Length)
        {
            Array.Resize(ref slots, 2 * slotCount);
        }

        return slotCount++;
    }

    /// <summary>Leaves in the list the slots that stay.</summary>
    private void DropWeakened()
    {
        var kept = 0;
        for (var i = 0; i < weakened.Count; i++)
        {
            DropIfIdle(weakened[i]);
            weakened[kept] = weakened[i];
            kept += slots[weakened[i]].Edge == Free ? 0 : 1;
        }

        weakened.RemoveRange(kept, weakened.Count - kept);
    }

    private void DropIfIdle(int slot)
    {
        if (slots[slot].Privates > 0 || slots[slot].Edge == Free)
        {
            return;
        }

        foreach (var v in graph.Edge(slots[slot].Edge))
        {
            ref var state = ref states[v];
            if (state.Depth > Outside)
            {
                state.Owners ^= slot;
                if (--state.Depth == Private)
                {
                    slots[state.Owners].Privates++;
                }
            }
        }

        slots[slot].Edge = Free;
        freeSlots.Add(slot);
    }

    private struct VertexState
    {
        /// <summary>In the set, one more than the number of chosen edges that hold the vertex.</summary>
        public int Depth;

        /// <summary>The exclusive or of their slots: for a private vertex, its owner.</summary>
        public int Owners;
    }

    private struct Slot
    {
        public int Edge;
        public int Privates;

        /// <summary>How many of its private vertices the edge of that trial holds.</summary>
        public int Tally;
        public long Trial;
    }
}
