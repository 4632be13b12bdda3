using Htw.Engine;
using Htw.Engine.Budgets;

namespace Htw.Bench.Micro;

internal static class Inputs
{
    public static SearchLimits Limits { get; } = new(Deadline.Never);

    /// <summary>A ring, which keeps it connected, and seeded random edges of about the given rank.</summary>
    public static Hypergraph Random(int vertices, int edges, int rank)
    {
        var random = new SeededRandom(1);
        var builder = new HypergraphBuilder();
        for (var v = 0; v < vertices; v++)
        {
            builder.AddEdge("ring", $"v{v}", $"v{(v + 1) % vertices}");
        }

        for (var e = 0; e < edges; e++)
        {
            builder.AddEdge("chord", Enumerable.Range(0, rank).Select(_ => $"v{random.Next(vertices)}"));
        }

        return builder.Build();
    }
}
