using System.Globalization;

namespace Htw.Engine.Reading;

/// <summary>Reads <c>p htd</c> (numbered edges), <c>p edge</c> (lines that begin with <c>e</c>) and <c>p tw</c> (pairs).</summary>
internal static class PaceHypergraphReader
{
    public static Hypergraph Read(Source source, HypergraphBuilder builder)
    {
        var lines = new PaceLines(source);
        lines.NextLine();
        var header = lines.Position;
        if (lines.NextWord() is not "p")
        {
            throw lines.Unexpected("the PACE header 'p htd VERTICES EDGES' before the first edge");
        }

        var kind = lines.NextWord().ToString();
        if (kind is not ("htd" or "edge" or "tw"))
        {
            throw lines.Unexpected("htd, edge or tw, the kinds of PACE file that hold a hypergraph");
        }

        var vertexCount = lines.NextNumber("the number of vertices in the header");
        var edgeCount = lines.NextNumber("the number of edges in the header");
        lines.RequireEnd();
        source.RequireCounts(header, vertexCount, edgeCount);

        var seen = new HashSet<int>();
        var vertices = new List<string>();
        while (lines.NextLine())
        {
            var start = lines.Position;
            if (kind == "edge" && lines.NextWord() is not "e")
            {
                throw lines.Unexpected("'e' and an edge's vertices");
            }

            var edge = kind == "htd" ? NextInRange(source, lines, "an edge's number", "edge", edgeCount) : builder.EdgeCount + 1;
            if (edge > edgeCount || !seen.Add(edge))
            {
                throw source.Fault(start, edge > edgeCount ? $"the header declares {edgeCount} edges, but the file has more." : $"edge {edge} is listed twice.");
            }

            vertices.Clear();
            while (lines.HasWord)
            {
                vertices.Add(Name(NextInRange(source, lines, "a vertex's number", "vertex", vertexCount)));
            }

            if (kind == "tw" && vertices.Count != 2)
            {
                throw source.Fault(start, $"expected two vertices, as the header 'p tw' declares a graph, but found {vertices.Count}.");
            }

            builder.Add(Name(edge), vertices, null, null);
        }

        if (builder.EdgeCount < edgeCount)
        {
            throw source.Fault(header, $"the header declares {edgeCount} edges, but the file has {builder.EdgeCount}. Is it cut off?");
        }

        if (builder.VertexCount < vertexCount)
        {
            builder.Warn(LeftOut(builder, vertexCount));
        }

        builder.PaceVertexCount = vertexCount;
        return HypergraphReader.Finish(source, builder);
    }

    private static string LeftOut(HypergraphBuilder builder, int declared) =>
        HypergraphReader.LeftOut(Enumerable.Range(1, declared).Select(Name).Where(name => !builder.HasVertex(name)), declared - builder.VertexCount);

    private static string Name(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static int NextInRange(Source source, PaceLines lines, string expected, string noun, int declared)
    {
        var number = lines.NextNumber(expected);
        return number >= 1 && number <= declared
            ? number
            : throw source.Fault(lines.WordStart, $"{noun} {number} is outside the range 1 to {declared} that the header declares.");
    }
}
