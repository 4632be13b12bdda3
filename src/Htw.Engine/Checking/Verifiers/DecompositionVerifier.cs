using Htw.Engine.Budgets;
using Htw.Engine.Reading;
using Htw.Engine.Checking.Decompositions;
using Htw.Engine.Checking.Verifiers;

namespace Htw.Engine;

/// <summary>
/// Checks anybody's decomposition, in exact arithmetic and linear time. The checks share no code with the search, and are
/// safe to call from many threads.
/// </summary>
public static class DecompositionVerifier
{
    private static readonly TimeSpan TimeForCovers = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Finds every fault: the bags form a tree, each edge is inside a bag, each vertex's bags are connected, each bag is
    /// covered unless the measure is tw or wtw, and for hw the special condition holds.
    /// </summary>
    public static VerificationResult Verify(Hypergraph hypergraph, Decomposition decomposition, Measure measure) =>
        DecompositionCheck.Verify(hypergraph, decomposition, measure);

    /// <summary>
    /// Reads a decomposition in JSON (a whole result, and BalancedGo's, too), PACE or GML, or an elimination order, and finds every
    /// fault, those of its header included. An <c>s td</c> and an order have no covers. For ghw and fhw it first looks for the least ones,
    /// for up to two seconds.
    /// </summary>
    /// <param name="hypergraph">What is said to be decomposed.</param>
    /// <param name="text">The decomposition.</param>
    /// <param name="measure">
    /// By default the one that the text names; else fhw if it has fractions, and otherwise ghw. For an order it is wtw if the hypergraph
    /// has sizes, and otherwise tw.
    /// </param>
    /// <param name="limits">Limits on the text.</param>
    /// <exception cref="InvalidInputException">The text cannot be read; the message says where and why.</exception>
    public static VerificationResult Verify(Hypergraph hypergraph, string text, Measure? measure = null, InputLimits? limits = null) =>
        VerifyWithin(hypergraph, text, TimeForCovers, measure, limits);

    /// <summary>
    /// As for a text, but from a file's content, in any encoding and compression that <see cref="HypergraphReader"/> takes.
    /// </summary>
    /// <exception cref="InvalidInputException">The content cannot be read; the message says where and why.</exception>
    public static VerificationResult VerifyFile(
        Hypergraph hypergraph, ReadOnlySpan<byte> content, Measure? measure = null, InputLimits? limits = null) =>
        Verify(hypergraph, HypergraphReader.Decode(content, limits), measure, limits);

    /// <summary>As for a text, with this much time to find the covers of an <c>s td</c>. Then the best ones so far count.</summary>
    /// <exception cref="InvalidInputException">The text cannot be read; the message says where and why.</exception>
    public static VerificationResult VerifyWithin(
        Hypergraph hypergraph,
        string text,
        TimeSpan timeForCovers,
        Measure? measure = null,
        InputLimits? limits = null,
        CancellationToken cancellation = default)
    {
        var source = new Source(text, limits ?? InputLimits.Default);
        var deadline = new Deadline(timeForCovers, cancellation);
        if (OrderReader.TryRead(source, hypergraph) is { } order)
        {
            var usual = hypergraph.Facts.Sizes is null ? Measure.Tw : Measure.Wtw;
            return CoverlessVerifier.VerifyOrder(hypergraph, source, order, measure ?? usual, deadline);
        }

        return TreeDecompositionReader.Fits(source)
            ? CoverlessVerifier.VerifyTree(hypergraph, source, measure ?? Measure.Ghw, deadline)
            : FileCheck.Run(hypergraph, DecompositionFile.Read(source, hypergraph, measure));
    }

    /// <summary>The gate for the engine's own results, whose weights must also lie above 0 and be at most 1.</summary>
    internal static void Require(Hypergraph hypergraph, Decomposition decomposition, Measure measure, Rational width)
    {
        var result = Verify(hypergraph, decomposition, measure);
        var fault = !result.IsValid ? result.Faults[0].Message
            : result.Width != width ? $"Its width is {result.Width}, not {width}."
            : null;
        foreach (var bag in decomposition.Bags)
        {
            for (var i = 0; i < bag.Cover.Count; i++)
            {
                var (edge, weight) = bag.Cover[i];
                if (!weight.Numerator.IsOne && (weight.Numerator.Sign <= 0 || weight.Numerator > weight.Denominator))
                {
                    fault ??= $"Edge {edge} has weight {weight} in bag {bag.Id}.";
                }
            }
        }

        if (fault is not null)
        {
            throw new InvalidOperationException($"The engine built an invalid decomposition. {fault}");
        }
    }
}
