using System.Text;
using Htw.Engine;

namespace Htw.Bench.Reading;

/// <summary>Decompositions to verify from their text, with a bag for each edge.</summary>
internal static class Decompositions
{
    public static IEnumerable<(string, Func<int, Action>)> All() =>
    [
        ("pace", edges => OfPath(edges, DecompositionFormat.Pace)),
        ("json", edges => OfPath(edges, DecompositionFormat.Json)),
        ("td", TreeOfPath),
        ("broken", Broken),
    ];

    private static Hypergraph Path(int edges) => Build(edges, edge => [$"v{edge}", $"v{edge + 1}"]);

    private static Hypergraph Build(int edges, Func<int, string[]> verticesOf) =>
        Enumerable.Range(0, edges)
            .Aggregate(new HypergraphBuilder(), (builder, edge) => builder.AddEdge($"R{edge}", verticesOf(edge))).Build();

    private static Action OfPath(int edges, DecompositionFormat format)
    {
        var bags = Enumerable.Range(0, edges).Select(i => new Bag(i, i == 0 ? null : i - 1, [$"v{i}", $"v{i + 1}"], [new($"R{i}", 1)]));
        var path = Path(edges);
        return Verify(path, DecompositionWriter.Write(path, new Decomposition([.. bags]), Measure.Hw, format), isValid: true);
    }

    private static Action TreeOfPath(int edges)
    {
        var lines = Enumerable.Range(1, edges).Select(i => $"b {i} {i} {i + 1}\n" + (i > 1 ? $"{i - 1} {i}\n" : ""));
        return Verify(Path(edges), new StringBuilder($"s td {edges} 2 {edges + 1}\n").AppendJoin("", lines).ToString(), isValid: true);
    }

    /// <summary>
    /// Each edge has the vertices a and b, and the bags hold these by turns: no bag holds an edge, and a search would try
    /// all.
    /// </summary>
    private static Action Broken(int edges)
    {
        var bags = Enumerable.Range(0, edges).Select(i => new Bag(i, i == 0 ? null : i - 1, [i % 2 == 0 ? "a" : "b"], [new($"R{i}", 1)]));
        var pairs = Build(edges, _ => ["a", "b"]);
        return Verify(
            pairs, DecompositionWriter.Write(pairs, new Decomposition([.. bags]), Measure.Hw, DecompositionFormat.Pace), isValid: false);
    }

    private static Action Verify(Hypergraph hypergraph, string text, bool isValid) => () =>
    {
        if (DecompositionVerifier.Verify(hypergraph, text).IsValid != isValid)
        {
            throw new InvalidOperationException("The verdict is wrong.");
        }
    };
}
