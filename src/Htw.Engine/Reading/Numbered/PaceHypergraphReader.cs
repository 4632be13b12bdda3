namespace Htw.Engine.Reading;

/// <summary>Reads the graphs and hypergraphs of PACE and DIMACS: a header <c>p KIND VERTICES EDGES</c>, then an edge a line.</summary>
internal static class PaceHypergraphReader
{
    public static InputFormat Format { get; } = new(
        "pace", "PACE and DIMACS: p htd, p edge, p tw, p hs, p ds, p tdp, p tww",
        input => KindOf(input) is not null && !WeightedDimacsReader.Format.Fits(input),
        input => Read(input, hasWeights: false), "dimacs", "gr", "htd", "hs");

    /// <summary>The word after the <c>p</c> of a header, or null if the text begins with none.</summary>
    public static string? KindOf(Source source) => Lines.KindOfHeader(source, "p", ["htd", "edge", "tw", "hs", "cnf"]);

    /// <summary>Whether this kind of header was made for graphs, so that a third number on a line may be a weight.</summary>
    public static bool IsOfGraph(string? kind) => kind is not "hs" && LayoutOf(kind) is Layout.Marked or Layout.Plain or Layout.Pairs;

    /// <summary>With <paramref name="hasWeights"/>, each edge is two vertices and a weight.</summary>
    public static Hypergraph Read(Input input, bool hasWeights)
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

        var layout = LayoutOf(lines.NextWord())
            ?? throw lines.Unexpected("htd, edge, tw, hs, ds, tdp, tww or cnf, the kinds of PACE and DIMACS file that Htw reads");
        var vertexCount = lines.NextNumber("the number of vertices in the header");
        var edgeCount = lines.NextNumber("the number of edges in the header");
        lines.RequireEnd();
        input.RequireCounts(header, vertexCount, edgeCount);

        var builder = input.NewBuilder();
        while (lines.NextLine())
        {
            ReadLine(input, lines, builder, layout, hasWeights, (vertexCount, edgeCount));
        }

        if (builder.EdgeCount < edgeCount)
        {
            throw input.Fault(header, $"the header declares {edgeCount} edges, but the file has {builder.EdgeCount}. Is it cut off?");
        }

        DoubtThirdNumbers(input, builder, layout, hasWeights);
        input.DeclareCount(builder, vertexCount);
        builder.PaceVertexCount = vertexCount;
        var read = input.Finish(builder);
        var repeats = !input.IsFormatGiven && layout == Layout.Marked
            && Enumerable.Range(0, read.EdgeCount).Any(edge => builder.ArityOf(edge) > Math.Max(2, read.VerticesOf(edge).Length));
        return repeats ? read.WithNotes([], ["Some edges repeat a vertex. If their last numbers are weights, leave those out."]) : read;
    }

    private static Layout? LayoutOf(ReadOnlySpan<char> kind) => kind switch
    {
        "htd" => Layout.Numbered,
        "edge" or "edges" or "col" => Layout.Marked,
        "tw" or "hs" => Layout.Plain,
        "ds" or "tdp" or "tww" or "td" or "cep" => Layout.Pairs,
        _ => null,
    };

    private static void DoubtThirdNumbers(Input input, HypergraphBuilder builder, Layout layout, bool hasWeights)
    {
        if (hasWeights && !input.IsFormatGiven)
        {
            builder.Doubt($"The third number of each edge was left out as a weight. If it is a vertex, use {Input.Override} pace.");
        }
        else if (!input.IsFormatGiven && layout == Layout.Marked
            && WeightedDimacsReader.ThirdNumbersOf(input) != WeightedDimacsReader.ThirdNumbers.Absent)
        {
            builder.Doubt($"The third number of each edge was read as a vertex. If it is a weight, use {Input.Override} weighted-dimacs.");
        }
    }

    private static void ReadLine(
        Input input, Lines lines, HypergraphBuilder builder, Layout layout, bool hasWeights, (int Vertices, int Edges) declared)
    {
        var (vertexCount, edgeCount) = declared;
        var start = lines.Position;
        var mark = layout == Layout.Marked ? lines.NextWord() : "e";
        if (mark is "n")
        {
            // A vertex's weight has no bearing on the width.
            return;
        }

        if (mark is not "e")
        {
            throw lines.Unexpected("'e' and an edge's vertices");
        }

        var edge = layout == Layout.Numbered ? lines.NextInRange("an edge's number", "edge", 1, edgeCount) : builder.EdgeCount + 1;
        if (edge > edgeCount)
        {
            throw input.Fault(start, $"the header declares {edgeCount} edges, but the file has more.");
        }

        var isPair = hasWeights || layout == Layout.Pairs;
        for (var count = 0; isPair ? count < 2 : lines.HasWord; count++)
        {
            builder.Put(lines.NextInRange("a vertex's number", "vertex", 1, vertexCount));
        }

        if (hasWeights && lines.HasWord && !HypergraphBuilder.IsNumber(lines.NextWord()))
        {
            throw lines.Unexpected("the edge's weight");
        }

        lines.RequireEnd();
        if (builder.EndEdge(edge) < builder.EdgeCount - 1)
        {
            throw input.Fault(start, $"edge {edge} is listed twice.");
        }
    }

    /// <summary>What an edge's line holds.</summary>
    private enum Layout
    {
        /// <summary>The edge's number, and its vertices.</summary>
        Numbered,

        /// <summary>An <c>e</c>, and the vertices.</summary>
        Marked,

        /// <summary>The vertices alone.</summary>
        Plain,

        /// <summary>Exactly two vertices.</summary>
        Pairs,
    }
}
