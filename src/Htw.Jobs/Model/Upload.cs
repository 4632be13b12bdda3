namespace Htw.Jobs.Model;

/// <summary>A file that has been read and can be stored. It keeps the hypergraph's figures, but not the much larger hypergraph.</summary>
internal sealed record Upload(
    HypergraphFile File, string Id, byte[] TableKey, int VertexCount, int EdgeCount, int Rank, int MaxDegree,
    IReadOnlyList<string> Warnings)
{
    public string? Name { get; init; }

    /// <summary>True if the store was found not to have it, so that there is no result to look for.</summary>
    public bool IsNew { get; init; }

    /// <summary>The upload with its plain id.</summary>
    public static Upload Of(HypergraphFile file, Hypergraph hypergraph)
    {
        var pinned = file.Pinned(hypergraph);
        return new(
            pinned, HypergraphIds.Of(hypergraph, pinned.ReadSql()), HypergraphIds.TableKeyOf(hypergraph), hypergraph.VertexCount,
            hypergraph.EdgeCount, hypergraph.Rank, hypergraph.MaxDegree, hypergraph.Warnings);
    }
}
