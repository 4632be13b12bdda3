namespace Htw.Engine;

/// <summary>Why a lower bound holds, in the input's names.</summary>
/// <param name="Kind">
/// The argument: <c>clique</c>, <c>chordless-cycle</c>, <c>connectivity</c>, <c>no-balanced-separator</c>, <c>exhaustive-search</c>,
/// or <c>minor</c> or <c>bipartite</c> around an inner one. More may come.
/// </param>
/// <param name="Vertices">The vertices that the argument is about. For a minor, those that its steps start from.</param>
public sealed record Witness(string Kind, IReadOnlyList<string> Vertices)
{
    /// <summary>For a minor: the steps that make it from the sub-hypergraph induced by <see cref="Vertices"/>.</summary>
    public IReadOnlyList<MinorStep>? Steps { get; init; }

    /// <summary>For a minor: why its width is at least the bound. For <c>bipartite</c>, where fhw equals ghw: why ghw is.</summary>
    public Witness? Inner { get; init; }

    /// <summary>For a connectivity argument: how many edges it takes to disconnect the others.</summary>
    public int? Connectivity { get; init; }
}

/// <summary>One step towards a minor. None raises ghw or fhw.</summary>
/// <param name="Operation">
/// <c>delete</c> drops the vertex; <c>contract</c> identifies it with <paramref name="Into"/>, with which it shares an edge;
/// <c>merge</c> replaces the edges at it by their union without it.
/// </param>
/// <param name="Vertex">The vertex that goes.</param>
/// <param name="Into">For <c>contract</c>, the vertex that stays.</param>
public sealed record MinorStep(string Operation, string Vertex, string? Into = null);
