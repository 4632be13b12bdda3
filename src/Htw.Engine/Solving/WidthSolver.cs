using Htw.Engine.Budgets;
using Htw.Engine.Results;
using Htw.Engine.Search;
using Htw.Engine.Solving;

namespace Htw.Engine;

/// <summary>Answers width queries. Safe to call from many threads at once.</summary>
public static class WidthSolver
{
    /// <summary>
    /// Runs until the query is settled, its time limit passes or <paramref name="cancellation"/> fires, and returns
    /// the best result so far in each case: cancellation throws nothing.
    /// </summary>
    /// <param name="hypergraph">The input.</param>
    /// <param name="query">The question; by default the ghw within 60 seconds.</param>
    /// <param name="progress">Told of each better bound, in order, on the search's own threads: it should return quickly.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InvalidInputException">The query is invalid, or does not fit the hypergraph.</exception>
    public static WidthResult Solve(
        Hypergraph hypergraph,
        WidthQuery? query = null,
        IProgress<WidthProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        query ??= new WidthQuery();
        query.Validate(hypergraph);
        var deadline = new Deadline(query.TimeLimit, cancellation);
        hypergraph = MeasureInput.Of(hypergraph, query.Measure);
        var findings = new Findings(hypergraph, query, progress);
        if (query.Algorithm == Algorithm.Auto)
        {
            AutoSolver.Run(hypergraph, query, findings, deadline);
        }
        else
        {
            using var phase = findings.Statistics.Enter(Phases.Recursion);
            ApproximateSolver.Run(hypergraph, query, findings, deadline);
        }

        var result = findings.ToResult();
        if (query.Certify)
        {
            using var phase = findings.Statistics.Enter(Phases.Certify);
            result = Certifier.Certify(hypergraph, query, result, cancellation);
        }

        return query.Statistics ? result with { Statistics = findings.Statistics.ToList() } : result;
    }
}
