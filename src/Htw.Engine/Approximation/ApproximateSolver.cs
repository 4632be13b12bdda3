using Htw.Engine.Separators;
using Htw.Engine.Solving;
using Htw.Engine.UpperBounds;

namespace Htw.Engine.Approximation;

/// <summary>The <c>approx</c> algorithms: one run of the recursion for a given k, else a search over k.</summary>
internal sealed class ApproximateSolver(Hypergraph hypergraph, WidthQuery query, Findings findings)
{
    // For fhw, the gap between the last k refuted and the first k decomposed is halved so often.
    private const int Bisections = 2;

    public static void Run(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
    {
        var solver = new ApproximateSolver(hypergraph, query, findings);
        if (query.K is { } k)
        {
            solver.Try(k, deadline);
            return;
        }

        // Built first, so that nothing is left to do once the deadline has passed.
        var fallback = Fallback.Decompose(hypergraph.Incidence);
        solver.Search(deadline);
        if (findings.Best.Upper is null)
        {
            findings.OfferDecomposition(fallback);
            findings.Warn("The recursion was stopped before its first decomposition. This one carries no guarantee.");
        }
    }

    /// <summary>Raises k until a decomposition comes, passing over any k that stalls, then goes back for the lower bound.</summary>
    private void Search(Deadline deadline)
    {
        var high = 1;
        while (!deadline.HasPassed && Try(high, deadline.Within(deadline.Remaining / (high == 1 ? 2 : 4))) != true)
        {
            high += 1 + high / 4;
        }

        var refuted = 0;
        while (!deadline.HasPassed && refuted + 1 < high && Try(refuted + 1, deadline) == false)
        {
            refuted++;
        }

        var step = new Rational(1, 2);
        for (var i = 0; i < Bisections && query.Measure == Measure.Fhw && refuted > 0; i++, step /= 2)
        {
            // These only sharpen the bound a little, so they get little of the time.
            Try(findings.Best.Lower + step, deadline.Within(deadline.Remaining / 8));
        }
    }

    /// <summary>True with a decomposition within the guarantee for k, false if k is refuted, null if time or memory ran out.</summary>
    private bool? Try(Rational k, Deadline deadline)
    {
        if (findings.Best.Refutes(k))
        {
            return false;
        }

        if (findings.Best.Upper <= k)
        {
            return true;
        }

        try
        {
            var (tree, witness) = SeparatorRecursion.Decide(hypergraph.Incidence, query, k, deadline);
            if (tree is null)
            {
                findings.OfferLowerBound(k, strict: true, named => new Witness("no-balanced-separator", named.NamesOf(witness)));
                return false;
            }

            findings.OfferDecomposition(tree);
            return true;
        }
        catch (OperationCanceledException stop)
        {
            if (stop is SearchLimitException)
            {
                findings.Warn(stop.Message);
            }

            return null;
        }
    }
}
