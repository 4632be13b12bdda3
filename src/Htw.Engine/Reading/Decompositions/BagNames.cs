namespace Htw.Engine.Reading;

/// <summary>
/// The names in a decomposition's file as the hypergraph's own strings, so that a name that stands in many bags is one object.
/// A name that the hypergraph lacks stays as it is, for the verifier to report.
/// </summary>
internal sealed class BagNames(Hypergraph hypergraph)
{
    private readonly CoverEdge?[] wholeEdges = new CoverEdge?[hypergraph.EdgeCount];

    public string Vertex(ReadOnlySpan<char> name) =>
        hypergraph.VertexTable.Find(name) is >= 0 and var vertex ? hypergraph.VertexNames[vertex] : name.ToString();

    public CoverEdge Part(ReadOnlySpan<char> name, Rational weight) =>
        hypergraph.EdgeTable.Find(name) is >= 0 and var edge ? Part(edge, weight) : new CoverEdge(name.ToString(), weight);

    public CoverEdge Part(int edge, Rational weight) =>
        weight == 1
            ? wholeEdges[edge] ??= new CoverEdge(hypergraph.EdgeNames[edge], 1)
            : new CoverEdge(hypergraph.EdgeNames[edge], weight);

    /// <summary>
    /// BalancedGo keeps the quotes of a quoted name, and puts <paramref name="pacePrefix"/> before the numbers of a PACE
    /// file.
    /// </summary>
    public ReadOnlySpan<char> OfBalancedGo(ReadOnlySpan<char> name, char pacePrefix) =>
        name is ['"', _, .., '"'] ? name[1..^1]
        : hypergraph.PaceVertexCount is not null && name.Length > 1 && name[0] == pacePrefix ? name[1..]
        : name;
}
