using Htw.Engine.Approximation;
using Htw.Engine.Budgets;
using Htw.Engine.Search;

namespace Htw.Engine.Solving;

/// <summary>
/// The <c>approx</c> algorithms. For a given k the recursion goes first, and where it stalls the portfolio may answer too.
/// </summary>
internal static class ApproximateSolver
{
    public static void Run(Hypergraph hypergraph, WidthQuery query, Findings findings, Deadline deadline)
    {
        if (query.K is not { } k || k < 1 || query.Oracle == SeparatorOracle.TreewidthReduction)
        {
            WidthSearch.Run(hypergraph, query, findings, deadline);
            return;
        }

        findings.Enough = Scheme.Of(query.Algorithm).Ratio * k;
        var recursion = new RecursionSubproblem(hypergraph, query, findings, deadline);
        recursion.Attempt();
        if (recursion.HasAnswered || deadline.HasPassed)
        {
            return;
        }

        AutoSolver.Tighten(hypergraph, query, findings, deadline, recursion);
        if (!recursion.HasAnswered && findings.Best is var best && (best.Upper is not null || best.Lower > 1))
        {
            findings.Warn("The recursion stalled. The bounds come from other methods, and the verdict keeps the same guarantee.");
        }
    }
}
