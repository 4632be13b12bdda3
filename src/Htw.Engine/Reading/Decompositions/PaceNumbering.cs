using System.Globalization;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Reading;

/// <summary>
/// The numbers that stand for names in a PACE decomposition: a PACE hypergraph's own, and otherwise from 1 in the order
/// of first use, as BalancedGo converts a file.
/// </summary>
internal sealed class PaceNumbering(Hypergraph hypergraph)
{
    private readonly char[] digits = new char[Text(int.MaxValue).Length];

    public bool NamesAreNumbers => hypergraph.PaceVertexCount is not null;

    public int VertexCount => hypergraph.PaceVertexCount ?? hypergraph.VertexCount;

    public static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>The number of each vertex, by its position.</summary>
    public int[] VertexNumbers() =>
        [.. Enumerable.Range(0, hypergraph.VertexCount).Select(vertex => NumberOf(hypergraph.VertexTable, vertex))];

    public int EdgeNumber(int edge) => NumberOf(hypergraph.EdgeTable, edge);

    /// <summary>Valid until the next name is asked for.</summary>
    public ReadOnlySpan<char> VertexName(int number) => Name(hypergraph.VertexTable, number);

    public ReadOnlySpan<char> EdgeName(int number) => Name(hypergraph.EdgeTable, number);

    private int NumberOf(NameTable names, int position) => NamesAreNumbers ? Lines.NumberOf(names.SpanOf(position)) : position + 1;

    private ReadOnlySpan<char> Name(NameTable names, int number) =>
        NamesAreNumbers && number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture) ? digits.AsSpan(0, length)
        : number >= 1 && number <= names.Count ? names.SpanOf(number - 1)
        : $"number {number}";
}
