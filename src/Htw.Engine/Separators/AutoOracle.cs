using Htw.Engine.Separators.Branching;

namespace Htw.Engine.Separators;

/// <summary>The <c>auto</c> oracle. Flows propose separators; only the exact searches refute. Each round doubles the effort.</summary>
internal sealed class AutoOracle : ISeparatorOracle
{
    public SearchOutcome Find(SeparatorProblem problem, int round, Random random)
    {
        var space = problem.Space;
        var effort = 1 << Math.Min(round, 24);
        var network = new FlowNetwork(space.Graph, edgesCanBeCut: true, space.Deadline);
        var outcome = problem is BalanceProblem balance ? Balance(balance, network, effort, random) : Isolate(problem, network);
        if (outcome.IsSettled)
        {
            return outcome;
        }

        return ExactSearch.Run(problem, effort * (200_000L + 20L * space.Graph.Size));
    }

    private static SearchOutcome Balance(BalanceProblem problem, FlowNetwork network, int effort, Random random)
    {
        var sweep = new FlowSweep(problem, network, random);
        for (var attempt = 0; attempt < 2 + effort; attempt++)
        {
            problem.Space.Deadline.ThrowIfPassed();
            foreach (var cut in sweep.Propose(attempt + 1))
            {
                if (Complete(problem, cut) is { } separator)
                {
                    return SearchOutcome.Found(separator);
                }
            }
        }

        return new(Complete(problem, []) ?? new CoverSides(problem, network, random).Find(8 * effort), false);
    }

    /// <summary>Spends what a cut leaves of the bound on removing terminals of heavy components, one cover edge at a time.</summary>
    private static int[]? Complete(BalanceProblem problem, int[] cut)
    {
        var space = problem.Space;
        var separator = cut;
        foreach (var group in problem.TerminalsByComponent(new Components(space.Graph, cut)).Values)
        {
            while (problem.Forbids(group))
            {
                space.Deadline.ThrowIfPassed();
                var cover = space.Covers.Optimal([.. group]);
                var edge = cover.Edges[Array.IndexOf(cover.Weights, cover.Weights.Max())];
                int[] covered = [.. group.Intersect(space.Graph.Edge(edge).ToArray())];
                separator = [.. separator, .. covered];
                if (!space.Affords(separator))
                {
                    return null;
                }

                group.RemoveAll(covered.Contains);
            }
        }

        return separator;
    }

    /// <summary>Cuts each terminal but the last off from those after it, by minimum cuts.</summary>
    private static SearchOutcome Isolate(SeparatorProblem problem, FlowNetwork network)
    {
        var (space, terminals) = (problem.Space, problem.Terminals);
        int[] separator = [];
        for (var i = 0; i + 1 < terminals.Length; i++)
        {
            // The flow bound: each of the disjoint paths needs a vertex of the separator to itself.
            if (!network.Connect([terminals[i]], terminals.AsSpan(i + 1), space.MaxSize, separator))
            {
                return i == 0 ? SearchOutcome.Exhausted(null) : default;
            }

            network.Settle(0);
            separator = [.. separator.Union(network.Frontier(0))];
            if (!separator.All(problem.CanRemove))
            {
                return default;
            }
        }

        return space.Affords(separator) ? SearchOutcome.Found(separator) : default;
    }
}
