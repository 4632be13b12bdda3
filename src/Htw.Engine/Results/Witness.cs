namespace Htw.Engine;

/// <summary>Why a lower bound holds, in the input's names.</summary>
/// <param name="Kind">
/// The argument: <c>clique</c>, <c>chordless-cycle</c>, <c>connectivity</c>, <c>no-balanced-separator</c>, <c>exhaustive-search</c>,
/// <c>hypertree-search</c>, <c>routing</c>, <c>least-neighbourhood</c>, or <c>minor</c> or <c>bipartite</c>
/// around an inner one. More may come.
/// </param>
/// <param name="Vertices">
/// The vertices that the argument is about. For a minor, those that its steps start from.
/// Other fields refer to them by their index in this list.
/// </param>
public sealed record Witness(string Kind, IReadOnlyList<string> Vertices)
{
    /// <summary>For a minor: the steps that make it from the sub-hypergraph induced by <see cref="Vertices"/>.</summary>
    public IReadOnlyList<MinorStep>? Steps { get; init; }

    /// <summary>For a minor: why its width is at least the bound. For <c>bipartite</c>, where fhw equals ghw: why ghw is.</summary>
    public Witness? Inner { get; init; }

    /// <summary>For a connectivity argument: how many edges it takes to disconnect the others.</summary>
    public int? Connectivity { get; init; }

    /// <summary>For a routing: a weight of at least 0 for each vertex.</summary>
    public IReadOnlyList<int>? Weights { get; init; }

    /// <summary>
    /// For a routing: rooted trees, each as a walk from its root's index. An index names a child of the current vertex,
    /// which shares an edge with it, and becomes current. A negative number -j goes up j levels.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>>? Trees { get; init; }

    /// <summary>For a routing: a multiplier of at least 0 for each tree.</summary>
    public IReadOnlyList<int>? Shares { get; init; }

    /// <summary>
    /// For <c>least-neighbourhood</c>: for each vertex, pairs of the index of one in its closed neighbourhood and a weight above 0.
    /// tw and wtw need none.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>>? Packings { get; init; }
}

/// <summary>One step towards a minor. None raises ghw or fhw, and only <c>merge</c> can raise tw or wtw.</summary>
/// <param name="Operation">
/// <c>delete</c> drops the vertex; <c>contract</c> identifies it with <paramref name="Into"/>, with which it shares an edge;
/// <c>merge</c> replaces the edges at it by their union without it.
/// </param>
/// <param name="Vertex">The vertex that goes.</param>
/// <param name="Into">For <c>contract</c>, the vertex that stays. For wtw it takes the smaller of the two sizes.</param>
public sealed record MinorStep(string Operation, string Vertex, string? Into = null);
