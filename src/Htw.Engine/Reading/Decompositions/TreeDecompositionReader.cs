namespace Htw.Engine.Reading;

/// <summary>Reads <c>s td</c>, the tree of bags that treewidth solvers write. It has no covers.</summary>
internal static class TreeDecompositionReader
{
    public static bool Fits(Source source) => PaceDecompositionReader.KindOf(source) is "td";

    /// <summary>
    /// The tree under each numbering that the solver's input can have had: the vertices' own numbers, counted from 1, and the
    /// order of first use, in which Htw converts a file.
    /// </summary>
    public static IEnumerable<DecompositionFile> Readings(Source source, Hypergraph hypergraph)
    {
        var numbers = Enumerable.Range(0, hypergraph.VertexCount)
            .Select(vertex => Lines.NumberOf(hypergraph.VertexTable.SpanOf(vertex))).ToArray();
        var vertexOfNumber = new Dictionary<int, int>();
        if (Enumerable.Range(0, numbers.Length).All(vertex => numbers[vertex] >= 0 && vertexOfNumber.TryAdd(numbers[vertex], vertex)))
        {
            var shift = vertexOfNumber.ContainsKey(0) || hypergraph.Format == UaiReader.Format.Name ? 1 : 0;
            yield return Read(
                source, hypergraph, number => vertexOfNumber.GetValueOrDefault(number - shift, -1), hypergraph.PaceVertexCount);
        }

        if (hypergraph.PaceVertexCount is null)
        {
            yield return Read(source, hypergraph, number => number <= hypergraph.VertexCount ? number - 1 : -1, hypergraph.VertexCount);
        }
    }

    private static DecompositionFile Read(Source source, Hypergraph hypergraph, Func<int, int> vertexOf, int? vertexCount)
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
                // A vertex in no edge is in the solver's bags, but not in the hypergraph. One that is listed twice counts once.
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

        file.CheckClaim("vertices", declared, "hypergraph", vertexCount ?? declared);
        file.CheckClaim("bags", bagCount, "file", file.Bags.Count);
        file.CheckClaim("vertices in the largest bag", claimedSize, "file", largest);
        TreeLinks.Apply(file, links, directed: false);
        return file;
    }
}
