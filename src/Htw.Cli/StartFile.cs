using Htw.Engine;

namespace Htw.Cli;

/// <summary>The file of <c>--start</c>.</summary>
internal static class StartFile
{
    // The check of the file's lower bound may take this share of the time limit.
    private const double CheckShare = 0.1;

    /// <summary>The query, starting from the file's tree, and from its lower bound if the checker confirms that.</summary>
    public static WidthQuery Apply(string path, Hypergraph hypergraph, WidthQuery query) => InputFile.Read(path, content =>
    {
        var text = HypergraphReader.Decode(content);
        return query with
        {
            Start = DecompositionReader.Parse(hypergraph, text, query.Measure),
            ResumeFrom = ConfirmedBound(text, hypergraph, query),
        };
    });

    private static WidthResult? ConfirmedBound(string text, Hypergraph hypergraph, WidthQuery query)
    {
        try
        {
            var bound = ResultJson.Parse(text) with { Verdict = Verdict.Unknown, K = null, UpperBound = null, Decomposition = null };
            var options = new CertifyOptions { TimeLimit = CheckShare * query.TimeLimit };
            return bound.Measure == query.Measure
                && LowerBoundChecker.CheckResult(hypergraph, bound, options).Status == LowerBoundStatus.Confirmed ? bound : null;
        }
        catch (InvalidInputException)
        {
            // It is a decomposition, and no whole result.
            return null;
        }
    }
}
