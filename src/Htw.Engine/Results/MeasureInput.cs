namespace Htw.Engine.Results;

/// <summary>What a measure decomposes. The solver, the checkers and the writers all start from it.</summary>
internal static class MeasureInput
{
    /// <summary>The size of a vertex that was given none.</summary>
    public const long DefaultSize = 2;

    /// <summary>A header of a few bytes can declare a billion vertices.</summary>
    public const int MostIsolatedVertices = 10_000_000;

    /// <summary>
    /// For tw and wtw, the isolated vertices are vertices like the others. For wtw, a tensor network's output is an edge, and the
    /// incidence has a size for each vertex. What this returns is returned as it is.
    /// </summary>
    /// <exception cref="InvalidInputException">A size is bad, or there are too many isolated vertices.</exception>
    public static Hypergraph Of(Hypergraph hypergraph, Measure measure)
    {
        if (Widths.HasCovers(measure) || hypergraph.Incidence.Sizes is not null)
        {
            return hypergraph;
        }

        RequireFewIsolated(hypergraph);
        var whole = hypergraph.IsolatedCount > 0 ? hypergraph.WithIsolatedVertices() : hypergraph;
        return Widths.UsesSizes(measure) ? Weighted(whole) : whole;
    }

    public static long[] SizesOf(Hypergraph hypergraph) =>
        [.. Enumerable.Range(0, hypergraph.VertexCount).Select(v => hypergraph.SizeOf(v) ?? DefaultSize)];

    public static void RequireFewIsolated(Hypergraph hypergraph)
    {
        if (hypergraph.IsolatedCount > MostIsolatedVertices)
        {
            throw new InvalidInputException(
                $"The input declares {hypergraph.IsolatedCount} vertices in no edge, but at most {MostIsolatedVertices} can get a bag.");
        }
    }

    private static Hypergraph Weighted(Hypergraph hypergraph)
    {
        hypergraph.RequireValidSizes();
        var closed = hypergraph.KeepsOutputTogether ? hypergraph.WithOutputEdge() : hypergraph;
        var sized = closed.WithIncidence(closed.Incidence.WithSizes(SizesOf(closed)));
        var missing = Enumerable.Range(0, sized.VertexCount).Count(v => sized.SizeOf(v) is null);
        return missing == 0
            ? sized
            : sized.WithNotes([$"{missing} of {sized.VertexCount} vertices have no size, and count as {DefaultSize}."], []);
    }
}
