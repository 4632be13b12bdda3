using System.Runtime.CompilerServices;
using Htw.Engine.Budgets;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Separators;

/// <summary>
/// Disjoint paths between two growing sides, in the incidence graph. Its elements are the vertices and, after them, the
/// edges. Element x is split into nodes 2x and 2x + 1: side 0 enters by the first, and side 1, which sees every arc
/// reversed, by the second. A vertex carries one path. An edge carries one too, or any number where only vertices may be cut.
/// </summary>
internal sealed class FlowNetwork
{
    private const int Inner = -1;

    private readonly Incidence graph;
    private readonly Deadline deadline;
    private readonly int edgeCapacity;
    private readonly int[] starts;
    private readonly (int Target, int Slot)[] arcs;
    private readonly int[] flows;
    private readonly int[] carried;
    private readonly bool[] deleted;
    private readonly (int Node, int Slot)[] cameFrom;
    private readonly Side[] sides;

    public FlowNetwork(Incidence graph, bool edgesCanBeCut, Deadline deadline)
    {
        (this.graph, this.deadline, edgeCapacity) = (graph, deadline, edgesCanBeCut ? 1 : int.MaxValue);
        var (n, elements) = (graph.VertexCount, graph.VertexCount + graph.EdgeCount);
        starts = new int[elements + 1];
        for (var x = 0; x < elements; x++)
        {
            starts[x + 1] = starts[x] + (x < n ? graph.Degree(x) : graph.Edge(x - n).Length);
        }

        // An incidence has two slots of flow, one for each direction, that differ in the last bit.
        arcs = new (int, int)[2 * graph.Size];
        var (free, slot) = (starts[..elements], 0);
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            foreach (var v in graph.Edge(e))
            {
                arcs[free[v]++] = (n + e, slot++);
                arcs[free[n + e]++] = (v, slot++);
            }
        }

        (flows, carried, deleted, cameFrom) = (new int[arcs.Length], new int[elements], new bool[n], new (int, int)[2 * elements]);
        sides = [new Side(2 * elements), new Side(2 * elements)];
    }

    private enum Mark : byte
    {
        None,
        Reached,
        Owned,
    }

    /// <summary>The number of paths so far.</summary>
    public int Flow { get; private set; }

    public int NodeCount => cameFrom.Length;

    /// <summary>
    /// Starts afresh with a maximum flow that avoids <paramref name="without"/>. False if it exceeds <paramref name="maxFlow"/>.
    /// </summary>
    public bool Connect(ReadOnlySpan<int> sources, ReadOnlySpan<int> sinks, int maxFlow, ReadOnlySpan<int> without = default)
    {
        Array.Clear(flows);
        Array.Clear(carried);
        Array.Clear(deleted);
        Flow = 0;
        foreach (var v in without)
        {
            deleted[v] = true;
        }

        for (var side = 0; side < 2; side++)
        {
            sides[side].Clear();
            foreach (var v in side == 0 ? sources : sinks)
            {
                sides[side].Own(2 * v);
                sides[side].Own(2 * v + 1);
            }
        }

        var within = Saturate(0, maxFlow);
        if (within && Flow == 0)
        {
            Grow(1);
        }

        return within;
    }

    /// <summary>Makes the nodes that a side reaches its own for good.</summary>
    public void Settle(int side) => sides[side].Settle();

    /// <summary>
    /// Moves an element of a settled side's cut to that side. False if the flow then exceeds <paramref name="maxFlow"/>.
    /// </summary>
    public bool Pierce(int side, int element, int maxFlow)
    {
        sides[side].Own(Exit(side, element));
        return Saturate(side, maxFlow);
    }

    public bool CanPierce(int side, int element) => sides[1 - side].Marks[Exit(side, element)] != Mark.Owned;

    public bool PiercingAddsFlow(int side, int element) => sides[1 - side].Marks[Exit(side, element)] != Mark.None;

    /// <summary>Whether an element lies before the side's nearest minimum cut.</summary>
    public bool Holds(int side, int element) => sides[side].Marks[Exit(side, element)] != Mark.None;

    /// <summary>The nodes that a side reaches. Those that are settled stay in front, in their order.</summary>
    public ReadOnlySpan<int> Reached(int side) => sides[side].Queue.AsSpan(0, sides[side].Count);

    /// <summary>The elements of the minimum cut nearest to a side, as of its last <see cref="Settle"/>.</summary>
    public List<int> Cut(int side)
    {
        var own = sides[side];
        for (; own.Listed < own.Settled; own.Listed++)
        {
            if (own.Queue[own.Listed] is var node && (node & 1) == side && !Holds(side, node >> 1))
            {
                own.Cut.Add(node >> 1);
            }
        }

        var count = 0;
        for (var i = 0; i < own.Cut.Count; i++)
        {
            if (!Holds(side, own.Cut[i]))
            {
                own.Cut[count++] = own.Cut[i];
            }
        }

        own.Cut.RemoveRange(count, own.Cut.Count - count);
        return own.Cut;
    }

    /// <summary>The vertices next to a settled side, ascending. One edge for each element of the cut covers them.</summary>
    public int[] Frontier(int side)
    {
        var frontier = new List<int>();
        foreach (var element in Cut(side))
        {
            foreach (var v in element < graph.VertexCount ? new ReadOnlySpan<int>(in element) : graph.Edge(element - graph.VertexCount))
            {
                if (!Holds(side, v))
                {
                    frontier.Add(v);
                }
            }
        }

        frontier.Sort();
        return [.. frontier.Where((v, i) => i == 0 || v != frontier[i - 1])];
    }

    public bool Carries(int element) => carried[element] > 0;

    public int ArcCount(int node) => starts[(node >> 1) + 1] - starts[node >> 1] + 1;

    /// <summary>Where one of a node's arcs leads in the residual network, or -1 if it is full.</summary>
    public int Residual(int node, int arc)
    {
        var (element, isExit) = (node >> 1, (node & 1) == 1);
        if (arc == 0)
        {
            return (isExit ? Carries(element) : HasRoom(element)) ? node ^ 1 : -1;
        }

        var (target, slot) = arcs[starts[element] + arc - 1];
        return isExit ? 2 * target : flows[slot ^ 1] > 0 ? 2 * target + 1 : -1;
    }

    private static int Exit(int side, int element) => 2 * element + 1 - side;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRoom(int element) =>
        element < deleted.Length ? carried[element] == 0 && !deleted[element] : carried[element] < edgeCapacity;

    private bool Saturate(int side, int maxFlow)
    {
        var before = Flow;
        while (Grow(side) is >= 0 and var end)
        {
            deadline.Spend(sides[side].Count / Deadline.IncidencesPerPoll);
            Augment(side, end);
            sides[side].Retreat();
            if (++Flow > maxFlow)
            {
                return false;
            }
        }

        if (Flow > before)
        {
            sides[1 - side].Retreat();
            Grow(1 - side);
        }

        return true;
    }

    /// <summary>Searches from the side's open nodes. Gives the first node of the other side that it meets, or -1.</summary>
    private int Grow(int side)
    {
        var (own, other) = (sides[side], sides[1 - side].Marks);
        for (var next = own.Settled; next < own.Count; next++)
        {
            var node = own.Queue[next];
            var (element, isExit) = (node >> 1, (node & 1) != side);
            if ((isExit ? Carries(element) : HasRoom(element)) && Visit(node, node ^ 1, Inner))
            {
                return node ^ 1;
            }

            if (!isExit && !Carries(element))
            {
                continue;
            }

            foreach (var (target, slot) in arcs.AsSpan(starts[element]..starts[element + 1]))
            {
                var (to, used) = (2 * target + (~node & 1), slot ^ side ^ (isExit ? 0 : 1));
                if ((isExit || flows[used] > 0) && Visit(node, to, used))
                {
                    return to;
                }
            }
        }

        return -1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        bool Visit(int from, int to, int slot)
        {
            if (own.Marks[to] != Mark.None)
            {
                return false;
            }

            cameFrom[to] = (from, slot);
            own.Marks[own.Queue[own.Count++] = to] = Mark.Reached;
            return other[to] == Mark.Owned;
        }
    }

    private void Augment(int side, int end)
    {
        for (var node = end; sides[side].Marks[node] != Mark.Owned; node = cameFrom[node].Node)
        {
            var (slot, toExit) = (cameFrom[node].Slot, (node & 1) != side);
            if (slot == Inner)
            {
                carried[node >> 1] += toExit ? 1 : -1;
            }
            else
            {
                flows[slot] += toExit ? -1 : 1;
            }
        }
    }

    /// <summary>
    /// The queue holds the settled nodes, which no residual arc leaves, then the open ones that are owned, then those merely
    /// reached.
    /// </summary>
    private sealed class Side(int nodes)
    {
        public readonly Mark[] Marks = new Mark[nodes];
        public readonly int[] Queue = new int[nodes];
        public readonly List<int> Cut = [];
        public int Listed;
        public int Settled;
        public int Count;
        private int owned;

        public void Own(int node)
        {
            Marks[Queue[Count++] = node] = Mark.Owned;
            owned = Count;
        }

        public void Settle()
        {
            for (; owned < Count; owned++)
            {
                Marks[Queue[owned]] = Mark.Owned;
            }

            Settled = Count;
        }

        public void Retreat()
        {
            while (Count > owned)
            {
                Marks[Queue[--Count]] = Mark.None;
            }
        }

        public void Clear()
        {
            Listed = Settled = owned = 0;
            Retreat();
            Cut.Clear();
        }
    }
}
