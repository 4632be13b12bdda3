using Htw.Engine.Budgets;

namespace Htw.Engine.Routing;

/// <summary>Where the terminals of a routing should lie. Round by round it moves to the vertices that were cheap to reach.</summary>
internal sealed class TerminalWeights(double[] first, SeededRandom random)
{
    private const int WeightOfTerminal = 16;
    private const double FirstRate = 1.5, Least = 1e-9;

    // A round that proves less than this share of the best has been led astray.
    private const double RevertBelow = 0.85;

    // A root bears its whole tree, so its own edges count for more than the way to it.
    private const int RootCandidates = 16;
    private const float OwnEdgesFactor = 3;

    private readonly float[] distances = new float[first.Length];
    private readonly float[] sums = new float[first.Length];
    private (double[] Shares, double Value) best = (first, 0);
    private double rate = FirstRate;
    private int[] terminals = [];
    private int trees;

    /// <summary>For each vertex, in no fixed scale.</summary>
    public double[] Shares { get; private set; } = first;

    /// <summary>
    /// Weights for about so many terminals. A vertex whose share is worth less than one is drawn by chance, at even gaps.
    /// </summary>
    public int[] Draw(double count)
    {
        var (weights, drawn) = (new int[Shares.Length], new List<int>());
        var (scale, due) = (count / Shares.Sum(), random.NextDouble());
        for (var v = 0; v < weights.Length; v++)
        {
            var worth = Shares[v] * scale;
            due += Math.Min(worth, 1);
            if (due >= 1)
            {
                due--;
                weights[v] = (int)(WeightOfTerminal * Math.Max(1, worth));
                drawn.Add(v);
            }
        }

        terminals = [.. drawn];
        return weights;
    }

    /// <summary>Any root will do. A good one is central, and has no edge that the last trees have loaded.</summary>
    public int ChooseRoot(Router router)
    {
        var (root, least) = (terminals[0], float.PositiveInfinity);
        for (var i = 0; i < RootCandidates; i++)
        {
            var v = terminals[random.Next(terminals.Length)];
            var cost = distances[v] + OwnEdgesFactor * router.VertexLength(v);
            (root, least) = cost < least ? (v, cost) : (root, least);
        }

        return root;
    }

    public void Observe(PathTree tree)
    {
        trees++;
        for (var v = 0; v < sums.Length; v++)
        {
            sums[v] += tree.Distance(v);
        }
    }

    /// <summary>
    /// Ends a round that proved <paramref name="value"/>. A vertex's own weight loads its edges, so its share has a cap.
    /// </summary>
    public void Learn(double value, double mostShare)
    {
        double mean = 0, total = Shares.Sum();
        for (var v = 0; v < sums.Length; v++)
        {
            (distances[v], sums[v]) = (sums[v] / trees, 0);
            mean += distances[v] * Shares[v] / total;
        }

        trees = 0;
        if (value < RevertBelow * best.Value || !(mean > 0))
        {
            (Shares, rate) = (best.Shares, rate / 2);
            return;
        }

        best = value > best.Value ? (Shares, value) : best;
        var moved = new double[Shares.Length];
        for (var v = 0; v < moved.Length; v++)
        {
            var factor = Math.Exp(rate * (1 - distances[v] / mean));
            moved[v] = Math.Clamp(Shares[v] / total * factor, Least, mostShare);
        }

        Shares = moved;
    }
}
