using System.Diagnostics;
using Htw.Engine.Covers;

namespace Htw.Engine.Search;

/// <summary>The best bounds of one run, with their evidence. Any thread may offer better ones.</summary>
internal sealed class Findings(Hypergraph hypergraph, WidthQuery query, IProgress<WidthProgress>? progress)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();

    private Findings? stricter;

    // Any one vertex is a clique that needs an edge.
    private Evidence best = new(1, false, h => new Witness("clique", [h.VertexNames[0]]), null, null, []);

    public Evidence Best => Volatile.Read(ref best);

    /// <summary>With a k, the width that answers it: k itself, or an approximation's guarantee.</summary>
    public Rational? Enough { get; set; } = query.K;

    /// <summary>Whether the query has its answer: <c>optimal</c>, <c>yes</c>, <c>approximate</c> or <c>no</c>.</summary>
    public bool IsSettled => Best is var now && (query.K is { } k ? now.Upper <= Enough || now.Refutes(k) : now.Upper <= now.Lower);

    /// <summary>The width is at least <paramref name="bound"/>, or above it if <paramref name="strict"/>.</summary>
    public void OfferLowerBound(Rational bound, bool strict, Func<Hypergraph, Witness> witness)
    {
        stricter?.OfferLowerBound(bound, strict, witness);
        if (strict && query.Measure != Measure.Fhw)
        {
            (bound, strict) = (bound.Floor() + 1, false);
        }

        lock (gate)
        {
            if (bound > best.Lower || (bound == best.Lower && strict && !best.LowerIsStrict))
            {
                Publish(best with { Lower = bound, LowerIsStrict = strict, Witness = witness });
            }
        }
    }

    public void OfferDecomposition(CoveredTree tree) => OfferDecomposition(tree.Width, () => tree);

    /// <summary>Offers a decomposition that is built only if a result needs it, on any thread, perhaps more than once.</summary>
    public void OfferDecomposition(Rational width, Func<CoveredTree> build)
    {
        lock (gate)
        {
            if (best.Upper is not { } upper || width < upper)
            {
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
    public Findings ForRelaxation(WidthQuery relaxed) => new(hypergraph, relaxed, null) { stricter = this };

    public WidthResult ToResult() => ResultAssembler.Assemble(hypergraph, query, Best, start);

    private void Publish(Evidence better)
    {
        Volatile.Write(ref best, better);
        WidthResult Snapshot() => ResultAssembler.Assemble(hypergraph, query, better, start);
        progress?.Report(new WidthProgress(better.Lower, better.Upper, Stopwatch.GetElapsedTime(start), Snapshot));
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
