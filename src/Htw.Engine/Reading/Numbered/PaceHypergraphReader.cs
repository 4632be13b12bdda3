namespace Htw.Engine.Reading;

/// <summary>
/// Reads the hypergraphs of PACE and DIMACS: <c>p htd</c> (numbered edges), <c>p edge</c> (lines that begin with
/// <c>e</c>), and <c>p tw</c> and <c>p hs</c> (an edge a line).
/// </summary>
internal static class PaceHypergraphReader
{
    public static InputFormat Format { get; } =
        new("pace", "PACE and DIMACS: p htd, p edge, p tw, p hs", input => KindOf(input) is not null, Read, "dimacs", "gr", "htd", "hs");

    /// <summary>The word after the <c>p</c> of a header, or null if the text begins with none.</summary>
    public static string? KindOf(Source source) => Lines.KindOfHeader(source, "p", ["htd", "edge", "tw", "hs", "cnf"]);

    private static Hypergraph Read(Input input)
    {
        if (CnfReader.Format.Fits(input))
        {
            return CnfReader.Format.Read(input);
        }

        var lines = new Lines(input, skipsC: true);
        var header = lines.FirstPosition();
        if (lines.NextWord() is not "p")
        {
            throw lines.Unexpected("the PACE header 'p htd VERTICES EDGES' before the first edge");
        }

        var kind = lines.NextWord() switch
        {
            "htd" => Kind.Numbered,
            "edge" or "edges" or "col" => Kind.Marked,
            "tw" or "hs" => Kind.Plain,
            _ => throw lines.Unexpected("htd, edge, tw, hs or cnf, the kinds of PACE and DIMACS file that hold a hypergraph"),
        };
        var vertexCount = lines.NextNumber("the number of vertices in the header");
        var edgeCount = lines.NextNumber("the number of edges in the header");
        lines.RequireEnd();
        input.RequireCounts(header, vertexCount, edgeCount);

        var builder = input.NewBuilder();
        while (lines.NextLine())
        {
            ReadLine(input, lines, builder, kind, vertexCount, edgeCount);
        }

        if (builder.EdgeCount < edgeCount)
        {
            throw input.Fault(header, $"the header declares {edgeCount} edges, but the file has {builder.EdgeCount}. Is it cut off?");
        }

        Input.WarnOfLeftOut(builder, first: 1, vertexCount);
        builder.PaceVertexCount = vertexCount;
        return input.Finish(builder);
    }

    private static void ReadLine(Input input, Lines lines, HypergraphBuilder builder, Kind kind, int vertexCount, int edgeCount)
    {
        var start = lines.Position;
        var mark = kind == Kind.Marked ? lines.NextWord() : "e";
        if (mark is "n")
        {
            // A vertex's weight has no bearing on the width.
            return;
        }

        if (mark is not "e")
        {
            throw lines.Unexpected("'e' and an edge's vertices");
        }

        var edge = kind == Kind.Numbered ? lines.NextInRange("an edge's number", "edge", 1, edgeCount) : builder.EdgeCount + 1;
        if (edge > edgeCount)
        {
            throw input.Fault(start, $"the header declares {edgeCount} edges, but the file has more.");
        }

        while (lines.HasWord)
        {
            builder.Put(lines.NextInRange("a vertex's number", "vertex", 1, vertexCount));
        }

        if (builder.EndEdge(edge) < builder.EdgeCount - 1)
        {
            throw input.Fault(start, $"edge {edge} is listed twice.");
        }
    }

    /// <summary>What stands before an edge's vertices: its number, an <c>e</c>, or nothing.</summary>
    private enum Kind
    {
        Numbered,
        Marked,
        Plain,
    }
}
