using Htw.Engine.Budgets;
using Htw.Engine.Cuts;
using Htw.Engine.Routing;
using Htw.Engine.Separators.Branching;

namespace Htw.Engine.Separators;

/// <summary>
/// The <c>auto</c> oracle. Flows and the cutter propose; routing and the exact searches refute. Each round doubles the effort.
/// </summary>
internal sealed class AutoOracle : ISeparatorOracle
{
    private const int FirstRoutedRound = 3;

    // On a smaller graph the flows leave the cutter nothing to find.
    private const int SmallestCoarsened = 100;

    public OracleAnswer Find(SeparatorProblem problem, int round, Random random)
    {
        var space = problem.Space;
        var effort = 1 << Math.Min(round, 24);
        var network = new FlowNetwork(space.Graph, edgesCanBeCut: true, space.Deadline);
        var outcome = problem is BalanceProblem balance ? Balance(balance, network, effort, random) : Isolate(problem, network);
        if (outcome.IsSettled)
        {
            return outcome;
        }

        if (round >= FirstRoutedRound && problem is BalanceProblem balanced && RoutingRefutes(balanced, effort, random))
        {
            return OracleAnswer.Exhausted(null);
        }

        return ExactSearch.Run(problem, effort * (200_000L + 20L * space.Graph.Size));
    }

    private static OracleAnswer Balance(BalanceProblem problem, FlowNetwork network, int effort, Random random)
    {
        var sweep = new FlowSweep(problem, network, random);
        for (var attempt = 0; attempt < 2 + effort; attempt++)
        {
            problem.Space.Deadline.ThrowIfPassed();
            foreach (var cut in sweep.Propose(attempt + 1))
            {
                if (Complete(problem, cut) is { } separator)
                {
                    return OracleAnswer.Found(separator);
                }
            }
        }

        return new(Complete(problem, []) ?? Coarsened(problem, random)
            ?? new CoverSides(problem, network, random).Find(8 * effort), false);
    }

    /// <summary>The multilevel cutter, with nearly all of the mass on the terminals.</summary>
    private static int[]? Coarsened(BalanceProblem problem, Random random)
    {
        const int TerminalMass = 1000;
        const double Share = 0.62;
        var space = problem.Space;
        if (space.Graph.VertexCount < SmallestCoarsened)
        {
            return null;
        }

        space.Deadline.Spend(space.Graph.Size / Deadline.IncidencesPerPoll * 10);
        var masses = Array.ConvertAll(problem.TerminalIndex, index => index < 0 ? 0 : TerminalMass);
        var cut = new Cutter(new SeededRandom(random.Next()), space.Deadline).Separate(space.Graph, masses, Share);
        return space.Affords(cut) ? Complete(problem, cut) : null;
    }

    /// <summary>The routed terminals share no edge, so a light component holds no more of them than the limit.</summary>
    private static bool RoutingRefutes(BalanceProblem problem, int effort, Random random)
    {
        var (space, terminals) = (problem.Space, problem.Terminals);
        var spared = (problem.Limit * FixedRouting.Unit).Ceiling();
        var trees = (long)effort * terminals.Length;
        return FixedRouting.TryExceed(space.Graph, terminals, spared, space.K, trees, new SeededRandom(random.Next()), space.Deadline) is not null;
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
    private static OracleAnswer Isolate(SeparatorProblem problem, FlowNetwork network)
    {
        var (space, terminals) = (problem.Space, problem.Terminals);
        int[] separator = [];
        for (var i = 0; i + 1 < terminals.Length; i++)
        {
            // The flow bound: each of the disjoint paths needs a vertex of the separator to itself.
            if (!network.Connect([terminals[i]], terminals.AsSpan(i + 1), space.MaxSize, separator))
            {
                return i == 0 ? OracleAnswer.Exhausted(null) : default;
            }

            network.Settle(0);
            separator = [.. separator.Union(network.Frontier(0))];
            if (!separator.All(problem.CanRemove))
            {
                return default;
            }
        }

        return space.Affords(separator) ? OracleAnswer.Found(separator) : default;
    }
}
