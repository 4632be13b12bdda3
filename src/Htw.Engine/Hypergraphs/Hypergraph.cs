using Htw.Engine.Hypergraphs;

namespace Htw.Engine;

/// <summary>An immutable hypergraph with named vertices and edges. Every vertex is in an edge.</summary>
public sealed class Hypergraph
{
    internal Hypergraph(Incidence incidence, string[] vertexNames, string[] edgeNames, string[] warnings)
    {
        Incidence = incidence;
        VertexNames = vertexNames;
        EdgeNames = edgeNames;
        Warnings = warnings;
    }

    /// <summary>The vertices' names, in the order of their first use.</summary>
    public IReadOnlyList<string> VertexNames { get; }

    /// <summary>The edges' names, all different: a repeated name is numbered from its second use, as in <c>R#2</c>.</summary>
    public IReadOnlyList<string> EdgeNames { get; }

    /// <summary>What was left out or assumed while the hypergraph was read.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The number of vertices.</summary>
    public int VertexCount => Incidence.VertexCount;

    /// <summary>The number of edges.</summary>
    public int EdgeCount => Incidence.EdgeCount;

    /// <summary>The size of the largest edge.</summary>
    public int Rank => Incidence.Rank;

    /// <summary>The most edges that share one vertex.</summary>
    public int MaxDegree => Incidence.MaxDegree;

    internal Incidence Incidence { get; }

    /// <summary>The vertices of an edge, as positions in <see cref="VertexNames"/>.</summary>
    public ReadOnlySpan<int> VerticesOf(int edge) => Incidence.Edge(edge);

    internal string[] NamesOf(ReadOnlySpan<int> vertices)
    {
        var names = new string[vertices.Length];
        for (var i = 0; i < names.Length; i++)
        {
            names[i] = VertexNames[vertices[i]];
        }

        return names;
    }
}
