using System.Diagnostics;
using Htw.Engine.Covers;

namespace Htw.Engine.Search;

/// <summary>The best bounds of one run, with their evidence. Any thread may offer better ones.</summary>
internal sealed class Findings
{
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private readonly Hypergraph hypergraph;
    private readonly WidthQuery query;
    private readonly IProgress<WidthProgress>? progress;
    private Findings? stricter;
    private Evidence best;

    public Findings(Hypergraph hypergraph, WidthQuery query, IProgress<WidthProgress>? progress)
    {
        (this.hypergraph, this.query, this.progress) = (hypergraph, query, progress);
        (Statistics, K, Enough) = (new RunStatistics(query.Statistics), query.SearchLimit, query.SearchLimit);
        using var phase = Statistics.Enter(Phases.SetUp);
        (var clique, EdgeWidth) = query.Policy.HeaviestEdge(hypergraph.Incidence);
        best = new Evidence(EdgeWidth, false, named => new Witness("clique", named.NamesOf(clique)), null, null, []);
    }

    /// <summary>The weight of the heaviest edge, which some bag holds.</summary>
    public Rational EdgeWidth { get; }

    /// <summary>The query's k. Like every width here, it is in the search's units.</summary>
    public Rational? K { get; }

    public Evidence Best => Volatile.Read(ref best);

    public RunStatistics Statistics { get; private init; }

    /// <summary>With a k, the width that answers it: k itself, or an approximation's guarantee.</summary>
    public Rational? Enough { get; set; }

    /// <summary>Whether the query has its answer: <c>optimal</c>, <c>yes</c>, <c>approximate</c> or <c>no</c>.</summary>
    public bool IsSettled => Best is var now && (K is { } k ? now.Upper <= Enough || now.Refutes(k) : now.Upper <= now.Lower);

    /// <summary>The width is at least <paramref name="bound"/>, or above it if <paramref name="strict"/>.</summary>
    public void OfferLowerBound(Rational bound, bool strict, Func<Hypergraph, Witness> witness)
    {
        stricter?.OfferLowerBound(bound, strict, witness);
        (bound, strict) = query.Policy.Tighten(bound, strict);
        lock (gate)
        {
            if (bound > best.Lower || (bound == best.Lower && strict && !best.LowerIsStrict))
            {
                CountImprovement();
                Publish(best with { Lower = bound, LowerIsStrict = strict, Witness = witness });
            }
        }
    }

    public void OfferDecomposition(CoveredTree tree)
    {
        if (OfferDecomposition(tree.Width, () => tree))
        {
            CountImprovement();
        }
    }

    /// <summary>Offers a decomposition that is built only if a result needs it, on any thread, perhaps more than once.</summary>
    /// <returns>Whether it is the best so far.</returns>
    public bool OfferDecomposition(Rational width, Func<CoveredTree> build)
    {
        lock (gate)
        {
            if (best.Upper <= width)
            {
                return false;
            }

            Publish(best with { Upper = width, Decomposition = build });
            return true;
        }
    }

    /// <summary>Takes a decomposition that is better in another way than the best so far, unless it is wider.</summary>
    public void PreferDecomposition(Rational width, Func<CoveredTree> build)
    {
        lock (gate)
        {
            if (!(best.Upper < width))
            {
                CountImprovement();
                Publish(best with { Upper = width, Decomposition = build });
            }
        }
    }

    public void Warn(string warning)
    {
        stricter?.Warn(warning);
        lock (gate)
        {
            if (Array.IndexOf(best.Warnings, warning) < 0)
            {
                best = best with { Warnings = [.. best.Warnings, warning] };
            }
        }
    }

    public void WarnOfMemory() =>
        Warn("The exact search reached its memory budget and was given up. The bounds come from the other methods.");

    /// <summary>Findings for a measure that is never above this one's. Their lower bounds and warnings are passed on to here.</summary>
    public Findings ForRelaxation(WidthQuery relaxed) => new(hypergraph, relaxed, null) { stricter = this, Statistics = Statistics };

    public WidthResult ToResult()
    {
        using var phase = Statistics.Enter(Phases.Result);
        return ResultAssembler.Assemble(hypergraph, query, Best, start);
    }

    /// <summary>A relaxation passes its bounds on, so they count only there.</summary>
    private void CountImprovement()
    {
        if (stricter is null)
        {
            Statistics.CountImprovement();
        }
    }

    private void Publish(Evidence better)
    {
        Volatile.Write(ref best, better);
        WidthResult Snapshot() => ResultAssembler.Assemble(hypergraph, query, better, start) with { Statistics = Statistics.ToList() };
        progress?.Report(new WidthProgress(
            query.Policy.ToResultUnits(better.Lower),
            better.Upper is { } upper ? query.Policy.ToResultUnits(upper) : null,
            Stopwatch.GetElapsedTime(start),
            Snapshot));
    }
}

/// <summary>The bounds at one moment.</summary>
internal sealed record Evidence(
    Rational Lower,
    bool LowerIsStrict,
    Func<Hypergraph, Witness> Witness,
    Rational? Upper,
    Func<CoveredTree>? Decomposition,
    string[] Warnings)
{
    public bool Refutes(Rational k) => Lower > k || (LowerIsStrict && Lower == k);
}
