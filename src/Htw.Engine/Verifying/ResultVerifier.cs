using Htw.Engine.Reading;

namespace Htw.Engine;

/// <summary>Checks a whole stored result: its decomposition, and its lower bound. Safe to call from many threads.</summary>
public static class ResultVerifier
{
    /// <summary>
    /// Reads a result, or a job that holds one, and checks both bounds. A bare decomposition leaves the lower one unchecked.
    /// </summary>
    /// <param name="hypergraph">What the result is said to be about.</param>
    /// <param name="text">The result in JSON, or a decomposition in JSON, PACE or GML.</param>
    /// <param name="measure">By default the one that the text names.</param>
    /// <param name="limits">Limits on the text.</param>
    /// <param name="options">The time and the memory for the lower bound.</param>
    /// <param name="cancellation">Stops the check of the lower bound, which is then unchecked.</param>
    /// <exception cref="InvalidInputException">The text cannot be read; the message names the place and the cause.</exception>
    public static ResultVerification Verify(
        Hypergraph hypergraph,
        string text,
        Measure? measure = null,
        InputLimits? limits = null,
        CertifyOptions? options = null,
        CancellationToken cancellation = default)
    {
        if (ResultJsonReader.ReadClaims(new Source(text, limits ?? InputLimits.Default), measure, out var hasBags) is not { } result)
        {
            var bare = DecompositionVerifier.Verify(hypergraph, text, measure, limits);
            return new(bare.Measure, bare, new(LowerBoundStatus.Unchecked, "This is a decomposition, with no lower bound to check."));
        }

        VerificationResult? tree = null;
        if (hasBags || result.Verdict is not (Verdict.No or Verdict.Unknown))
        {
            tree = WithClaimedWidth(DecompositionVerifier.Verify(hypergraph, text, result.Measure, limits), result);
            result = tree.IsValid ? result with { UpperBound = Rational.Max(tree.Width, result.UpperBound ?? 0) } : result;
        }

        return new(result.Measure, tree, LowerBoundChecker.CheckResult(hypergraph, result, options, cancellation));
    }

    /// <summary>As for a text, but from a file's content: UTF-8, UTF-16 or Windows-1252, plain or packed with gzip.</summary>
    /// <exception cref="InvalidInputException">The content cannot be read; the message names the place and the cause.</exception>
    public static ResultVerification VerifyFile(
        Hypergraph hypergraph,
        ReadOnlySpan<byte> content,
        Measure? measure = null,
        InputLimits? limits = null,
        CertifyOptions? options = null,
        CancellationToken cancellation = default) =>
        Verify(hypergraph, TextDecoder.Decode(content, limits ?? InputLimits.Default, out _), measure, limits, options, cancellation);

    /// <summary>Adds a fault if the result promises a narrower decomposition than it holds.</summary>
    private static VerificationResult WithClaimedWidth(VerificationResult tree, WidthResult result)
    {
        var promised = result is { Verdict: Verdict.Yes, K: { } k } ? Rational.Min(k, result.UpperBound ?? k) : result.UpperBound;
        var message = $"The result claims a width of at most {promised}, but the heaviest cover weighs {tree.Width}.";
        return promised < tree.Width ? tree with { Faults = [.. tree.Faults, new DecompositionFault("wrong-claim", message)] } : tree;
    }
}
