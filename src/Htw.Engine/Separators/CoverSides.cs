namespace Htw.Engine.Separators;

/// <summary>
/// The shortcut for high rank in the paper's conclusion: deal out the edges of a cover of the terminals, not the terminals
/// themselves, to two sides and the separator, and cut between the sides. It can miss a separator, so it never refutes.
/// </summary>
internal sealed class CoverSides(BalanceProblem problem, FlowNetwork network, Random random)
{
    private const int Separator = 2;

    /// <summary>Tries every deal if there are at most <paramref name="tries"/>, else so many at random.</summary>
    public int[]? Find(int tries)
    {
        var edges = problem.Space.Covers.Optimal(problem.Terminals).Edges;
        var deal = new int[edges.Length];
        var all = Math.Pow(3, edges.Length);
        for (var code = 0; code < Math.Min(all, tries); code++)
        {
            problem.Space.Deadline.ThrowIfPassed();
            if (all <= tries)
            {
                for (int i = 0, rest = code; i < deal.Length; i++, rest /= 3)
                {
                    deal[i] = rest % 3;
                }
            }
            else
            {
                DealAtRandom(deal);
            }

            if (Cut(edges, deal) is { } separator)
            {
                return separator;
            }
        }

        return null;
    }

    /// <summary>One side gets as much as it may hold, which leaves the least to cut off.</summary>
    private void DealAtRandom(int[] deal)
    {
        var large = Math.Min(deal.Length, problem.LightCount);
        var removed = Math.Min(deal.Length - large, random.Next(problem.Space.K.Floor() + 1));
        Array.Fill(deal, 1);
        Array.Fill(deal, 0, 0, large);
        Array.Fill(deal, Separator, large, removed);
        random.Shuffle(deal);
    }

    private int[]? Cut(int[] edges, int[] deal)
    {
        var dealt = new int[problem.Terminals.Length];
        for (var i = 0; i < edges.Length; i++)
        {
            foreach (var v in problem.Graph.Edge(edges[i]))
            {
                if (problem.TerminalIndex[v] is >= 0 and var index)
                {
                    dealt[index] |= 1 << deal[i];
                }
            }
        }

        int[] first = [.. problem.Terminals.Where((_, i) => dealt[i] == 1)];
        int[] second = [.. problem.Terminals.Where((_, i) => dealt[i] == 2)];
        int[] forced = [.. problem.Terminals.Where((_, i) => dealt[i] > 2)];
        if (problem.Forbids(first) || problem.Forbids(second) || !problem.Space.Affords(forced)
            || !network.Connect(first, second, problem.Space.MaxSize, forced))
        {
            return null;
        }

        for (var side = 0; side < 2; side++)
        {
            network.Settle(side);
            int[] separator = [.. network.Frontier(side).Union(forced)];
            if (problem.Space.Affords(separator))
            {
                return separator;
            }
        }

        return null;
    }
}
