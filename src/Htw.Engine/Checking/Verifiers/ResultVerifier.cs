using Htw.Engine.Checking.LowerBounds;
using Htw.Engine.Checking.Verifiers;
using Htw.Engine.Reading;

namespace Htw.Engine;

/// <summary>Checks a whole stored result: its decomposition, and its lower bound. Safe to call from many threads.</summary>
public static class ResultVerifier
{
    /// <summary>
    /// Reads a result, or a job that holds one, and checks all that it claims: both bounds, the verdict, k and the guarantee. A result
    /// that contradicts itself has its lower bound rejected. A bare decomposition leaves the lower bound unchecked.
    /// </summary>
    /// <param name="hypergraph">What the result is said to be about.</param>
    /// <param name="text">The result in JSON, or a decomposition in JSON, PACE or GML.</param>
    /// <param name="measure">By default the one that the text names.</param>
    /// <param name="limits">Limits on the text.</param>
    /// <param name="options">The time and the memory for the lower bound.</param>
    /// <param name="cancellation">Stops the check of the lower bound, which is then unchecked.</param>
    /// <exception cref="InvalidInputException">The text cannot be read; the message says where and why.</exception>
    public static ResultVerification Verify(
        Hypergraph hypergraph,
        string text,
        Measure? measure = null,
        InputLimits? limits = null,
        CertifyOptions? options = null,
        CancellationToken cancellation = default)
    {
        if (ResultJsonReader.ReadClaims(new Source(text, limits ?? InputLimits.Default)) is not { } claims)
        {
            var bare = DecompositionVerifier.Verify(hypergraph, text, measure, limits);
            return new(bare.Measure, bare, new(LowerBoundStatus.Unchecked, "This is a decomposition, with no lower bound to check."));
        }

        measure ??= claims.Measure;
        var needsTree = claims.HasDecomposition || claims.Verdict is not (Verdict.No or Verdict.Unknown);
        var tree = needsTree ? DecompositionVerifier.Verify(hypergraph, text, measure, limits) : null;
        if (measure is null && (tree is null || claims.Lower.Value is not null || claims.Witness is not null))
        {
            throw new InvalidInputException("expected the field \"measure\" in this result.", line: 1, column: 1);
        }

        var checkedMeasure = measure ?? tree!.Measure;
        var check = new ClaimCheck(claims, checkedMeasure, tree is { IsValid: true } ? tree.Width : null);
        var lowerBound = (check.FindContradiction(), check.StrongestLowerBound) switch
        {
            ({ } contradiction, _) => new LowerBoundCheck(LowerBoundStatus.Rejected, $"The result contradicts itself. {contradiction}"),
            (_, null) => new LowerBoundCheck(LowerBoundStatus.Unchecked, "This result claims no lower bound."),
            (_, var claim) => LowerBoundChecker.Check(
                hypergraph, checkedMeasure, claim.Bound, claim.IsStrict, claims.Witness, options, cancellation),
        };
        tree = tree is null ? null : WithClaimedTotal(WithClaimedWidth(tree, check.StrongestUpperBound), claims.Log2TotalSize);
        return new(checkedMeasure, tree, lowerBound);
    }

    /// <summary>As for a text, but from a file's content: UTF-8, UTF-16 or Windows-1252, plain or compressed.</summary>
    /// <exception cref="InvalidInputException">The content cannot be read; the message says where and why.</exception>
    public static ResultVerification VerifyFile(
        Hypergraph hypergraph,
        ReadOnlySpan<byte> content,
        Measure? measure = null,
        InputLimits? limits = null,
        CertifyOptions? options = null,
        CancellationToken cancellation = default) =>
        Verify(hypergraph, TextDecoder.Decode(content, limits ?? InputLimits.Default, out _), measure, limits, options, cancellation);

    /// <summary>Adds a fault if the result promises a narrower decomposition than it holds.</summary>
    private static VerificationResult WithClaimedWidth(VerificationResult tree, Rational? promised)
    {
        if (promised is not { } most || most >= tree.Width)
        {
            return tree;
        }

        var heaviest = $"the heaviest {(Widths.HasCovers(tree.Measure) ? "cover" : "bag")} weighs {Claim.Spell(tree.Measure, tree.Width)}";
        return WithWrongClaim(tree, $"The result claims a width of at most {Claim.Spell(tree.Measure, most)}, but {heaviest}.");
    }

    private static VerificationResult WithClaimedTotal(VerificationResult tree, Rational? promised) =>
        (promised + StatedBound.LogTolerance)?.ToDouble() < tree.Log2TotalSize
            ? WithWrongClaim(tree, FormattableString.Invariant(
                $"The result claims a log2TotalSize of {promised?.ToDouble()}, but that of its order is {tree.Log2TotalSize}."))
            : tree;

    private static VerificationResult WithWrongClaim(VerificationResult tree, string message) =>
        tree with { Faults = [.. tree.Faults, new DecompositionFault("wrong-claim", message)] };
}
