using System.Diagnostics;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Search;
using Htw.Engine.Separators;

namespace Htw.Engine;

/// <summary>
/// Finds s-t separators, three-way cuts and balanced separators with a light cover. Safe to call from many threads at once.
/// </summary>
public static class SeparatorSolver
{
    /// <summary>
    /// Runs on the calling thread until the query is settled. If its time limit passes, its memory runs out or
    /// <paramref name="cancellation"/> fires first, the verdict is <see cref="Verdict.Unknown"/>: cancellation throws nothing.
    /// </summary>
    /// <exception cref="InvalidInputException">The query is invalid, or does not fit the hypergraph.</exception>
    public static SeparatorResult Solve(Hypergraph hypergraph, SeparatorQuery query, CancellationToken cancellation = default)
    {
        var start = Stopwatch.GetTimestamp();
        var lists = query.Resolve(hypergraph);
        var space = new SeparatorSpace(hypergraph.Incidence, query.Measure, query.K, new Deadline(query.TimeLimit, cancellation));
        var result = new SeparatorResult { Measure = query.Measure, K = query.K, Verdict = Verdict.No };
        try
        {
            if (Search(space, lists, query) is { } separator)
            {
                var cover = separator.Length == 0 ? Cover.Integral([]) : space.Covers.Optimal(separator);
                SeparatorVerifier.Require(space, lists, separator, cover);
                result = result with
                {
                    Verdict = Verdict.Yes,
                    Separator = hypergraph.NamesOf(separator),
                    Cover = ResultAssembler.Name(hypergraph, cover),
                    Weight = cover.Weight,
                };
            }
        }
        catch (OperationCanceledException)
        {
            result = result with { Verdict = Verdict.Unknown };
        }

        return result with { Elapsed = Stopwatch.GetElapsedTime(start) };
    }

    private static int[]? Search(SeparatorSpace space, int[][] lists, SeparatorQuery query)
    {
        SeparatorProblem problem = lists.Length == 1
            ? BalanceProblem.TwoThirds(space, lists[0])
            : Contraction.ToTerminals(space, lists, []);
        var (oracle, random) = (ISeparatorOracle.Of(query.Oracle), new Random(query.Seed));
        for (var round = 0; ; round++)
        {
            space.Deadline.ThrowIfPassed();
            if (oracle.Find(problem, round, random) is { IsSettled: true } outcome)
            {
                return outcome.Separator is { } found ? [.. Trimming.Trim(problem, found, mayJoin: true).Order()] : null;
            }
        }
    }
}
