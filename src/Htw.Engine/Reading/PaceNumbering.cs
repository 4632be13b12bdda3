using System.Globalization;

namespace Htw.Engine.Reading;

/// <summary>
/// The numbers that stand for names in a PACE decomposition: a PACE hypergraph's own, and otherwise from 1 in the order
/// of first use, as BalancedGo converts a file.
/// </summary>
internal sealed class PaceNumbering(Hypergraph hypergraph)
{
    public bool NamesAreNumbers => hypergraph.PaceVertexCount is not null;

    public int VertexCount => hypergraph.PaceVertexCount ?? hypergraph.VertexCount;

    public static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);

    public string VertexNumber(string name) => NamesAreNumbers ? name : Text(hypergraph.FindVertex(name) + 1);

    public string EdgeNumber(string name) => NamesAreNumbers ? name : Text(hypergraph.FindEdge(name) + 1);

    public string VertexName(int number) => Name(hypergraph.VertexNames, number);

    public string EdgeName(int number) => Name(hypergraph.EdgeNames, number);

    private string Name(IReadOnlyList<string> names, int number) =>
        NamesAreNumbers ? Text(number) : number >= 1 && number <= names.Count ? names[number - 1] : $"number {number}";
}
