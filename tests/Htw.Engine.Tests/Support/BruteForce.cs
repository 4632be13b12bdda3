using System.Numerics;
using Htw.Engine.Budgets;
using Htw.Engine.Covers;
using Htw.Engine.Hypergraphs;

namespace Htw.Engine.Tests.Support;

/// <summary>ghw and fhw from their definitions, for up to about 16 vertices. Sets are masks over the vertex numbers.</summary>
internal sealed class BruteForce(Incidence graph, Measure measure)
{
    private readonly int[] edges = [.. Enumerable.Range(0, graph.EdgeCount).Select(e => Mask(graph.Edge(e).ToArray()))];
    private readonly Dictionary<int, Rational> covers = new() { [0] = 0 };
    private readonly Dictionary<int, Rational> widths = new() { [0] = 0 };

    public static Rational Width(Hypergraph hypergraph, Measure measure) => Width(hypergraph.Incidence, measure);

    public static Rational Width(Incidence graph, Measure measure) => Width(graph, new BruteForce(graph, measure).Cover);

    /// <summary>The width under any monotone cost of a bag.</summary>
    public static Rational Width(Incidence graph, Func<int, Rational> cost) => new BruteForce(graph, Measure.Ghw).Eliminate((1 << graph.VertexCount) - 1, cost);

    public static int Mask(IEnumerable<int> vertices) => vertices.Aggregate(0, (mask, v) => mask | (1 << v));

    public static int[] Members(int mask) => [.. Enumerable.Range(0, 31).Where(v => (mask >> v & 1) != 0)];

    public Rational Cover(IEnumerable<int> vertices) => Cover(Mask(vertices));

    public Rational Cover(int set)
    {
        if (!covers.TryGetValue(set, out var weight))
        {
            covers[set] = weight = measure == Measure.Fhw ? Fractional(set) : edges.Where(e => (e & set & -set) != 0).Min(e => Cover(set & ~e)) + 1;
        }

        return weight;
    }

    /// <summary>The exact simplex from a cold start, which the cover tests hold against GLOP.</summary>
    private Rational Fractional(int set) => ExactSimplex.Solve(
        new Incidence(BitOperations.PopCount((uint)set), [.. edges.Select(e => e & set).Distinct().Select(e => Members(e).Select(v => BitOperations.PopCount((uint)(set & ((1 << v) - 1)))).ToArray())]),
        [.. edges.Select(e => e & set).Distinct().Select(_ => true)],
        [.. Members(set).Select(_ => true)],
        Deadline.Never).Weight;

    /// <summary>The least, over the orders in which to eliminate <paramref name="set"/> first, of the widest bag.</summary>
    private Rational Eliminate(int set, Func<int, Rational> cost)
    {
        if (!widths.TryGetValue(set, out var width))
        {
            widths[set] = width = Members(set).Min(v => Rational.Max(Eliminate(set & ~(1 << v), cost), cost(Bag(v, set))));
        }

        return width;
    }

    private int Bag(int last, int eliminated)
    {
        int reached = 1 << last, before;
        do
        {
            before = reached;
            foreach (var edge in edges)
            {
                reached |= (edge & reached & eliminated) != 0 ? edge : 0;
            }
        }
        while (reached != before);

        return (reached & ~eliminated) | (1 << last);
    }
}
