namespace Htw.Engine.Separators.Branching;

/// <summary>The exact search that suits the measure, within a budget that counts roughly the incidences visited.</summary>
internal static class ExactSearch
{
    public static OracleAnswer Run(SeparatorProblem problem, long work)
    {
        // A fractional cover of weight at most 1 lies within one edge. Beyond that, whole edges can find but not refute.
        var outcome = new EdgeBranching(problem, work).Run();
        return outcome.Separator is not null || !problem.Space.Covers.IsFractional || problem.Space.K <= 1
            ? outcome
            : new VertexBranching(problem, work).Run();
    }
}
