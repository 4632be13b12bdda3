using Htw.Engine.Budgets;

namespace Htw.Engine.Cuts;

/// <summary>
/// Two sides of a <see cref="CutGraph"/> that no arc joins, and the cut between them. A move takes a node of the cut to one
/// side, and its neighbours on the other side into the cut. A pass makes the best moves, bad ones too, and goes back to
/// the best state that it saw (Fiduccia and Mattheyses; for nodes, Ashcraft and Liu).
/// </summary>
internal sealed class NodeCut
{
    public const byte Cut = 2;

    private const int MostPasses = 12;
    private const int LeastPatience = 40, MostPatience = 400;

    private readonly CutGraph graph;
    private readonly SeededRandom random;
    private readonly double mostMass;
    private readonly long[] masses = new long[3];
    private readonly int[] losses;
    private readonly PriorityQueue<int, long> queue = new();
    private readonly List<(int Node, byte Side)> undo = [];
    private long cost;

    /// <summary>No side may have more than <paramref name="share"/> of the mass.</summary>
    public NodeCut(CutGraph graph, byte[] sides, double share, SeededRandom random)
    {
        (this.graph, Sides, this.random) = (graph, sides, random);
        mostMass = share * graph.Mass;
        losses = new int[graph.NodeCount];
        for (var node = 0; node < sides.Length; node++)
        {
            masses[sides[node]] += graph.Masses[node];
            cost += sides[node] == Cut ? graph.Costs[node] : 0;
        }
    }

    public byte[] Sides { get; }

    public long Steps { get; private set; }

    /// <summary>Lower is better: the mass above the limit, then the cost, then the larger side.</summary>
    public (double Excess, long Cost, long Larger) Score
    {
        get
        {
            var larger = Math.Max(masses[0], masses[1]);
            return (Math.Max(0, larger - mostMass), cost, larger);
        }
    }

    public void Refine()
    {
        var side = masses[0] <= masses[1] ? 0 : 1;
        for (int pass = 0, failures = 0; pass < MostPasses && failures < 2; pass++, side = 1 - side)
        {
            failures = Pass((byte)side) ? 0 : failures + 1;
        }
    }

    private bool Pass(byte side)
    {
        var (best, kept) = (Score, 0);
        queue.Clear();
        undo.Clear();
        for (var from = 0; Sides.AsSpan(from).IndexOf(Cut) is >= 0 and var gap; from += gap + 1)
        {
            Enter(from + gap, side);
        }

        var patience = Math.Clamp(3 * queue.Count, LeastPatience, MostPatience);
        for (var idle = 0; idle < patience && queue.TryDequeue(out var node, out var key);)
        {
            if (Sides[node] != Cut || key >> 32 != losses[node] || masses[side] + graph.Masses[node] > mostMass)
            {
                continue;
            }

            Move(node, side);
            idle++;
            if (Score.CompareTo(best) < 0)
            {
                (best, kept, idle) = (Score, undo.Count, 0);
            }
        }

        for (var i = undo.Count - 1; i >= kept; i--)
        {
            Put(undo[i].Node, undo[i].Side);
        }

        return kept > 0;
    }

    private void Move(int node, byte side)
    {
        undo.Add((node, Cut));
        Put(node, side);
        foreach (var pulled in graph.Neighbours(node))
        {
            if (Sides[pulled] != 1 - side)
            {
                continue;
            }

            undo.Add((pulled, Sides[pulled]));
            Put(pulled, Cut);
            Enter(pulled, side);
            foreach (var other in graph.Neighbours(pulled))
            {
                if (Sides[other] == Cut)
                {
                    losses[other] -= graph.Costs[pulled];
                    Enqueue(other);
                }
            }
        }
    }

    private void Enter(int node, byte side)
    {
        losses[node] = -graph.Costs[node];
        foreach (var other in graph.Neighbours(node))
        {
            losses[node] += Sides[other] == 1 - side ? graph.Costs[other] : 0;
        }

        Steps += 8 * graph.Neighbours(node).Length;
        Enqueue(node);
    }

    private void Enqueue(int node)
    {
        queue.Enqueue(node, ((long)losses[node] << 32) + random.Next(int.MaxValue));
        Steps += 50;
    }

    private void Put(int node, byte side)
    {
        cost += graph.Costs[node] * ((side == Cut ? 1 : 0) - (Sides[node] == Cut ? 1 : 0));
        masses[Sides[node]] -= graph.Masses[node];
        masses[Sides[node] = side] += graph.Masses[node];
    }
}
