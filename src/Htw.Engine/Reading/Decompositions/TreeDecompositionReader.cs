namespace Htw.Engine.Reading;

/// <summary>Reads <c>s td</c>, the tree of bags that treewidth solvers write. It has no covers.</summary>
internal static class TreeDecompositionReader
{
    public static bool Fits(Source source) => PaceDecompositionReader.KindOf(source) is "td";

    /// <summary>
    /// The tree under each numbering that the solver's input can have had: the vertices' own numbers, counted from 1, and the
    /// order of first use, in which Htw converts a file. The one that Htw writes comes first.
    /// </summary>
    public static IEnumerable<DecompositionFile> Readings(Source source, Hypergraph hypergraph)
    {
        DecompositionFile ByFirstUse() => Read(
            source,
            hypergraph,
            number => number <= hypergraph.VertexCount ? number - 1 : -1,
            declared => declared == hypergraph.VertexCount ? declared : hypergraph.VertexCount + hypergraph.IsolatedCount);

        var numbering = new TreeNumbering(hypergraph);
        if (!numbering.KeepsNumbers)
        {
            yield return ByFirstUse();
        }

        if (VertexOfOwnNumber(hypergraph) is { } vertexOf)
        {
            yield return Read(
                source,
                hypergraph,
                number => vertexOf.GetValueOrDefault(number - numbering.Shift, -1),
                declared => hypergraph.PaceVertexCount ?? declared);
        }

        if (numbering.KeepsNumbers && hypergraph.PaceVertexCount is null)
        {
            yield return ByFirstUse();
        }
    }

    /// <summary>Null unless the names are different numbers.</summary>
    private static Dictionary<int, int>? VertexOfOwnNumber(Hypergraph hypergraph)
    {
        var vertexOf = new Dictionary<int, int>();
        bool TryAdd(int vertex) =>
            Lines.NumberOf(hypergraph.VertexTable.SpanOf(vertex)) is >= 0 and var number && vertexOf.TryAdd(number, vertex);
        return Enumerable.Range(0, hypergraph.VertexCount).All(TryAdd) ? vertexOf : null;
    }

    /// <summary><paramref name="rightCount"/> takes the header's count of vertices, and returns it if it is right.</summary>
    private static DecompositionFile Read(Source source, Hypergraph hypergraph, Func<int, int> vertexOf, Func<int, int> rightCount)
    {
        var file = new DecompositionFile();
        var lines = new Lines(source, skipsC: true);
        lines.NextLine();
        lines.NextWord();
        lines.NextWord();
        var bagCount = lines.NextNumber("the number of bags in the header");
        var claimedSize = lines.NextNumber("the size of the largest bag in the header");
        var declared = lines.NextNumber("the number of vertices in the header");
        lines.RequireEnd();

        var (links, vertices, largest) = (new List<(int, int)>(), new List<string>(), 0);
        var bagsUpTo = new int[hypergraph.VertexCount];
        while (PaceDecompositionReader.NextLineAfterLinks(lines, links))
        {
            var id = lines.NextWord() is "b"
                ? lines.NextNumber("a bag's number")
                : throw lines.Unexpected("'b' or a link between two bags");
            var size = 0;
            for (vertices.Clear(); lines.HasWord; size++)
            {
                // The solver's bags may hold vertices that the hypergraph leaves out. One that is listed twice counts once.
                if (vertexOf(lines.NextInRange("a vertex's number", "vertex", 1, declared)) is >= 0 and var vertex
                    && bagsUpTo[vertex] <= file.Bags.Count)
                {
                    bagsUpTo[vertex] = file.Bags.Count + 1;
                    vertices.Add(hypergraph.VertexNames[vertex]);
                }
            }

            largest = Math.Max(largest, size);
            file.Bags.Add(new Bag(id, null, vertices.ToArray(), []));
        }

        file.CheckClaim("vertices", declared, "hypergraph", rightCount(declared));
        file.CheckClaim("bags", bagCount, "file", file.Bags.Count);
        file.CheckClaim("vertices in the largest bag", claimedSize, "file", largest);
        TreeLinks.Apply(file, links, directed: false);
        return file;
    }
}
