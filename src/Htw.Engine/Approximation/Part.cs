using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Approximation;

/// <summary>
/// One call of the recursion: a connected interior with its boundary, all its neighbours, as an induced sub-hypergraph of its
/// own. That keeps every cover (Proposition 1 of the paper), and a step costs nothing outside its part.
/// </summary>
/// <param name="Graph">The boundary is numbered first, then the interior in breadth-first order.</param>
/// <param name="Vertices">The input's number of each vertex.</param>
/// <param name="Edges">The input's number of each edge.</param>
/// <param name="BoundarySize">The number of vertices in the boundary.</param>
/// <param name="Seams">The subsets of the boundary by which the bags outside hang on to this part. Each must end up in one bag.</param>
/// <param name="Seed">For this step's choices, which so do not depend on the order of the steps.</param>
internal sealed record Part(Incidence Graph, int[] Vertices, int[] Edges, int BoundarySize, int[][] Seams, int Seed)
{
    public int InteriorSize => Graph.VertexCount - BoundarySize;

    public int[] Boundary => [.. Enumerable.Range(0, BoundarySize)];

    public int[] All => [.. Enumerable.Range(0, Graph.VertexCount)];

    /// <summary>The whole input. It need not be connected, so it is only ever split at the empty bag.</summary>
    public static Part Whole(Incidence graph, int seed) =>
        new(graph, [.. Enumerable.Range(0, graph.VertexCount)], [.. Enumerable.Range(0, graph.EdgeCount)], 0, [], seed);
}
