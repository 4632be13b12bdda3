namespace Htw.Jobs.Model;

/// <summary>A stored hypergraph.</summary>
/// <param name="Id">A hash of the content: the same hypergraph always has the same id.</param>
/// <param name="VertexCount">The number of vertices.</param>
/// <param name="EdgeCount">The number of edges.</param>
/// <param name="Rank">The size of the largest edge.</param>
/// <param name="MaxDegree">The most edges that share one vertex.</param>
/// <param name="Warnings">What was left out or assumed while it was read.</param>
/// <param name="CreatedAt">When it was first stored.</param>
internal sealed record StoredHypergraph(
    string Id, int VertexCount, int EdgeCount, int Rank, int MaxDegree, IReadOnlyList<string> Warnings, DateTime CreatedAt);
