namespace Htw.Engine.Reading;

/// <summary>Reads <c>s htd</c>, <c>s ghtd</c> and <c>s fhtd</c>: bag lines, weight lines and links, in any order.</summary>
internal static class PaceDecompositionReader
{
    public static bool Fits(Source source) => KindOf(source) is not null;

    /// <summary>The word after the <c>s</c> of a header, or null if the text begins with none.</summary>
    public static string? KindOf(Source source) => Lines.KindOfHeader(source, "s", ["td", "htd", "ghtd", "fhtd"]);

    public static DecompositionFile Read(Source source, Hypergraph hypergraph, Measure? measure)
    {
        var file = new DecompositionFile { HasDecimals = true };
        var (numbering, names) = (new PaceNumbering(hypergraph), new BagNames(hypergraph));
        var lines = new Lines(source, skipsC: true);
        var bagCount = ReadHeader(lines, file, numbering.VertexCount, hypergraph.EdgeCount);
        var (links, weights, vertices) = (new List<(int, int)>(), new List<(int Bag, CoverEdge Part)>(), new List<string>());
        while (NextLineAfterLinks(lines, links))
        {
            var mark = lines.NextWord();
            var id = mark is "b" or "w"
                ? lines.NextNumber("a bag's number")
                : throw lines.Unexpected("'b', 'w' or a link between two bags");
            if (mark is "b")
            {
                for (vertices.Clear(); lines.HasWord;)
                {
                    vertices.Add(names.Vertex(numbering.VertexName(lines.NextNumber("a vertex's number"))));
                }

                file.Bags.Add(new Bag(id, null, vertices.ToArray(), new List<CoverEdge>()));
            }
            else
            {
                weights.Add((id, names.Part(numbering.EdgeName(lines.NextNumber("an edge's number")), NextWeight(lines, "a weight"))));
                lines.RequireEnd();
            }
        }

        AddCovers(file, weights);
        file.CheckClaim("bags", bagCount, "file", file.Bags.Count);
        TreeLinks.Apply(file, links, directed: (measure ?? file.Measure) == Measure.Hw);
        return file;
    }

    /// <summary>Moves to the next line that is no link between two bags, and collects those that are.</summary>
    public static bool NextLineAfterLinks(Lines lines, List<(int, int)> links)
    {
        while (lines.NextLine())
        {
            if (!char.IsAsciiDigit(lines.Next))
            {
                return true;
            }

            links.Add((lines.NextNumber("a bag's number"), lines.NextNumber("a second bag's number")));
            lines.RequireEnd();
        }

        return false;
    }

    /// <summary>Returns the number of bags that it declares.</summary>
    private static int ReadHeader(Lines lines, DecompositionFile file, int vertexCount, int edgeCount)
    {
        lines.NextLine();
        lines.NextWord();
        file.Measure = lines.NextWord() switch
        {
            "htd" => Measure.Hw,
            "ghtd" => Measure.Ghw,
            "fhtd" => Measure.Fhw,
            _ => throw lines.Unexpected("htd, ghtd or fhtd, the kinds of PACE decomposition that have covers"),
        };
        var bagCount = lines.NextNumber("the number of bags in the header");
        file.ClaimedWidth = NextWeight(lines, "the width in the header");
        file.CheckClaim("vertices", lines.NextNumber("the number of vertices in the header"), "hypergraph", vertexCount);
        file.CheckClaim("edges", lines.NextNumber("the number of edges in the header"), "hypergraph", edgeCount);
        lines.RequireEnd();
        return bagCount;
    }

    /// <summary>A repeated id is a fault that the verifier reports. Only its first bag gets the cover.</summary>
    private static void AddCovers(DecompositionFile file, List<(int Bag, CoverEdge Part)> weights)
    {
        var indexOfId = file.IndexOfId();
        var missing = new HashSet<int>();
        foreach (var (id, part) in weights)
        {
            if (indexOfId.TryGetValue(id, out var index))
            {
                ((List<CoverEdge>)file.Bags[index].Cover).Add(part);
            }
            else if (missing.Add(id))
            {
                file.Faults.Add("not-a-tree", $"Weights are given for bag {id}, which does not exist.", id);
            }
        }
    }

    private static Rational NextWeight(Lines lines, string expected)
    {
        var word = lines.NextWord();
        return Lines.NumberOf(word) is >= 0 and var whole ? whole
            : Rational.TryParse(word.ToString(), out var weight) ? weight
            : throw lines.Unexpected(expected);
    }
}
