using System.Text.Json;

namespace Htw.Api.Contracts;

// The engine's own writers produce this JSON, for the library and the command line too. These types only describe it for OpenAPI,
// and a test checks real replies against them.

/// <summary>A job's question: about a width, or for a separator.</summary>
/// <param name="Terminals">For a separator: the lists of vertices to separate.</param>
/// <param name="Balance">For a separator: the vertices to split evenly.</param>
internal sealed record QuestionSchema(string[][]? Terminals, string[]? Balance) : WidthQuestion;

/// <summary>A result. That of a separator job has only measure, k, verdict, separator, cover, weight, inputFormat and seconds.</summary>
/// <param name="Measure">The measure that was asked for.</param>
/// <param name="Algorithm">The algorithm that ran.</param>
/// <param name="K">k, as it was given.</param>
/// <param name="Verdict">What was settled. Running out of time is never reported as no.</param>
/// <param name="LowerBound">The width is proved to be at least this.</param>
/// <param name="UpperBound">The width of the decomposition. For wtw, both bounds are log2 of the largest table.</param>
/// <param name="Log2TotalSize">For wtw: log2 of the sum of the tables along the elimination order.</param>
/// <param name="Exact">The bounds as exact fractions, or for wtw as the entries of the largest table.</param>
/// <param name="Decomposition">The best decomposition found, verified.</param>
/// <param name="Witness">Why the lower bound holds.</param>
/// <param name="LowerBoundCheck">With certify: what an independent check made of the witness.</param>
/// <param name="InputFormat">The format in which the hypergraph's file was read.</param>
/// <param name="Statistics">With statistics: an entry for each phase and tactic that ran.</param>
/// <param name="Warnings">What the caller should know about the input or the run.</param>
/// <param name="Separator">The separator's vertices.</param>
/// <param name="Cover">A cover of the separator.</param>
/// <param name="Weight">That cover's weight.</param>
/// <param name="Seconds">How long the engine ran.</param>
internal sealed record ResultSchema(
    Measure Measure, Algorithm? Algorithm, JsonElement? K, Verdict Verdict, double? LowerBound, double? UpperBound, double? Log2TotalSize,
    ExactBoundsSchema? Exact, DecompositionSchema? Decomposition, WitnessSchema? Witness, LowerBoundCheckSchema? LowerBoundCheck,
    string? InputFormat, PhaseSchema[]? Statistics, string[]? Warnings, string[]? Separator, CoverEdgeSchema[]? Cover, double? Weight,
    double Seconds);

/// <summary>The time that a phase or tactic of the search took, and how often it improved a bound.</summary>
internal sealed record PhaseSchema(string Name, double Seconds, int Improvements);

/// <summary>The status is confirmed, rejected, or unchecked where time or memory ran out or the witness has no check.</summary>
internal sealed record LowerBoundCheckSchema(string Status, string Reason);

/// <summary>Bounds such as "3/2".</summary>
internal sealed record ExactBoundsSchema(string LowerBound, string? UpperBound);

/// <summary>A tree of bags. The root comes first, and a parent before its children.</summary>
internal sealed record DecompositionSchema(BagSchema[] Bags);

/// <summary>A node of a decomposition.</summary>
internal sealed record BagSchema(int Id, int? Parent, string[] Vertices, CoverEdgeSchema[] Cover);

/// <summary>Why a lower bound holds. An index refers to its list of vertices.</summary>
/// <param name="Kind">
/// clique, chordless-cycle, connectivity, routing, least-neighbourhood, no-balanced-separator, exhaustive-search, hypertree-search,
/// minor or bipartite. More may come.
/// </param>
/// <param name="Vertices">The vertices that the argument is about.</param>
/// <param name="Connectivity">For connectivity: how well they are connected.</param>
/// <param name="Steps">For a minor: the steps that lead to it.</param>
/// <param name="Inner">For a minor or a bipartite graph: the witness within it.</param>
/// <param name="Weights">For a routing: a weight for each vertex.</param>
/// <param name="Trees">For a routing: each tree as a walk over indexes, in which -j goes up j levels.</param>
/// <param name="Shares">For a routing: a multiplier for each tree.</param>
/// <param name="Packings">For least-neighbourhood: for each vertex, pairs of an index and its weight.</param>
internal sealed record WitnessSchema(
    string Kind, string[] Vertices, int? Connectivity, MinorStepSchema[]? Steps, WitnessSchema? Inner,
    int[]? Weights, int[][]? Trees, int[]? Shares, int[][]? Packings);

/// <summary>One step towards a minor.</summary>
internal sealed record MinorStepSchema(string Operation, string Vertex, string? Into);

/// <summary>What the verifier found. The width bounds the hypergraph's only if the decomposition is valid.</summary>
internal sealed record VerificationSchema(
    bool Valid, Measure Measure, double? Width, double? Log2TotalSize, ExactWidthSchema Exact, FaultSchema[] Faults,
    LowerBoundCheckSchema? LowerBoundCheck, string[]? Warnings);

/// <summary>A width such as "3/2".</summary>
internal sealed record ExactWidthSchema(string? Width);

/// <summary>One broken condition, with the bag and the vertex or edge concerned.</summary>
internal sealed record FaultSchema(string Kind, string Message, int? Bag, string? Vertex, string? Edge);
