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
        var bags = Enumerable.Range(0, BagCount)
            .Select(i => new Bag(i, i == 0 ? null : i - 1, vertices[(i * EdgeSize)..((i + EdgesPerBag) * EdgeSize)], []))
            .ToArray();
        Console.WriteLine("| measure | 50,000 bags of 1,000 vertices, ms |\n| --- | ---: |");
        foreach (var measure in Enum.GetValues<Measure>())
        {
            // For fhw, each edge stands twice with half its weight.
            var copies = measure == Measure.Fhw ? 2 : 1;
            var parts = hypergraph.EdgeNames.SelectMany(edge => Enumerable.Repeat(new CoverEdge(edge, new(1, copies)), copies)).ToArray();
            var tree = new Decomposition(
                [.. bags.Select(bag => bag with { Cover = parts[(bag.Id * copies)..((bag.Id + EdgesPerBag) * copies)] })]);
            var faults = -1;
            var time = Growth.Milliseconds(() => faults = DecompositionVerifier.Verify(hypergraph, tree, measure).Faults.Count);
            Console.WriteLine(faults == 0
                ? $"| {Spelling.Of(measure)} | {time:0} |"
                : throw new InvalidOperationException("It is valid."));
        }
    }
}
