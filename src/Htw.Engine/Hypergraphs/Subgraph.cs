namespace Htw.Engine.Hypergraphs;

/// <summary>Part of a larger hypergraph under numbers of its own, with the larger one's number for each vertex and edge.</summary>
internal sealed record Subgraph(Incidence Graph, int[] Vertices, int[] Edges)
{
    /// <summary>The same part, as one of the hypergraph that <paramref name="outer"/> is a part of.</summary>
    public Subgraph Within(Subgraph outer) => new(Graph, Numbering.Apply(outer.Vertices, Vertices), Numbering.Apply(outer.Edges, Edges));
}
