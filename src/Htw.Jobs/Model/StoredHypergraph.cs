namespace Htw.Jobs.Model;

/// <summary>A stored hypergraph.</summary>
/// <param name="Id">A hash of the content: the same hypergraph always has the same id.</param>
/// <param name="Name">The name of its latest upload that had one.</param>
/// <param name="InputFormat">The format in which its file was read; null if version 0.1 stored it.</param>
/// <param name="InputFormatDetected">False if the client named that format.</param>
/// <param name="VertexCount">The number of vertices.</param>
/// <param name="EdgeCount">The number of edges.</param>
/// <param name="Rank">The size of the largest edge.</param>
/// <param name="MaxDegree">The most edges that share one vertex.</param>
/// <param name="Warnings">What was left out or assumed while it was read.</param>
/// <param name="CreatedAt">When it was first stored.</param>
internal sealed record StoredHypergraph(
    string Id, string? Name, string? InputFormat, bool InputFormatDetected, int VertexCount, int EdgeCount, int Rank, int MaxDegree,
    IReadOnlyList<string> Warnings, DateTime CreatedAt);

/// <summary>What is known of a stored hypergraph without reading its file.</summary>
/// <param name="Hypergraph">Its figures.</param>
/// <param name="Length">The file's size in bytes.</param>
/// <param name="File">The file itself, if it is small.</param>
internal sealed record StoredFile(StoredHypergraph Hypergraph, int Length, HypergraphFile? File);
