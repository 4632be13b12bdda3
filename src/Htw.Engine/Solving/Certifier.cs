using System.Diagnostics;

namespace Htw.Engine.Solving;

/// <summary>Has the checker look at a result's lower bound.</summary>
internal static class Certifier
{
    public static WidthResult Certify(Hypergraph hypergraph, WidthQuery query, WidthResult result, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        var options = new CertifyOptions { TimeLimit = query.TimeLimit, MemoryLimitBytes = query.MemoryLimitBytes };
        var check = LowerBoundChecker.CheckResult(hypergraph, result, options, cancellation);
        return result with { LowerBoundCheck = check, Elapsed = result.Elapsed + Stopwatch.GetElapsedTime(start) };
    }
}
