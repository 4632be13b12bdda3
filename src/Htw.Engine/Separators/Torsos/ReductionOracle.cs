namespace Htw.Engine.Separators.Torsos;

/// <summary>The <c>treewidth-reduction</c> oracle: the paper's fixed-parameter route. It is exact, and it never gives up.</summary>
internal sealed class ReductionOracle(long memoryLimitBytes) : ISeparatorOracle
{
    public OracleAnswer Find(SeparatorProblem problem, int round, Random random) =>
        OracleAnswer.Exhausted(problem is BalanceProblem ? Balance(problem, 0, [], []) : Cut(problem));

    /// <summary>A minimal cut is a union of minimal separators between pairs, so it lies in the reduced set.</summary>
    private int[]? Cut(SeparatorProblem problem)
    {
        var (space, terminals) = (problem.Space, problem.Terminals);
        if (TreewidthReduction.Reduce(space.Graph, terminals, space.MaxSize, space.Deadline) is not { } reduced)
        {
            return null;
        }

        int[] members = [.. terminals, .. reduced];
        var torso = new ExtendedTorso(space.Graph, members, memoryLimitBytes, space.Deadline);
        var traces = new SeparatorSpace(torso.Traces, space.Measure, space.K, space.Deadline);
        return new TorsoProgram(torso, terminals.Length, traces, memoryLimitBytes).Run()?.Select(v => members[v]).ToArray();
    }

    /// <summary>
    /// Deals the terminals out to light sides and the separator in every way. Three sides are enough: of four, the two
    /// lightest hold at most half of the weight, so they are light together.
    /// </summary>
    private int[]? Balance(SeparatorProblem problem, int dealt, int[][] sides, int[] forced)
    {
        SearchLimitException.ThrowIfTooDeep();
        problem.Space.Deadline.ThrowIfPassed();
        if (dealt == problem.Terminals.Length)
        {
            return sides.Length < 2 ? forced
                : TwoCanJoin(problem, sides) ? null
                : Cut(Contraction.ToTerminals(problem.Space, sides, forced));
        }

        var terminal = problem.Terminals[dealt];
        for (var i = 0; i <= Math.Min(sides.Length, 2); i++)
        {
            int[][] grown = i < sides.Length ? [.. sides] : [.. sides, []];
            grown[i] = [.. grown[i], terminal];
            if (!problem.Forbids(grown[i]) && !sides.Where((_, j) => j != i).Any(side => Touches(problem, terminal, side))
                && Balance(problem, dealt + 1, grown, forced) is { } separator)
            {
                return separator;
            }
        }

        int[] more = [.. forced, terminal];
        return problem.Space.Affords(more) ? Balance(problem, dealt + 1, sides, more) : null;
    }

    /// <summary>Then the deal with those two as one side is tried as well, and asks for less.</summary>
    private static bool TwoCanJoin(SeparatorProblem problem, int[][] sides) =>
        sides.Where((side, i) => sides.Take(i).Any(other => !problem.Forbids(side.Concat(other).ToArray()))).Any();

    private static bool Touches(SeparatorProblem problem, int vertex, int[] side)
    {
        foreach (var e in problem.Graph.EdgesAt(vertex))
        {
            if (problem.Graph.Edge(e).ContainsAny(side))
            {
                return true;
            }
        }

        return false;
    }
}
