using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Separators;

/// <summary>
/// Contracts sides to terminals (Definitions 2, 3 and 7 of the paper). A set that avoids the sides keeps its cover, and
/// it separates the terminals exactly if it separates the sides and holds the forced vertices.
/// </summary>
internal static class Contraction
{
    /// <summary>
    /// Each side becomes its first vertex, and its others are left in no edge, so that all numbers stay.
    /// A forced vertex gets an edge to every terminal.
    /// </summary>
    public static Incidence Contract(
        Incidence graph, IReadOnlyList<int[]> sides, ReadOnlySpan<int> forced, ReadOnlySpan<int> deleted = default)
    {
        var image = new int[graph.VertexCount];
        for (var v = 0; v < image.Length; v++)
        {
            image[v] = v;
        }

        foreach (var v in deleted)
        {
            image[v] = -1;
        }

        var edges = new List<int[]>(graph.EdgeCount);
        foreach (var side in sides)
        {
            Array.ForEach(side, v => image[v] = side[0]);
        }

        var lastEdge = new int[graph.VertexCount];
        var members = new List<int>();
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            members.Clear();
            foreach (var v in graph.Edge(e))
            {
                if (image[v] is >= 0 and var u && lastEdge[u] != e + 1)
                {
                    lastEdge[u] = e + 1;
                    members.Add(u);
                }
            }

            edges.Add([.. members]);
        }

        foreach (var v in forced)
        {
            edges.AddRange(sides.Select(side => new[] { side[0], v }));
        }

        return new Incidence(graph.VertexCount, edges);
    }

    public static CutProblem ToTerminals(SeparatorSpace space, IReadOnlyList<int[]> sides, ReadOnlySpan<int> forced) =>
        new(
            new SeparatorSpace(Contract(space.Graph, sides, forced), space.Measure, space.K, space.Deadline),
            [.. sides.Select(side => side[0])]);
}
