namespace Htw.Engine.Reading;

/// <summary>Reads <c>s htd</c>, <c>s ghtd</c> and <c>s fhtd</c>: bag lines, weight lines and links, in any order.</summary>
internal static class PaceDecompositionReader
{
    public static DecompositionFile Read(Source source, Hypergraph hypergraph, Measure? measure)
    {
        var file = new DecompositionFile { HasDecimals = true };
        var numbering = new PaceNumbering(hypergraph);
        var lines = new PaceLines(source);
        lines.NextLine();
        lines.NextWord();
        file.Measure = lines.NextWord() switch
        {
            "htd" => Measure.Hw,
            "ghtd" => Measure.Ghw,
            "fhtd" => Measure.Fhw,
            _ => throw lines.Unexpected("htd, ghtd or fhtd"),
        };
        var bagCount = lines.NextNumber("the number of bags in the header");
        file.ClaimedWidth = NextWeight(lines, "the width in the header");
        CheckClaim(file, "vertices", lines.NextNumber("the number of vertices in the header"), "hypergraph", numbering.VertexCount);
        CheckClaim(file, "edges", lines.NextNumber("the number of edges in the header"), "hypergraph", hypergraph.EdgeCount);
        lines.RequireEnd();

        var covers = new Dictionary<int, List<CoverEdge>>();
        var links = new List<(int, int)>();
        while (lines.NextLine())
        {
            if (source.Text[lines.Position] is >= '0' and <= '9')
            {
                links.Add((lines.NextNumber("a bag's number"), lines.NextNumber("a second bag's number")));
                lines.RequireEnd();
                continue;
            }

            var mark = lines.NextWord();
            var id = mark is "b" or "w" ? lines.NextNumber("a bag's number") : throw lines.Unexpected("'b', 'w' or a link between two bags");
            var cover = covers.TryGetValue(id, out var known) ? known : covers[id] = [];
            if (mark is "b")
            {
                var vertices = new List<string>();
                while (lines.HasWord)
                {
                    vertices.Add(numbering.VertexName(lines.NextNumber("a vertex's number")));
                }

                file.Bags.Add(new Bag(id, null, vertices, cover));
            }
            else
            {
                cover.Add(new CoverEdge(numbering.EdgeName(lines.NextNumber("an edge's number")), NextWeight(lines, "a weight")));
                lines.RequireEnd();
            }
        }

        // A repeated id is a fault that the verifier reports. Only its first bag keeps the cover.
        for (var i = 0; i < file.Bags.Count; i++)
        {
            file.Bags[i] = covers.Remove(file.Bags[i].Id) ? file.Bags[i] : file.Bags[i] with { Cover = [] };
        }

        foreach (var id in covers.Keys)
        {
            file.Faults.Add("not-a-tree", $"Weights are given for bag {id}, which does not exist.", id);
        }

        CheckClaim(file, "bags", bagCount, "file", file.Bags.Count);
        file.Link(links, directed: (measure ?? file.Measure) == Measure.Hw);
        return file;
    }

    private static Rational NextWeight(PaceLines lines, string expected) =>
        Rational.TryParse(lines.NextWord().ToString(), out var weight) ? weight : throw lines.Unexpected(expected);

    private static void CheckClaim(DecompositionFile file, string things, int claimed, string owner, int actual)
    {
        if (claimed != actual)
        {
            file.Faults.Add("wrong-claim", $"The header declares {claimed} {things}, but the {owner} has {actual}.");
        }
    }
}
