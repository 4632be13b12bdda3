using Htw.Engine.Budgets;
using Htw.Engine.Sets;

namespace Htw.Engine.Elimination;

/// <summary>
/// Eliminates, again and again, the vertex whose neighbours lack the fewest edges among them, with ties broken at random.
/// </summary>
internal static class GreedyElimination
{
    // Past this degree the count of missing edges costs more than it tells, and the degree stands in for it.
    private const int LargestCounted = 100;

    /// <summary>A triangulation. With <paramref name="noise"/> above 0, each score is raised by up to that share.</summary>
    public static Triangulation<TSet> Run<TSet>(DenseGraph<TSet> graph, SeededRandom random, double noise = 0)
        where TSet : unmanaged, IBitSet<TSet>
    {
        var triangulation = new Triangulation<TSet>(graph);
        var scores = new double[graph.VertexCount];
        var stale = graph.All;
        for (var rest = graph.All; !rest.IsEmpty;)
        {
            foreach (var v in stale & rest)
            {
                var draw = random.NextDouble();
                scores[v] = MissingEdges(triangulation, triangulation.Neighbours(v) & rest) * (1 + noise * draw) + draw;
            }

            var next = Least(rest, scores);
            rest = rest.Without(next);
            stale = triangulation.Neighbours(next) & rest;
            triangulation.Fill(stale);
        }

        return triangulation;
    }

    public static int Least<TSet>(TSet vertices, double[] scores)
        where TSet : unmanaged, IBitSet<TSet>
    {
        var least = vertices.First;
        foreach (var v in vertices)
        {
            least = scores[v] < scores[least] ? v : least;
        }

        return least;
    }

    private static int MissingEdges<TSet>(Triangulation<TSet> triangulation, TSet neighbours)
        where TSet : unmanaged, IBitSet<TSet>
    {
        var degree = neighbours.Count;
        if (degree > LargestCounted)
        {
            return degree * degree;
        }

        var missing = -degree;
        foreach (var u in neighbours)
        {
            missing += (neighbours - triangulation.Neighbours(u)).Count;
        }

        return missing;
    }
}
