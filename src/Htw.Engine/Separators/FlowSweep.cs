namespace Htw.Engine.Separators;

/// <summary>
/// Proposes light cuts through the middle of a hypergraph. Two sides grow from two vertices; the smaller one always
/// swallows its minimum cut, so the cuts get more balanced and, now and then, larger. All of them together cost one
/// maximum flow. The idea is Hamann and Strasser's FlowCutter. It only proposes: the caller checks each cut.
/// </summary>
internal sealed class FlowSweep(SeparatorProblem problem, FlowNetwork network, Random random)
{
    private const int MostProposals = 8;

    private readonly int n = problem.Graph.VertexCount;

    /// <summary>Cuts within the bound, the sparsest first. Later attempts start elsewhere, and count the terminals for more.</summary>
    public IEnumerable<int[]> Propose(int attempt)
    {
        var terminals = problem.Terminals;
        var source = attempt % 2 == 1 && terminals.Length > 0 ? terminals[random.Next(terminals.Length)] : random.Next(n);
        var sink = attempt % 4 == 1 && terminals.Length > 0 ? terminals[random.Next(terminals.Length)] : random.Next(n);
        if (attempt == 0)
        {
            // A part is numbered in breadth-first order, so its last vertex lies at one end.
            (source, sink) = (n - 1, Farthest(n - 1));
        }

        var terminalMass = attempt == 0 ? 0 : (long)n * (1 + attempt % 3) / Math.Max(1, terminals.Length);
        if (source == sink)
        {
            yield break;
        }

        var cuts = Sweep(source, sink, terminalMass).OrderBy(cut => cut.Cost).Select(cut => cut.Vertices).ToList();
        foreach (var cut in cuts.Where(cut => problem.Space.Affords(cut)).Distinct(SequenceComparer.Instance).Take(MostProposals))
        {
            yield return cut;
        }

        if (cuts is [var sparsest, ..] && !problem.Space.Affords(sparsest) && BandSearch.Near(problem.Space, sparsest) is { } lighter)
        {
            yield return lighter;
        }
    }

    private List<(int[] Vertices, double Cost)> Sweep(int source, int sink, long terminalMass)
    {
        var cuts = new List<(int[], double)>();
        var (maxFlow, total) = (problem.Space.MaxSize, n + terminalMass * problem.Terminals.Length);
        if (!network.Connect([source], [sink], maxFlow))
        {
            return cuts;
        }

        // For each side: the nodes weighed and their mass, now and when it was last settled.
        var now = new (int Nodes, long Mass)[2];
        var settled = new (int Nodes, long Mass)[2];
        var (nextSample, flow) = (0L, network.Flow);
        for (var step = 1; ; step++)
        {
            if (step % 256 == 0)
            {
                problem.Space.Deadline.ThrowIfPassed();
            }

            if (flow != network.Flow)
            {
                settled.CopyTo(now, 0);
                (nextSample, flow) = (0, network.Flow);
            }

            (now[0], now[1]) = (Weigh(0, now[0], terminalMass), Weigh(1, now[1], terminalMass));
            var side = now[0].Mass <= now[1].Mass ? 0 : 1;
            network.Settle(side);
            var mass = (settled[side] = now[side]).Mass;
            var pierced = ChoosePierced(side);
            if (mass >= nextSample || pierced < 0 || network.PiercingAddsFlow(side, pierced))
            {
                cuts.Add((network.Frontier(side), (double)flow / Math.Min(mass, total - mass)));
                nextSample = mass + 1 + (mass > total / 4 ? total / 512 : mass / 4);
            }

            if (pierced < 0 || !network.Pierce(side, pierced, maxFlow))
            {
                return cuts;
            }
        }
    }

    private (int Nodes, long Mass) Weigh(int side, (int Nodes, long Mass) before, long terminalMass)
    {
        var reached = network.Reached(side);
        var mass = before.Mass;
        foreach (var node in reached[before.Nodes..])
        {
            if ((node & 1) != side && node >> 1 < n)
            {
                mass += problem.TerminalIndex[node >> 1] < 0 ? 1 : 1 + terminalMass;
            }
        }

        return (reached.Length, mass);
    }

    /// <summary>
    /// Prefers an element that adds no flow, and failing that one with few neighbours. Gives -1 once the sides have met.
    /// </summary>
    private int ChoosePierced(int side)
    {
        var (best, lowest) = (-1, double.MaxValue);
        foreach (var element in network.Cut(side))
        {
            var cost = network.PiercingAddsFlow(side, element)
                ? network.ArcCount(2 * element) * (1 + random.NextDouble())
                : random.NextDouble();
            if (cost < lowest && network.CanPierce(side, element))
            {
                (best, lowest) = (element, cost);
            }
        }

        return best;
    }

    private int Farthest(int start)
    {
        // With no sink, the source's search visits its component in breadth-first order.
        network.Connect([start], [], 0);
        var reached = network.Reached(0);
        var last = reached.Length - 1;
        while (reached[last] >> 1 >= n)
        {
            last--;
        }

        return reached[last] >> 1;
    }
}
