using Htw.Engine;

namespace Htw.Bench.Reading;

/// <summary>The check that every result passes, on a path of 50,000 bags of 1,000 vertices and 250 edges each.</summary>
internal static class WideBags
{
    private const int BagCount = 50_000;
    private const int EdgeSize = 4;
    private const int EdgesPerBag = 250;

    public static void Print()
    {
        var builder = new HypergraphBuilder();
        for (var edge = 0; edge < BagCount + EdgesPerBag - 1; edge++)
        {
            builder.AddEdge($"R{edge}", Enumerable.Range(edge * EdgeSize, EdgeSize).Select(vertex => $"v{vertex}"));
        }

        var hypergraph = builder.Build();
        string[] vertices = [.. hypergraph.VertexNames];
        Console.WriteLine("| measure | 50,000 bags of 1,000 vertices, ms |\n| --- | ---: |");
        foreach (var measure in Enum.GetValues<Measure>())
        {
            // For fhw, each edge stands twice with half its weight.
            var copies = measure == Measure.Fhw ? 2 : 1;
            CoverEdge[] parts = [.. hypergraph.EdgeNames.SelectMany(edge => Enumerable.Repeat(new CoverEdge(edge, new(1, copies)), copies))];
            var tree = new Decomposition([.. Enumerable.Range(0, BagCount).Select(i => new Bag(
                i, i == 0 ? null : i - 1, vertices[(i * EdgeSize)..((i + EdgesPerBag) * EdgeSize)], parts[(i * copies)..((i + EdgesPerBag) * copies)]))]);
            var isValid = true;
            var time = Growth.Milliseconds(() => isValid &= DecompositionVerifier.Verify(hypergraph, tree, measure).IsValid);
            Console.WriteLine(isValid ? $"| {Spelling.Of(measure)} | {time:0} |" : throw new InvalidOperationException("The verdict is wrong."));
        }
    }
}
