namespace Htw.Engine;

/// <summary>
/// A tree of bags, in the input's names. In the engine's results the root comes first, and a parent before its children.
/// </summary>
/// <param name="Bags">The nodes of the tree.</param>
public sealed record Decomposition(IReadOnlyList<Bag> Bags);

/// <summary>One node of a <see cref="Decomposition"/>.</summary>
/// <param name="Id">The node's number.</param>
/// <param name="Parent">The parent's number; null at the root.</param>
/// <param name="Vertices">The vertices in the bag.</param>
/// <param name="Cover">Edges that cover them, with non-zero weights. Empty for tw and wtw.</param>
public sealed record Bag(int Id, int? Parent, IReadOnlyList<string> Vertices, IReadOnlyList<CoverEdge> Cover);

/// <summary>An edge's share in a cover.</summary>
/// <param name="Edge">The edge's name.</param>
/// <param name="Weight">1 in an integral cover; above 0 and at most 1 in a fractional one.</param>
public sealed record CoverEdge(string Edge, Rational Weight);
