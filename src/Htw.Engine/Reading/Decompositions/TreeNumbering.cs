namespace Htw.Engine.Reading;

/// <summary>
/// The numbers that stand for vertices in an <c>s td</c>. They count from 1. Vertices whose names are numbers keep them, plus one where
/// there is a 0. Others are numbered in the order of first use, and the isolated ones follow.
/// </summary>
internal sealed class TreeNumbering
{
    // Each number that no vertex has costs a bag, so names keep their numbers only if at least one in this many is in use.
    private const int SparsestNumbers = 2;

    public TreeNumbering(Hypergraph hypergraph)
    {
        var (facts, names) = (hypergraph.Facts, hypergraph.VertexTable);
        int[] own =
        [
            .. Enumerable.Range(0, names.Count).Select(vertex => PlainNumber(names.SpanOf(vertex))),
            .. facts.Isolated.Concat(facts.Observed).Select(name => PlainNumber(name)),
        ];
        Shift = own.Contains(0) ? 1 : 0;
        KeepsNumbers = hypergraph.PaceVertexCount is not null || (own.Min() >= 0 && own.Max() <= (long)SparsestNumbers * own.Length);
        Count = hypergraph.PaceVertexCount ?? (KeepsNumbers ? own.Max() + Shift : own.Length);
        Numbers = [.. Enumerable.Range(0, names.Count).Select(vertex => KeepsNumbers ? own[vertex] + Shift : vertex + 1)];
    }

    public bool KeepsNumbers { get; }

    /// <summary>What is added to a name that is a number.</summary>
    public int Shift { get; }

    /// <summary>The highest number.</summary>
    public int Count { get; }

    /// <summary>The number of each vertex of the hypergraph.</summary>
    public int[] Numbers { get; }

    private static int PlainNumber(ReadOnlySpan<char> name) => name is ['0', _, ..] ? -1 : Lines.NumberOf(name);
}
