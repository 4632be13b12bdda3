namespace Htw.Engine;

/// <summary>What the verifier found.</summary>
/// <param name="Measure">The measure whose conditions were checked.</param>
/// <param name="Width">The weight of the heaviest bag; see <see cref="Widths"/>. It is a bound only if there is no fault.</param>
/// <param name="Faults">Every fault, up to 10,000.</param>
public sealed record VerificationResult(Measure Measure, Rational Width, IReadOnlyList<DecompositionFault> Faults)
{
    /// <summary>Whether there is no fault.</summary>
    public bool IsValid => Faults.Count == 0;

    /// <summary>For a decomposition from a file: the hypergraph's warnings, and whether covers that were found may not be least.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>For a valid file, under tw or wtw: log2 of the sum of the tables along its elimination order.</summary>
    public double? Log2TotalSize { get; init; }
}

/// <summary>One broken condition.</summary>
/// <param name="Kind">
/// <c>not-a-tree</c>, <c>unknown-vertex</c>, <c>unknown-edge</c>, <c>bad-weight</c>, <c>vertex-not-covered</c>, <c>vertex-in-no-bag</c>,
/// <c>edge-in-no-bag</c>, <c>vertex-not-connected</c>, <c>special-condition</c>, <c>vertex-repeated</c>, <c>vertex-missing</c>,
/// <c>wrong-claim</c> or <c>more-faults</c>.
/// </param>
/// <param name="Message">The fault in words.</param>
/// <param name="Bag">The id of the bag concerned.</param>
/// <param name="Vertex">The vertex concerned.</param>
/// <param name="Edge">The edge concerned.</param>
public sealed record DecompositionFault(string Kind, string Message, int? Bag = null, string? Vertex = null, string? Edge = null);
