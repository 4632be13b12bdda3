using Htw.Engine.Budgets;
using Htw.Engine.Search;
using Htw.Engine.Separators;

namespace Htw.Engine.Approximation;

/// <summary>The recursion alone: one run for a given k, else a search over k.</summary>
internal sealed class WidthSearch(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
{
    // For fhw, the gap between the last k refuted and the first k decomposed is halved so often.
    private const int Bisections = 2;

    // The effort doubles with each round, so no time limit lasts for the most.
    private const int BisectionRounds = 7;
    private const int MostRounds = 31;

    private readonly HashSet<Rational> outOfMemory = [];

    public static void Run(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
    {
        var solver = new WidthSearch(hypergraph, query, findings, deadline);
        if (query.K is { } k)
        {
            solver.Try(k, rounds: null);
            return;
        }

        // Built first, so that nothing is left to do once the deadline has passed.
        var fallback = query.Policy.NewWeigher(hypergraph.Incidence, deadline, new SeededRandom(query.Seed)).SingleBag();
        solver.Search();
        if (findings.Best.Upper is null)
        {
            findings.OfferDecomposition(fallback);
            findings.Warn("The recursion was stopped before its first decomposition. This one carries no guarantee.");
        }
    }

    /// <summary>
    /// Raises k until a decomposition comes, passing over any k that stalls, and goes back for those with ever more patience.
    /// Patience counts the oracle's rounds, not seconds, so a large input is not taken for a hard one, and a run repeats.
    /// </summary>
    private void Search()
    {
        var decomposed = int.MaxValue / 2;
        for (var rounds = 1; rounds <= MostRounds; rounds += 2)
        {
            for (var k = findings.Best.Lower.Floor(); k < decomposed && !deadline.HasPassed;)
            {
                var answer = Try(k, rounds);
                decomposed = answer == true ? k : decomposed;
                k += 1 + (answer is null ? k / 2 : k / 8);
            }
        }

        var step = new Rational(1, 2);
        for (var i = 0; i < Bisections && !query.Policy.HasWholeWidths; i++, step /= 2)
        {
            Try(findings.Best.Lower + step, BisectionRounds);
        }
    }

    /// <summary>
    /// True with a decomposition within the guarantee for k, false if k is refuted, null if time, memory or rounds ran out.
    /// </summary>
    private bool? Try(Rational k, int? rounds)
    {
        if (findings.Best.Refutes(k))
        {
            return false;
        }

        if (findings.Best.Upper <= k)
        {
            return true;
        }

        if (deadline.HasPassed || outOfMemory.Contains(k))
        {
            return null;
        }

        try
        {
            var patience = rounds is { } most ? new Patience(most, MayExceedK: false) : Patience.Endless;
            var result = SeparatorRecursion.Decide(hypergraph.Incidence, query, k, deadline, patience);
            result.Report(findings, k);
            return result.Tree is not null;
        }
        catch (OperationCanceledException stop)
        {
            if (stop is SearchLimitException)
            {
                outOfMemory.Add(k);
                findings.Warn(stop.Message);
            }

            return null;
        }
    }
}
